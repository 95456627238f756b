//! The automaton's moves, for a search that makes up its input as it goes.

use std::collections::HashMap;

use super::next::{Next, NextSets};
use crate::grammar::shortest::{Cost, Shortest, token_cost};
use crate::grammar::tree::{Forest, NodeId};
use crate::grammar::{Grammar, ProductionId, Resolution, Symbol, TokenId, TokenSet};
use crate::tables::lr::{Automaton, State, StateId};

/// One step of a parse. A whole subtree is read at once.
#[derive(Clone, Copy)]
pub(super) enum Move {
    Read(NodeId),
    Reduce(ProductionId),
}

/// A string that the parser reads as one symbol.
#[derive(Clone, Copy)]
pub(super) struct Phrase {
    pub tree: NodeId,
    pub cost: Cost,
    /// `None` if the string is empty.
    pub first: Option<TokenId>,
    /// What may follow it.
    pub next: Next,
}

pub(super) struct Parser<'a> {
    pub grammar: &'a Grammar,
    automaton: &'a Automaton,
    pub shortest: Shortest,
    /// The trees of all the searches.
    pub forest: Forest,
    pub next_sets: NextSets<'a>,
    /// The lookaheads that each reduction lost to precedence.
    lost: HashMap<(StateId, ProductionId), TokenSet>,
    /// The work done by all the searches, which they count against their budgets.
    pub steps: usize,
}

impl<'a> Parser<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        Self {
            grammar,
            automaton,
            shortest: Shortest::new(grammar),
            forest: Forest::default(),
            next_sets: NextSets::new(grammar),
            lost: lost_lookaheads(grammar, automaton),
            steps: 0,
        }
    }

    pub fn state(&self, state: StateId) -> &'a State {
        &self.automaton.states[state]
    }

    /// How many states reducing `production` pops.
    pub fn length(&self, production: ProductionId) -> usize {
        self.grammar.productions[production].symbols.len()
    }

    /// The least that the symbols which lead into these states can cost.
    pub fn cost_of_entering(&self, states: &[StateId]) -> Cost {
        let symbols = states.iter().filter_map(|&state| self.state(state).symbol);
        symbols.map(|symbol| self.shortest.cost(symbol)).sum()
    }

    /// Where shifting `token` leads, if it may come next.
    pub fn shift(&self, state: StateId, token: TokenId, next: Next) -> Option<StateId> {
        let to = self.state(state).next(Symbol::Token(token))?;
        self.next_sets.allows(next, token).then_some(to)
    }

    /// What may come next once `state` has reduced `production`; `None` if nothing can.
    ///
    /// Only what precedence forbade is taken out. A token that was never in the lookahead cannot be
    /// shifted afterwards anyway, and leaving it in keeps the different sets few.
    pub fn reduce(&mut self, state: StateId, production: ProductionId, next: Next) -> Option<Next> {
        let next = match self.lost.get(&(state, production)) {
            Some(lost) => self.next_sets.without(next, lost),
            None => next,
        };
        let lookahead = self.state(state).lookahead(production)?;
        self.next_sets
            .allows_any_of(next, lookahead)
            .then_some(next)
    }

    /// Where the parser goes when reducing `production` has uncovered `state`.
    pub fn goto(&self, state: StateId, production: ProductionId) -> Option<StateId> {
        let rule = self.grammar.productions[production].rule;
        self.state(state).next(Symbol::Rule(rule))
    }

    /// Has the automaton read `tree` from `state`. `None` if it would not build that tree.
    pub fn replay(&mut self, tree: NodeId, mut state: StateId, next: Next) -> Option<Phrase> {
        enum Task {
            Read(NodeId),
            Reduce {
                production: ProductionId,
                began_in: StateId,
            },
        }
        let mut phrase = Phrase {
            tree,
            cost: 0,
            first: None,
            next,
        };
        let mut work = vec![Task::Read(tree)];
        while let Some(task) = work.pop() {
            self.steps += 1;
            match task {
                Task::Read(node) => {
                    let node = &self.forest.nodes[node];
                    if let Some(production) = node.production {
                        work.push(Task::Reduce {
                            production,
                            began_in: state,
                        });
                        work.extend(node.children.iter().rev().copied().map(Task::Read));
                    } else if let Symbol::Token(token) = node.symbol {
                        state = self.shift(state, token, phrase.next)?;
                        phrase.cost += token_cost(token);
                        phrase.first.get_or_insert(token);
                        phrase.next = Next::ANY;
                    }
                }
                Task::Reduce {
                    production,
                    began_in,
                } => {
                    phrase.next = self.reduce(state, production, phrase.next)?;
                    state = self.goto(began_in, production)?;
                }
            }
        }
        Some(phrase)
    }
}

fn lost_lookaheads(
    grammar: &Grammar,
    automaton: &Automaton,
) -> HashMap<(StateId, ProductionId), TokenSet> {
    let mut lost = HashMap::new();
    for choice in &automaton.resolved {
        let mut lose = |production| {
            let entry = lost.entry((choice.state, production));
            entry
                .or_insert_with(|| grammar.empty_token_set())
                .insert(choice.token);
        };
        match choice.resolution {
            Resolution::Reduce => {}
            Resolution::Shift => lose(choice.production),
            // An error overrides everything else in its cell.
            Resolution::Error => {
                for reduction in &automaton.states[choice.state].reductions {
                    lose(reduction.production);
                }
            }
        }
    }
    lost
}
