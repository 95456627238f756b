//! Lowers a grammar that is a string, and shows the result, for the tests beside each pass.

use super::{Lowered, lower};
use crate::diagnostic::Diagnostic;
use crate::grammar::semantics::{Recipe, Value};
use crate::grammar::{Grammar, Production};
use crate::resolve::{load, resolve};
use crate::source::{File, NoIncludes};
use crate::syntax::Dialect;

pub use crate::grammar::testing::lines;

fn read(text: &str) -> (Option<Lowered>, String) {
    let mut diagnostics = Vec::new();
    let file = File::in_memory("test.y", text);
    let (sources, ast) = load(&file, Dialect::Parsegen, &mut NoIncludes, &mut diagnostics);
    let resolved = resolve(&ast, &sources, &mut diagnostics).unwrap();
    let lowered = lower(&resolved, &mut diagnostics).map(|(lowered, _)| lowered);
    diagnostics.sort_by_key(|diagnostic| diagnostic.loc);
    let show =
        |Diagnostic {
             code, loc, message, ..
         }: &Diagnostic| format!("{} at `{}`: {message}", code.name(), sources.text(*loc));
    (lowered, lines(diagnostics.iter().map(show)))
}

pub fn lowered(text: &str) -> Lowered {
    let (lowered, messages) = read(text);
    lowered.expect(&messages)
}

pub fn messages(text: &str) -> String {
    let (_, messages) = read(text);
    messages
}

pub fn productions(text: &str) -> String {
    let grammar = lowered(text).grammar;
    lines(
        grammar
            .productions
            .ids()
            .map(|id| format!("{id} {}", grammar.show(id))),
    )
}

/// Each production but the first, with the tree of its value.
pub fn recipes(text: &str) -> String {
    let Lowered {
        grammar, semantics, ..
    } = lowered(text);
    lines(
        grammar
            .productions
            .enumerate()
            .skip(1)
            .map(|(id, production)| {
                let value = show_value(&semantics.reductions[id].value, production, &grammar);
                format!("{} => {value}", grammar.show(id))
            }),
    )
}

fn show_value(value: &Value, production: &Production, grammar: &Grammar) -> String {
    let recipe = match value.recipe {
        None => {
            return grammar
                .name(production.symbols[value.symbols.start])
                .to_owned();
        }
        Some(Recipe::Action(action)) => format!("action{action}"),
        Some(Recipe::Pass(index)) => format!("pass{index}"),
        Some(recipe) => format!("{recipe:?}").to_lowercase(),
    };
    let parts: Vec<_> = value
        .parts
        .iter()
        .map(|part| show_value(part, production, grammar))
        .collect();
    format!("{recipe}({})", parts.join(", "))
}
