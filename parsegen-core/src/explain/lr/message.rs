//! Puts an LR conflict into words: where it is, and the inputs that show it.

use super::investigator::{Findings, Verdict};
use crate::diagnostic::{Code, Diagnostic, counted};
use crate::explain::conflict::{ConflictId, Conflicts, MOST_MARKED, list_tokens};
use crate::explain::evidence::Evidence;
use crate::explain::search::Side;
use crate::explain::subject::Subject;
use crate::grammar::Grammar;

/// One message for all the conflicts of `cause`, told through the first.
pub(super) fn describe(
    subject: &Subject<'_>,
    conflicts: &Conflicts,
    cause: &[ConflictId],
    findings: &Findings,
) -> Diagnostic {
    let grammar = subject.grammar;
    let conflict = &conflicts[cause[0]];
    let token = &grammar.tokens[conflict.token].name;
    let mut message = format!("{} conflict on {token}", conflict.kind.name());
    if findings.verdict == Verdict::Ambiguous {
        message += ": the grammar is ambiguous";
    }

    let loc = |production| grammar.productions[production].loc;
    let first = conflict.productions[0];
    let mut diagnostic = Diagnostic::new(subject.severity(), Code::Conflict, loc(first), message)
        .label(format!("reduce `{}`", grammar.show(first)));
    for &other in conflict.productions.iter().take(MOST_MARKED).skip(1) {
        diagnostic = diagnostic.related(loc(other), format!("or reduce `{}`", grammar.show(other)));
    }
    if let Some(item) = findings.shift {
        let label = format!("or shift in `{}`", item.show(grammar));
        diagnostic = diagnostic.related(loc(item.production), label);
    }

    if let Some(evidence) = &conflict.evidence {
        let actions = findings.sides.map(|side| match side {
            Side::Shift => format!("shifting {token}"),
            Side::Reduce(production) => format!("reducing `{}`", grammar.show(production)),
        });
        for note in evidence_notes(grammar, evidence, &actions) {
            diagnostic = diagnostic.note(note);
        }
    }
    if cause.len() > 1 {
        let count = counted(
            cause.iter().map(|&id| conflicts[id].weight()).sum(),
            "conflict",
        );
        let tokens = list_tokens(grammar, conflicts, cause);
        diagnostic = diagnostic.note(format!("{count} have this cause, on {tokens}"));
    }
    diagnostic
}

fn evidence_notes(grammar: &Grammar, evidence: &Evidence, actions: &[String; 2]) -> Vec<String> {
    if let Some(example) = &evidence.dead_end {
        return vec![format!(
            "the parser meets it after: {}",
            example.show(grammar)
        )];
    }
    let mut notes = Vec::new();
    if evidence.ambiguous
        && let Some(example) = evidence.example()
    {
        notes.push(format!(
            "this input has two parses: {}",
            example.show(grammar)
        ));
    }
    for (derivation, action) in evidence.derivations.iter().zip(actions) {
        let Some(derivation) = derivation else {
            notes.push(format!("no input was found for which {action} is right"));
            continue;
        };
        let tree = derivation.tree.trim_end();
        if evidence.ambiguous {
            notes.push(format!("{action} gives\n{tree}"));
        } else {
            let input = derivation.example.show(grammar);
            notes.push(format!("{action} is right for: {input}\n{tree}"));
        }
    }
    notes
}
