//! The shortest strings that rules derive (Knuth's generalisation of Dijkstra's algorithm).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::base::ids::IdVec;
use crate::grammar::tree::{Forest, NodeId};
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};

/// A length in tokens, where `error` counts as many so that it is used last.
pub type Cost = u64;

/// Costs saturate here. The sum of any number of them that fits in memory does not overflow.
pub const ENDLESS: Cost = 1 << 36;

pub fn token_cost(token: TokenId) -> Cost {
    if token == TokenId::ERROR { 1_000 } else { 1 }
}

#[derive(Clone, Debug)]
pub struct Shortest {
    best: IdVec<RuleId, Option<(Cost, ProductionId)>>,
}

/// The shortest strings that start with one token.
#[derive(Clone, Debug)]
pub struct Starting {
    token: TokenId,
    /// With the position of the symbol that holds the token.
    best: IdVec<RuleId, Option<(Cost, ProductionId, usize)>>,
}

impl Shortest {
    pub fn new(grammar: &Grammar) -> Self {
        let mut shortest = Self {
            best: IdVec::filled(None, grammar.rules.len()),
        };
        let mut used_in = IdVec::<RuleId, _>::filled(Vec::new(), grammar.rules.len());
        let mut unknown = IdVec::<ProductionId, usize>::filled(0, grammar.productions.len());
        let mut ready = BinaryHeap::new();
        for (id, production) in grammar.useful_productions() {
            for rule in production.symbols.iter().filter_map(|it| it.rule()) {
                used_in[rule].push(id);
                unknown[id] += 1;
            }
            ready.extend(
                (unknown[id] == 0).then(|| Reverse((shortest.sum(&production.symbols), id))),
            );
        }
        while let Some(Reverse((cost, production))) = ready.pop() {
            let rule = grammar.productions[production].rule;
            if shortest.best[rule].is_none() {
                shortest.best[rule] = Some((cost, production));
                for &id in &used_in[rule] {
                    unknown[id] -= 1;
                    ready
                        .extend((unknown[id] == 0).then(|| {
                            Reverse((shortest.sum(&grammar.productions[id].symbols), id))
                        }));
                }
            }
        }
        shortest
    }

    pub fn cost(&self, symbol: Symbol) -> Cost {
        match symbol {
            Symbol::Token(token) => token_cost(token),
            Symbol::Rule(rule) => self.best[rule].map_or(ENDLESS, |best| best.0),
        }
    }

    pub fn sum(&self, symbols: &[Symbol]) -> Cost {
        symbols
            .iter()
            .map(|&it| self.cost(it))
            .sum::<Cost>()
            .min(ENDLESS)
    }

    /// The production that a rule's shortest string starts from. Following these always ends.
    pub fn production(&self, rule: RuleId) -> Option<ProductionId> {
        self.best[rule].map(|best| best.1)
    }

    pub fn starting(&self, grammar: &Grammar, token: TokenId) -> Starting {
        let mut leads = IdVec::<RuleId, _>::filled(Vec::new(), grammar.rules.len());
        let mut ready = BinaryHeap::new();
        for (id, production) in grammar.useful_productions() {
            let whole = self.sum(&production.symbols);
            for (at, &symbol) in production.symbols.iter().enumerate() {
                match symbol {
                    Symbol::Token(first) => {
                        ready.extend((first == token).then_some(Reverse((whole, id, at))))
                    }
                    Symbol::Rule(rule) => {
                        leads[rule].push((whole - self.cost(symbol).min(whole), id, at))
                    }
                }
                if self.cost(symbol) > 0 {
                    break;
                }
            }
        }
        let mut best = IdVec::filled(None, grammar.rules.len());
        while let Some(Reverse((cost, production, at))) = ready.pop() {
            let rule = grammar.productions[production].rule;
            if best[rule].is_none() {
                best[rule] = Some((cost, production, at));
                ready.extend(
                    leads[rule]
                        .iter()
                        .map(|&(rest, id, at)| Reverse(((cost + rest).min(ENDLESS), id, at))),
                );
            }
        }
        Starting { token, best }
    }

    /// The tree of `symbol`'s shortest string, or of the shortest that `starting` knows. `None`
    /// if there is none, or if it is too large to be of use as an example.
    pub fn tree(
        &self,
        grammar: &Grammar,
        forest: &mut Forest,
        symbol: Symbol,
        starting: Option<&Starting>,
    ) -> Option<NodeId> {
        const MOST_NODES: usize = 20_000;
        enum Task {
            Expand(Symbol, bool),
            Reduce(ProductionId),
        }
        let (mut work, mut stack) = (vec![Task::Expand(symbol, starting.is_some())], Vec::new());
        let before = forest.nodes.len();
        while let Some(task) = work.pop() {
            match task {
                _ if forest.nodes.len() > before + MOST_NODES => {
                    forest.nodes.truncate(before);
                    return None;
                }
                Task::Reduce(production) => forest.reduce(grammar, production, &mut stack),
                Task::Expand(Symbol::Token(token), _) => stack.push(forest.leaf(token)),
                Task::Expand(Symbol::Rule(rule), leads) => {
                    let (production, leader) = match starting.filter(|_| leads) {
                        Some(starting) => {
                            starting.best[rule].map(|(_, production, at)| (production, Some(at)))?
                        }
                        None => (self.production(rule)?, None),
                    };
                    work.push(Task::Reduce(production));
                    let symbols = grammar.productions[production]
                        .symbols
                        .iter()
                        .enumerate()
                        .rev();
                    work.extend(
                        symbols.map(|(at, &symbol)| Task::Expand(symbol, leader == Some(at))),
                    );
                }
            }
        }
        stack.pop()
    }
}

impl Starting {
    pub fn cost(&self, symbol: Symbol) -> Cost {
        match symbol {
            Symbol::Token(token) if token == self.token => token_cost(token),
            Symbol::Token(_) => ENDLESS,
            Symbol::Rule(rule) => self.best[rule].map_or(ENDLESS, |best| best.0),
        }
    }
}
