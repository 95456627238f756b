//! Rust names for the grammar's tokens, and for the parts of the generated file.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::output::Output;
use crate::base::ids::{Id, IdVec};
use crate::grammar::{Grammar, ProductionId, TokenId};
use crate::optimise::layout::StackId;
use crate::rust;
use crate::tables::ll::{ChoiceId, Table};

/// Gives `name`, or if that is taken, `name` with `id` added as often as it takes.
fn distinct(mut name: String, id: impl Id, taken: &mut HashSet<String>) -> Ident {
    while !taken.insert(name.clone()) {
        name += &format!("_{}", id.index());
    }
    format_ident!("{name}")
}

/// Each token's constant in the module `__token`.
pub fn token_constants(grammar: &Grammar) -> IdVec<TokenId, Ident> {
    let mut taken = HashSet::new();
    let tokens = grammar.tokens.enumerate();
    tokens
        .map(|(id, token)| distinct(token.constant(), id, &mut taken))
        .collect()
}

pub fn token_module(constants: &IdVec<TokenId, Ident>, out: &Output<'_>) -> TokenStream {
    let constants = out.elements(
        constants
            .enumerate()
            .map(|(id, name)| format!("{name} = {id}")),
    );
    quote!(__rt::tokens! { #constants })
}

/// `parse_sum`, for each rule of the rewritten grammar.
pub fn descent_functions(table: &Table) -> IdVec<ChoiceId, Ident> {
    const MOST_WORDS: usize = 8;
    let mut taken = HashSet::new();
    let name = |choice: ChoiceId| {
        let spelled = (table.name(choice).replace('*', "_any"))
            .replace('+', "_many")
            .replace('?', "_maybe");
        let plain = rust::identifier_part(&spelled).to_lowercase();
        let words = plain
            .split('_')
            .filter(|word| !word.is_empty())
            .take(MOST_WORDS);
        let words: Vec<_> = ["parse"].into_iter().chain(words).collect();
        distinct(words.join("_"), choice, &mut taken)
    };
    table.choices.ids().map(name).collect()
}

/// A field of `__Values`.
pub fn stack(stack: StackId) -> Ident {
    format_ident!("stack{}", stack.index())
}

/// Another, for the values of that stack which merged readings share.
pub fn shelf(stack: StackId) -> Ident {
    format_ident!("shelf{}", stack.index())
}

/// A method of `__Source`.
pub fn reduce(production: ProductionId) -> Ident {
    format_ident!("__reduce_{}", production.index())
}
