//! Runs the searches on a grammar's first conflict, for the tests beside each.

use super::{Fork, Searcher, Side, evidence};
use crate::Algorithm;
use crate::explain::evidence::{Derivation, Evidence};
use crate::grammar::Grammar;
use crate::grammar::testing::{grammar, lines};
use crate::tables::lr::testing::automaton;

pub fn at_first_conflict<T>(
    grammar: &Grammar,
    algorithm: Algorithm,
    search: impl FnOnce(&mut Searcher<'_>, Fork) -> T,
) -> T {
    let automaton = automaton(grammar, algorithm);
    let cell = &automaton.conflicts[0];
    let reduce = |index: usize| Side::Reduce(cell.reductions[index]);
    let fork = Fork {
        state: cell.state,
        token: cell.token,
        sides: if cell.shift {
            [Side::Shift, reduce(0)]
        } else {
            [reduce(0), reduce(1)]
        },
    };
    search(&mut Searcher::new(grammar, &automaton), fork)
}

pub fn first_evidence(grammar: &Grammar, algorithm: Algorithm) -> Evidence {
    at_first_conflict(grammar, algorithm, |searcher, fork| {
        evidence(searcher, fork, 10_000)
    })
}

/// The ambiguous input, or else a line for each side.
pub fn examples(text: &str, algorithm: Algorithm) -> String {
    let grammar = grammar(text);
    let evidence = first_evidence(&grammar, algorithm);
    let show =
        |side: Option<Derivation>| side.map_or("none".into(), |side| side.example.show(&grammar));
    let [first, second] = evidence.derivations.map(show);
    if evidence.ambiguous {
        assert_eq!(first, second);
        format!("ambiguous: {first}")
    } else {
        lines([first, second])
    }
}
