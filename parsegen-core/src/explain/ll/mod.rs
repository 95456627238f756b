//! Explains the conflicts of an LL(1) table, in the author's rules and never in those that rewriting made.

mod advice;
mod examples;
mod message;

use std::collections::HashMap;

use super::advice::trial::Trials;
use super::conflict::{ConflictId, ConflictKind, Conflicts, Effort, Explanation, MOST_EXPLAINED};
use super::subject::Subject;
use super::{expect, list};
use crate::base::ids::IdVec;
use crate::base::sorted::SortedMap;
use crate::grammar::shortest::Shortest;
use crate::tables::ll::{Conflict, Table};
use examples::Finder;

type Cells<'a> = IdVec<ConflictId, &'a Conflict>;

pub(super) fn explain(subject: &Subject<'_>, table: &Table, effort: Effort) -> Explanation {
    let cells = list::distinct_cells(table);
    let mut conflicts = list::of_ll_table(table);
    let audit = expect::audit(subject.grammar, subject.method.algorithm, &conflicts);
    let causes = group(&cells, &audit.open);
    let wanted: Vec<_> = match effort {
        Effort::Count => Vec::new(),
        Effort::Causes => causes
            .iter()
            .take(MOST_EXPLAINED)
            .map(|cause| cause[0])
            .collect(),
        Effort::Everything => conflicts.ids().collect(),
    };
    add_examples(table, &cells, &wanted, &mut conflicts);

    let mut trials = Trials::new(subject);
    let mut diagnostics = audit.errors;
    for cause in &causes {
        let cell = cells[cause[0]];
        let conflict = &conflicts[cause[0]];
        let mut diagnostic = message::conflict(subject, table, cell, &conflicts, cause);
        if conflict.kind == ConflictKind::FirstFollow {
            let help = match advice::ends_in_operand(subject.grammar, cell) {
                Some(ended) => advice::operator(subject, &mut trials, conflict, ended),
                None => Some(advice::take_the_token(
                    subject,
                    &conflicts,
                    &audit.open,
                    cause,
                )),
            };
            if let Some(help) = help {
                diagnostic = help.add_to(diagnostic);
            }
        }
        diagnostics.push(advice::lalr(subject).add_to(diagnostic));
    }
    for &rule in &table.left_recursive {
        let error = message::left_recursion(&subject.grammar.rules[rule]);
        diagnostics.push(advice::lalr(subject).add_to(error));
    }
    Explanation {
        conflicts: conflicts.into_vec(),
        diagnostics,
    }
}

/// Conflicts between the same productions have one cause, whatever their tokens.
fn group(cells: &Cells<'_>, open: &[ConflictId]) -> Vec<Vec<ConflictId>> {
    let mut causes: Vec<Vec<ConflictId>> = Vec::new();
    let mut indices = HashMap::new();
    for &id in open {
        let index = *indices
            .entry(list::written_claims(cells[id]))
            .or_insert_with(|| {
                causes.push(Vec::new());
                causes.len() - 1
            });
        causes[index].push(id);
    }
    causes
}

/// Most of a search depends only on the token, so conflicts on one token share it.
fn add_examples(
    table: &Table,
    cells: &Cells<'_>,
    wanted: &[ConflictId],
    conflicts: &mut Conflicts,
) {
    if wanted.is_empty() {
        return;
    }
    let mut by_token = SortedMap::<_, Vec<_>>::new();
    for &id in wanted {
        by_token.or_default(cells[id].token).push(id);
    }
    let shortest = Shortest::new(&table.plain);
    for (token, ids) in by_token {
        let finder = Finder::new(&table.plain, &shortest, token);
        for id in ids {
            conflicts[id].evidence = Some(finder.evidence(cells[id]));
        }
    }
}
