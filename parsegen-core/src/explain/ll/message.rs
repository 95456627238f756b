//! Puts into words why a grammar is not LL(1).

use crate::diagnostic::{Code, Diagnostic};
use crate::explain::conflict::{ConflictId, Conflicts, MOST_MARKED, list_tokens};
use crate::explain::subject::Subject;
use crate::grammar::Rule;
use crate::tables::ll::{Claim, Conflict, Table};

/// One message for all the conflicts of `cause`, told through the first, which is in `cell`.
pub(super) fn conflict(
    subject: &Subject<'_>,
    table: &Table,
    cell: &Conflict,
    conflicts: &Conflicts,
    cause: &[ConflictId],
) -> Diagnostic {
    let grammar = subject.grammar;
    let conflict = &conflicts[cause[0]];
    let rule = &grammar.rules[table.choices[cell.choice].origin];
    let token = &grammar.tokens[cell.token].name;
    let loc = |claim: &Claim| {
        claim
            .production
            .map_or(rule.loc, |id| grammar.productions[id].loc)
    };
    let label = |claim: &Claim| {
        let what = claim
            .production
            .map_or(rule.name.clone(), |id| grammar.show(id));
        let relation = if claim.consumes {
            "be part of"
        } else {
            "follow"
        };
        format!("{token} can {relation} `{what}`")
    };

    let tokens = list_tokens(grammar, conflicts, cause);
    let message = format!(
        "{} conflict in `{}` on {tokens}",
        conflict.kind.name(),
        rule.name
    );
    let taken = &cell.claims[0];
    let mut diagnostic = Diagnostic::new(subject.severity(), Code::Conflict, loc(taken), message)
        .label(label(taken));
    for rival in cell.claims.iter().take(MOST_MARKED).skip(1) {
        diagnostic = diagnostic.related(loc(rival), label(rival));
    }
    if let Some(evidence) = &conflict.evidence {
        let sides = evidence.derivations.iter().flatten();
        let mut inputs: Vec<_> = sides.map(|side| side.example.show(grammar)).collect();
        inputs.dedup();
        for (opening, input) in ["one token cannot decide in", "nor in"].iter().zip(inputs) {
            diagnostic = diagnostic.note(format!("{opening}: {input}"));
        }
    }
    diagnostic
}

pub(super) fn left_recursion(rule: &Rule) -> Diagnostic {
    let message = format!("rule `{}` is left-recursive, so it is not LL(1)", rule.name);
    Diagnostic::error(Code::LeftRecursion, rule.loc, message).note(
        "rewriting removes left recursion, unless something that can be empty comes before it",
    )
}
