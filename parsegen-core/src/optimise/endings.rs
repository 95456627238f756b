//! For each state of a machine, the shortest ways to finish what it has begun. The runtime's
//! `Endings` explains the arrays.

use std::collections::HashMap;

use crate::base::ids::{Id, IdVec};
use crate::base::order::Order;
use crate::grammar::shortest::{Cost, Shortest};
use crate::grammar::{Grammar, RuleId, Symbol, TokenId};

/// A longer word is of no use to a repair, and a grammar's shortest can be exponentially long.
pub const LONGEST_WORD: usize = 256;

#[derive(Clone)]
pub struct Ending {
    pub pops: usize,
    pub rule: RuleId,
    pub word: Vec<TokenId>,
}

/// The shortest strings of a grammar's symbols.
pub struct Words<'a> {
    grammar: &'a Grammar,
    shortest: Shortest,
}

impl<'a> Words<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let shortest = Shortest::new(grammar);
        Self { grammar, shortest }
    }

    /// `None` if it is too long, which one with `error` in it is. The end of input is left out.
    pub fn of(&self, symbols: &[Symbol]) -> Option<Vec<TokenId>> {
        if symbols.len() > LONGEST_WORD || self.shortest.sum(symbols) > LONGEST_WORD as Cost {
            return None;
        }
        let mut word = Vec::new();
        let mut work: Vec<_> = symbols.iter().rev().copied().collect();
        while let Some(symbol) = work.pop() {
            match symbol {
                Symbol::Token(TokenId::END) => {}
                Symbol::Token(token) => word.push(token),
                Symbol::Rule(_) if self.shortest.cost(symbol) == 0 => {}
                Symbol::Rule(rule) => {
                    let production = &self.grammar.productions[self.shortest.production(rule)?];
                    work.extend(production.symbols.iter().rev());
                }
            }
        }
        Some(word)
    }
}

#[derive(Default)]
pub struct Endings {
    pub firsts: Vec<usize>,
    pub fields: Vec<usize>,
    pub words: Vec<usize>,
}

impl Endings {
    /// `states` come in the order of their numbers.
    pub fn new(states: impl IntoIterator<Item = Vec<Ending>>) -> Self {
        let mut encoded = Self {
            firsts: vec![0],
            ..Self::default()
        };
        let mut offsets = HashMap::new();
        for mut endings in states {
            // Of those that lead to the same stack, only the shortest counts.
            endings.order_by(|ending| (ending.pops, ending.rule, ending.word.len()));
            endings.dedup_by_key(|ending| (ending.pops, ending.rule));
            for Ending { pops, rule, word } in endings {
                let offset = *offsets.entry(word).or_insert_with_key(|word| {
                    let offset = encoded.words.len();
                    encoded.words.extend(
                        word.iter()
                            .chain([&TokenId::END])
                            .map(|token| token.index()),
                    );
                    offset
                });
                encoded.fields.extend([pops, rule.index(), offset]);
            }
            encoded.firsts.push(encoded.fields.len() / 3);
        }
        encoded
    }
}

crate::id_type!(
    /// A place in the grammar, as `%message` tells them apart. Optimising can make several states of one.
    pub Site
);

/// For each state that can find a token wrong.
pub type Sites = IdVec<super::StateNumber, Site>;
