//! The LR(0) automaton, whose states are the cores of all the others. Lookaheads are left empty.

use std::collections::HashMap;

use super::{Item, Reduction, State, StateId, States, TooLarge, check_size};
use crate::base::ids::{Id, IdSet, IdVec};
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};

struct Builder {
    states: States,
    by_kernel: HashMap<Vec<Item>, StateId>,
    /// Most transitions of a large grammar lead to a kernel of one item just begun; these skip the hashing.
    just_begun: IdVec<ProductionId, Option<StateId>>,
}

/// The kernels that one state leads to, by the symbol read.
struct Successors<I> {
    symbols: IdSet<I>,
    kernels: IdVec<I, Vec<Item>>,
}

pub(super) fn build(grammar: &Grammar) -> Result<States, TooLarge> {
    let just_begun = IdVec::filled(None, grammar.productions.len());
    let mut builder = Builder {
        states: IdVec::new(),
        by_kernel: HashMap::new(),
        just_begun,
    };
    for &production in grammar.entries() {
        builder.state(None, &mut [Item { production, dot: 0 }]);
    }
    let mut on_token = Successors::<TokenId>::new(grammar.tokens.len());
    let mut on_rule = Successors::<RuleId>::new(grammar.rules.len());
    let (mut done, mut work, mut sets) = (0, 0, 0);
    while done < builder.states.len() {
        let id = StateId::new(done);
        let mut items = builder.states[id].kernel.clone();
        let mut complete = Vec::new();
        while let Some(Item { production, dot }) = items.pop() {
            let advanced = Item {
                production,
                dot: dot + 1,
            };
            let symbols = grammar.productions[production].symbols.as_slice();
            work += 1;
            if dot as usize == symbols.len() {
                complete.push(production);
                continue;
            }
            match symbols[dot as usize] {
                Symbol::Token(token) => _ = on_token.add(token, advanced),
                Symbol::Rule(rule) => {
                    if on_rule.add(rule, advanced) {
                        items.extend(
                            grammar.rules[rule]
                                .productions
                                .iter()
                                .map(|&production| Item { production, dot: 0 }),
                        );
                    }
                }
            }
        }
        complete.sort();
        let shifts = on_token.drain(&mut builder, Symbol::Token);
        let gotos = on_rule.drain(&mut builder, Symbol::Rule);
        sets += gotos.len() + complete.len();
        check_size(grammar, builder.states.len(), work, sets)?;
        let reduction = |production| Reduction {
            production,
            lookahead: grammar.empty_token_set(),
        };
        let state = &mut builder.states[id];
        (state.shifts, state.gotos) = (shifts, gotos);
        state.reductions = complete.into_iter().map(reduction).collect();
        done += 1;
    }
    Ok(builder.states)
}

impl Builder {
    fn state(&mut self, symbol: Option<Symbol>, kernel: &mut [Item]) -> StateId {
        if let [Item { production, dot: 1 }] = *kernel {
            let id = self.just_begun[production].unwrap_or_else(|| self.add(symbol, kernel));
            self.just_begun[production] = Some(id);
            return id;
        }
        kernel.sort();
        self.by_kernel.get(&*kernel).copied().unwrap_or_else(|| {
            let id = self.add(symbol, kernel);
            self.by_kernel.insert(kernel.to_vec(), id);
            id
        })
    }

    fn add(&mut self, symbol: Option<Symbol>, kernel: &[Item]) -> StateId {
        let kernel = kernel.to_vec();
        self.states.push(State {
            symbol,
            kernel,
            shifts: Vec::new(),
            gotos: Vec::new(),
            reductions: Vec::new(),
            errors: Vec::new(),
        })
    }
}

impl<I: Id> Successors<I> {
    fn new(size: usize) -> Self {
        Self {
            symbols: IdSet::new(size),
            kernels: IdVec::filled(Vec::new(), size),
        }
    }

    /// Whether this is the first item to read `symbol`.
    fn add(&mut self, symbol: I, item: Item) -> bool {
        self.kernels[symbol].push(item);
        self.symbols.insert(symbol)
    }

    fn drain(&mut self, builder: &mut Builder, wrap: fn(I) -> Symbol) -> Vec<(I, StateId)> {
        let mut transitions = Vec::new();
        for symbol in self.symbols.iter() {
            let kernel = &mut self.kernels[symbol];
            transitions.push((symbol, builder.state(Some(wrap(symbol)), kernel)));
            kernel.clear();
        }
        self.symbols.clear();
        transitions
    }
}
