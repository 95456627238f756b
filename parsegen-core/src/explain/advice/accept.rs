//! Advice to accept a conflict with `%expect`, with the right number in the right place.

use super::help::Help;
use crate::diagnostic::{Edit, counted};
use crate::explain::conflict::{ConflictId, ConflictKind, Conflicts};
use crate::explain::expect::Tally;
use crate::explain::subject::Subject;
use crate::grammar::{Grammar, ProductionId};

/// A clause that says how to accept the first conflict of `cause`, whose kind `%expect` counts.
/// `open` are the conflicts that nothing accepts yet.
pub fn accept(
    subject: &Subject<'_>,
    conflicts: &Conflicts,
    open: &[ConflictId],
    cause: &[ConflictId],
) -> Help {
    let grammar = subject.grammar;
    let tally = Tally::of_expect(grammar, subject.method.algorithm, conflicts);
    let others = open.iter().filter(|&&id| tally.counts(id)).count() - cause.len();

    // The grammar's number would hide the other conflicts, so an alternative's own is better.
    let conflict = &conflicts[cause[0]];
    let one_is_enough =
        conflict.kind == ConflictKind::FirstFollow || conflict.productions.len() == 1;
    let is_written = |&&production: &&ProductionId| grammar.rule_of(production).is_written();
    if others > 0
        && one_is_enough
        && let Some(&production) = conflict.productions.iter().find(is_written)
    {
        return in_alternative(subject, &tally, production);
    }

    let directive = format!("%expect {}", tally.total());
    let edit = match grammar.expect.shift_reduce {
        Some(wrong) => Edit::replace(wrong.loc, directive.clone()),
        None => subject.editor.declare(&directive),
    };
    let title = format!("declare `{directive}`");
    let clause = match others {
        0 => title.clone(),
        _ => format!(
            "{title}, which covers {} too",
            counted(others, "other conflict")
        ),
    };
    Help::new(clause).fix(title, Some(vec![edit]))
}

fn in_alternative(subject: &Subject<'_>, tally: &Tally<'_>, id: ProductionId) -> Help {
    let grammar = subject.grammar;
    let production = &grammar.productions[id];
    let directive = format!(
        "%expect {}",
        tally.total_of(&of_same_alternative(grammar, id))
    );
    let edit = match production.expect.shift_reduce {
        Some(wrong) => Some(Edit::replace(wrong.loc, directive.clone())),
        None => subject.editor.annotate(production.loc, &directive),
    };
    let clause = format!("end `{}` in `{directive}`", grammar.show(id));
    Help::new(clause.clone()).fix(clause, edit.map(|edit| vec![edit]))
}

/// All the productions that `%inline` and parameters made of the alternative that `id` comes from.
pub fn of_same_alternative(grammar: &Grammar, id: ProductionId) -> Vec<ProductionId> {
    let loc = grammar.productions[id].loc;
    let is_sibling = |&other: &ProductionId| {
        grammar.productions[other].loc == loc && grammar.rule_of(other).is_written()
    };
    grammar
        .useful_productions()
        .map(|(other, _)| other)
        .filter(is_sibling)
        .collect()
}
