//! Links between the parts of the page.

use std::fmt::Display;

use parsegen_core::grammar::{Grammar, ProductionId, Symbol, TokenId};
use parsegen_core::tables::lr::StateId;

use crate::render::html::escape;
use crate::render::text::token_names;

pub fn state(state: StateId) -> String {
    format!(r##"<a href="#state-{state}">{state}</a>"##)
}

pub fn production(production: ProductionId, html: impl Display) -> String {
    format!(r##"<a href="#production-{production}">{html}</a>"##)
}

/// A rule's name links to it. A token has no place of its own, so it is just its name.
pub fn symbol(grammar: &Grammar, symbol: Symbol) -> String {
    let name = escape(grammar.name(symbol));
    match symbol {
        Symbol::Token(_) => name,
        Symbol::Rule(rule) => format!(r##"<a href="#rule-{rule}">{name}</a>"##),
    }
}

pub fn tokens(grammar: &Grammar, tokens: impl IntoIterator<Item = TokenId>) -> String {
    escape(&token_names(grammar, tokens).join(" "))
}
