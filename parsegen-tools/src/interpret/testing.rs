//! Shows a whole parse, for the tests beside each algorithm.

use super::input::Input;
use super::method::Method;
use super::outcome::Outcome;
use super::show::Presentation;
use super::task::{Start, Task};
use crate::testing::Fixture;

/// The trace, and then the trees or the error.
pub fn traced(grammar: &str, tokens: &str, parse: impl Fn(Task<'_>) -> Outcome) -> String {
    show(grammar, tokens, true, parse)
}

/// The trees or the error.
pub fn result(grammar: &str, tokens: &str, parse: impl Fn(Task<'_>) -> Outcome) -> String {
    show(grammar, tokens, false, parse)
}

fn show(grammar: &str, tokens: &str, trace: bool, parse: impl Fn(Task<'_>) -> Outcome) -> String {
    let grammar = &Fixture::new(grammar).lowered.grammar;
    let input = Input::of_tokens(grammar, tokens);
    let outcome = parse(Task {
        grammar,
        lexemes: &input.lexemes,
        start: Start::FIRST,
        trace,
    });
    let presentation = Presentation {
        grammar,
        input: &input,
        // It shows only in a derivation and in JSON.
        method: Method::Earley,
        outcome: &outcome,
        with_derivation: false,
    };
    let mut shown = presentation.text().to_string();
    if let Some(error) = presentation.error() {
        shown += &format!("at {}: {}", error.index, error.diagnostic.message);
    }
    shown
}
