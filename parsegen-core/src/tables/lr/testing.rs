//! Automata from text, for the tests beside each pass.

use super::Automaton;
use crate::Algorithm;
use crate::grammar::Grammar;
use crate::grammar::analysis::Analysis;
use crate::grammar::testing::{grammar, lines, names};

/// LR(1) but not LALR(1): `x` and `y` change places with the first token.
pub const NOT_LALR: &str =
    "%% s : 'a' x 'c' | 'a' y 'd' | 'b' x 'd' | 'b' y 'c' ; x : 'e' ; y : 'e' ;";

pub fn automaton(grammar: &Grammar, algorithm: Algorithm) -> Automaton {
    Automaton::new(grammar, &Analysis::new(grammar), algorithm).unwrap()
}

/// A line for each state that reduces one of the space-separated `rules`, with the lookaheads.
pub fn reductions(text: &str, algorithm: Algorithm, rules: &str) -> String {
    let grammar = grammar(text);
    let mut shown = Vec::new();
    for state in automaton(&grammar, algorithm).states.iter() {
        let mut parts = Vec::new();
        for reduction in &state.reductions {
            let rule = &grammar.rules[grammar.productions[reduction.production].rule];
            if rules.split(' ').any(|name| name == rule.name) {
                let lookahead = names(&grammar, reduction.lookahead.iter());
                parts.push(format!(
                    "{} on {lookahead}",
                    grammar.show(reduction.production)
                ));
            }
        }
        if !parts.is_empty() {
            shown.push(parts.join(", "));
        }
    }
    lines(shown)
}
