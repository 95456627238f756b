//! The grammar's tokens, as the columns of the runtime's tables.

use parsegen_core::base::ids::Id;
use parsegen_core::grammar::{Grammar, TokenId};
use parsegen_runtime::__private as rt;

/// The runtime's token for one of the grammar's.
///
/// They have the same number, but for `error`. To a driver that means "no token", yet `--tokens`
/// can put it in the input. So it gets a column of its own, after the others.
pub fn column(grammar: &Grammar, token: TokenId) -> rt::Token {
    let index = if token == TokenId::ERROR {
        grammar.tokens.len()
    } else {
        token.index()
    };
    rt::Token(index as u32)
}

pub fn columns(grammar: &Grammar) -> usize {
    grammar.tokens.len() + 1
}

pub fn token_of(grammar: &Grammar, column: rt::Token) -> TokenId {
    if column.index() == grammar.tokens.len() {
        TokenId::ERROR
    } else {
        TokenId::new(column.index())
    }
}

pub fn token_traits(grammar: &Grammar) -> Vec<rt::TokenTraits> {
    let traits = |index: usize| {
        let token = &grammar.tokens[token_of(grammar, rt::Token(index as u32))];
        rt::TokenTraits {
            bracket: rt::Bracket::No,
            insertion: rt::Insertion::NoValue,
            fallback: token.fallback.map(|fallback| column(grammar, fallback)),
        }
    };
    (0..columns(grammar)).map(traits).collect()
}
