//! What an algorithm is given.

use std::ops::Range;

use parsegen_core::grammar::{Grammar, ProductionId, Symbol, TokenId};

/// One parse to make.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub grammar: &'a Grammar,
    /// They end in `$end` or in an invalid token.
    pub lexemes: &'a [Lexeme],
    pub start: Start,
    /// Whether to record each step.
    pub trace: bool,
}

/// A token, and the bytes of the input that spell it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub token: TokenId,
    pub range: Range<usize>,
}

/// One of a grammar's start symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Start {
    /// Its place in `%start`, by which the tables number their entry points too.
    pub(crate) index: usize,
}

impl Start {
    pub const FIRST: Self = Self { index: 0 };

    pub fn all(grammar: &Grammar) -> impl Iterator<Item = Self> + use<> {
        (0..grammar.entries().len()).map(|index| Self { index })
    }

    pub fn name(self, grammar: &Grammar) -> &str {
        grammar.name(self.symbol(grammar))
    }

    /// Its `$accept: start`.
    pub(crate) fn production(self, grammar: &Grammar) -> ProductionId {
        grammar.entries()[self.index]
    }

    pub(crate) fn symbol(self, grammar: &Grammar) -> Symbol {
        grammar.productions[self.production(grammar)].symbols[0]
    }
}
