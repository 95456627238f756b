//! The LR(0) automaton, whose states are the cores of all the others. Lookaheads are left empty.
//!
//! States are numbered as they are found: breadth first, and from each by tokens and then by rules.

use std::collections::HashMap;

use super::item::Item;
use super::size::{Size, TooLarge};
use super::state::{Reduction, State, StateId, States};
use crate::base::ids::{Id, IdSet, IdVec};
use crate::base::order::Order;
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};

pub(super) fn build(grammar: &Grammar) -> Result<States, TooLarge> {
    let mut found = Found {
        states: IdVec::new(),
        by_kernel: HashMap::new(),
        just_begun: IdVec::filled(None, grammar.productions.len()),
    };
    for &entry in grammar.entries() {
        found.add(None, &[Item::at_start(entry)]);
    }
    let mut closure = Closure {
        on_token: Successors::new(grammar.tokens.len()),
        on_rule: Successors::new(grammar.rules.len()),
        items_visited: 0,
    };
    let mut size = Size::default();
    let mut finished = 0;
    while finished < found.states.len() {
        let id = StateId::new(finished);
        let complete = closure.take(grammar, &found.states[id].kernel);
        let shifts = closure.on_token.drain(&mut found, Symbol::Token);
        let gotos = closure.on_rule.drain(&mut found, Symbol::Rule);

        size.states = found.states.len();
        size.work = closure.items_visited;
        // Finding lookaheads will take a set for each of these.
        size.token_sets += gotos.len() + complete.len();
        size.check(grammar)?;

        let state = &mut found.states[id];
        state.shifts = shifts;
        state.gotos = gotos;
        for production in complete {
            let lookahead = grammar.empty_token_set();
            state.reductions.push(Reduction {
                production,
                lookahead,
            });
        }
        finished += 1;
    }
    Ok(found.states)
}

/// The states so far, one for each kernel.
struct Found {
    states: States,
    by_kernel: HashMap<Vec<Item>, StateId>,
    /// Most transitions of a large grammar lead to a kernel of one item with one symbol read.
    /// These skip the hashing.
    just_begun: IdVec<ProductionId, Option<StateId>>,
}

impl Found {
    fn find_or_add(&mut self, symbol: Symbol, kernel: &mut [Item]) -> StateId {
        if let [Item { production, dot: 1 }] = *kernel {
            if let Some(id) = self.just_begun[production] {
                return id;
            }
            let id = self.add(Some(symbol), kernel);
            self.just_begun[production] = Some(id);
            return id;
        }
        kernel.order();
        if let Some(&id) = self.by_kernel.get(&*kernel) {
            return id;
        }
        let id = self.add(Some(symbol), kernel);
        self.by_kernel.insert(kernel.to_vec(), id);
        id
    }

    fn add(&mut self, symbol: Option<Symbol>, kernel: &[Item]) -> StateId {
        self.states.push(State {
            symbol,
            kernel: kernel.to_vec(),
            shifts: Vec::new(),
            gotos: Vec::new(),
            reductions: Vec::new(),
            errors: Vec::new(),
        })
    }
}

/// The closure of one kernel, never kept as a set: each item goes straight to its successor.
struct Closure {
    on_token: Successors<TokenId>,
    on_rule: Successors<RuleId>,
    items_visited: usize,
}

impl Closure {
    /// Fills the successors, and gives the productions that are complete, in order.
    fn take(&mut self, grammar: &Grammar, kernel: &[Item]) -> Vec<ProductionId> {
        let mut items = kernel.to_vec();
        let mut complete = Vec::new();
        while let Some(Item { production, dot }) = items.pop() {
            self.items_visited += 1;
            let symbols = grammar.productions[production].symbols.as_slice();
            if dot as usize == symbols.len() {
                complete.push(production);
                continue;
            }
            let advanced = Item {
                production,
                dot: dot + 1,
            };
            match symbols[dot as usize] {
                Symbol::Token(token) => self.on_token.add(token, advanced),
                Symbol::Rule(rule) => {
                    if !self.on_rule.symbols.contains(rule) {
                        let predicted = grammar.rules[rule].productions.iter();
                        items.extend(predicted.map(|&production| Item::at_start(production)));
                    }
                    self.on_rule.add(rule, advanced);
                }
            }
        }
        complete.order();
        complete
    }
}

/// The kernels that one state leads to, by the token or rule read.
struct Successors<S> {
    symbols: IdSet<S>,
    kernels: IdVec<S, Vec<Item>>,
}

impl<S: Id> Successors<S> {
    fn new(symbols: usize) -> Self {
        Self {
            symbols: IdSet::new(symbols),
            kernels: IdVec::filled(Vec::new(), symbols),
        }
    }

    fn add(&mut self, symbol: S, item: Item) {
        self.symbols.insert(symbol);
        self.kernels[symbol].push(item);
    }

    /// Turns the kernels into transitions, and is left empty for the next state.
    fn drain(&mut self, found: &mut Found, as_symbol: fn(S) -> Symbol) -> Vec<(S, StateId)> {
        let mut transitions = Vec::new();
        for symbol in self.symbols.iter() {
            let kernel = &mut self.kernels[symbol];
            transitions.push((symbol, found.find_or_add(as_symbol(symbol), kernel)));
            kernel.clear();
        }
        self.symbols.clear();
        transitions
    }
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use super::*;
    use crate::grammar::testing::{grammar, lines};

    #[test]
    fn equal_kernels_are_one_state() {
        let grammar = grammar("%% s : '(' s ')' | 'n' ;");
        let states = build(&grammar).unwrap();
        let shown = states.enumerate().map(|(id, state)| {
            let mut line = format!("{id} [{}]", state.kernel[0].show(&grammar));
            for (symbol, to) in state.transitions() {
                line += &format!(" {}→{to}", grammar.name(symbol));
            }
            line
        });
        assert_snapshot!(lines(shown), @r"
        0 [$accept: • s] '('→1 'n'→2 s→3
        1 [s: '(' • s ')'] '('→1 'n'→2 s→4
        2 [s: 'n' •]
        3 [$accept: s •]
        4 [s: '(' s • ')'] ')'→5
        5 [s: '(' s ')' •]
        ");
    }
}
