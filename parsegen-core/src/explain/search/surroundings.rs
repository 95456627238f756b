//! What can lie under a state on the stack, and how much input that takes at the least.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use crate::base::ids::IdVec;
use crate::base::order::Order;
use crate::grammar::shortest::{Cost, ENDLESS, Shortest};
use crate::grammar::{Grammar, Symbol};
use crate::tables::lr::{Automaton, StateId, predecessors};

pub(super) struct Surroundings {
    /// Precedence aside, the least input that must surround a rule which begins in each state.
    pub cost: IdVec<StateId, Cost>,
    /// The cheapest first.
    pub predecessors: IdVec<StateId, Vec<StateId>>,
}

impl Surroundings {
    pub fn new(grammar: &Grammar, automaton: &Automaton, shortest: &Shortest) -> Self {
        let cost = least_costs(grammar, automaton, shortest);
        let mut predecessors = predecessors(&automaton.states);
        for states in predecessors.iter_mut() {
            states.order_by(|&state| cost[state]);
        }
        Self { cost, predecessors }
    }

    /// Runs of `depth` states that can lie under `bottom`, each from its lowest state up, and the
    /// cheapest first.
    pub fn contexts(&self, bottom: StateId, depth: usize) -> Vec<Vec<StateId>> {
        const MOST: usize = 500;
        let mut contexts: Vec<Vec<StateId>> = vec![Vec::new()];
        for _ in 0..depth {
            let deeper = contexts.iter().flat_map(|context| {
                let lowest = context.first().copied().unwrap_or(bottom);
                let under = self.predecessors[lowest].iter();
                under.map(move |&under| [&[under], &context[..]].concat())
            });
            contexts = deeper.take(MOST).collect();
        }
        contexts.order_by(|context| context.first().map(|&lowest| self.cost[lowest]));
        contexts
    }
}

/// Dijkstra's algorithm over gotos, inwards from the start symbols. What surrounds a symbol of a
/// production is what surrounds the production's rule, and its other symbols.
fn least_costs(
    grammar: &Grammar,
    automaton: &Automaton,
    shortest: &Shortest,
) -> IdVec<StateId, Cost> {
    let states = &automaton.states;
    let mut least = IdVec::filled(ENDLESS, states.len());
    let mut done = HashSet::new();
    let mut queue = BinaryHeap::new();
    for (state, rule) in states.ids().zip(grammar.starts()) {
        queue.push(Reverse((0, state, rule)));
    }
    while let Some(Reverse((cost, began_in, rule))) = queue.pop() {
        if !done.insert((began_in, rule)) {
            continue;
        }
        least[began_in] = least[began_in].min(cost);
        for &production in &grammar.rules[rule].productions {
            let symbols = &grammar.productions[production].symbols;
            let whole = cost + shortest.sum(symbols);
            let mut state = began_in;
            for &symbol in symbols {
                if let Symbol::Rule(inner) = symbol
                    && !done.contains(&(state, inner))
                {
                    let around = (whole - shortest.cost(symbol)).min(ENDLESS);
                    queue.push(Reverse((around, state, inner)));
                }
                match states[state].next(symbol) {
                    Some(to) => state = to,
                    // Precedence took this shift away.
                    None => break,
                }
            }
        }
    }
    least
}
