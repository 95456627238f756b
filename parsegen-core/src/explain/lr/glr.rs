//! What GLR would make of a conflict.

use super::investigator::Verdict;
use crate::diagnostic::{Diagnostic, Edit};
use crate::explain::advice::Help;
use crate::explain::conflict::{ExplainedConflict, in_prose};
use crate::explain::subject::Subject;

/// `has_help` tells whether the diagnostic already offers a cure that needs no GLR.
pub(super) fn advise(
    subject: &Subject<'_>,
    conflict: &ExplainedConflict,
    verdict: Verdict,
    has_help: bool,
    mut diagnostic: Diagnostic,
) -> Diagnostic {
    let grammar = subject.grammar;
    let has_preferences = grammar
        .productions
        .iter()
        .any(|production| production.preference.is_stated());
    if verdict == Verdict::Ambiguous && !has_preferences {
        diagnostic = diagnostic.note(
            "no lookahead settles an ambiguity, so GLR will need `%dprec` or `%merge` for it",
        );
    }
    let both_sides_occur = (conflict.evidence.as_ref())
        .is_some_and(|evidence| evidence.derivations.iter().all(Option::is_some));
    let opening = match verdict {
        _ if grammar.glr.is_some() => "to let the GLR parser go both ways, ",
        Verdict::SecondTokenDecides if has_help => "or look further ahead with GLR: ",
        Verdict::SecondTokenDecides => "GLR looks as far ahead as it must: ",
        Verdict::Unknown if both_sides_occur => {
            "no input with two parses was found, so more lookahead may well settle this\n\
             GLR looks as far ahead as it must: "
        }
        _ => return diagnostic,
    };
    declarations(subject).after(opening).add_to(diagnostic)
}

/// A clause that makes the grammar a GLR one which accepts all its conflicts.
fn declarations(subject: &Subject<'_>) -> Help {
    let Subject {
        grammar,
        automaton,
        editor,
        ..
    } = *subject;
    let mut lines = Vec::from_iter(grammar.glr.is_none().then(|| "%glr-parser".to_owned()));
    let mut added = lines.clone();
    let mut edits = Vec::new();
    for (directive, count, declared) in [
        (
            "%expect",
            automaton.shift_reduce(),
            grammar.expect.shift_reduce,
        ),
        (
            "%expect-rr",
            automaton.reduce_reduce(),
            grammar.expect.reduce_reduce,
        ),
    ] {
        if declared.map_or(0, |expect| expect.count) != count {
            let line = format!("{directive} {count}");
            match declared {
                Some(wrong) => edits.push(Edit::replace(wrong.loc, line.clone())),
                None => added.push(line.clone()),
            }
            lines.push(line);
        }
    }
    if !added.is_empty() {
        edits.push(editor.declare(&added.join("\n")));
    }
    let quoted: Vec<_> = lines.iter().map(|line| format!("`{line}`")).collect();
    let clause = format!("declare {}", in_prose(&quoted));
    Help::new(clause.clone()).fix(clause, Some(edits))
}
