//! `%expect` and `%expect-rr`, for the grammar and for single productions.

use crate::diagnostic::{Code, Diagnostic, Severity, counted};
use crate::grammar::{Expect, Expectations, Grammar, ProductionId};
use crate::syntax::Dialect;

use super::{ConflictKind, ExplainedConflict};

impl ExplainedConflict {
    /// As Bison counts: a cell with three reductions is two conflicts.
    pub fn weight(&self) -> usize {
        if self.kind == ConflictKind::ReduceReduce {
            self.productions.len() - 1
        } else {
            1
        }
    }
}

fn mismatch(expect: Expect, found: usize, what: &str) -> Option<Diagnostic> {
    let message = format!("expected {}, found {found}", counted(expect.count, what));
    (expect.count != found).then(|| Diagnostic::error(Code::ConflictCount, expect.loc, message))
}

/// Checks the numbers that one directive declares for these kinds of conflict, and returns the
/// conflicts that they leave unaccepted.
pub(super) fn unaccepted(
    grammar: &Grammar,
    conflicts: &[ExplainedConflict],
    kinds: &[ConflictKind],
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<usize> {
    let declared = |it: &Expectations| match kinds[0] {
        ConflictKind::ShiftReduce | ConflictKind::FirstFollow => it.shift_reduce,
        ConflictKind::ReduceReduce | ConflictKind::FirstFirst => it.reduce_reduce,
    };
    let what = format!(
        "{} conflict",
        if let [kind] = kinds {
            kind.name()
        } else {
            "LL(1)"
        }
    );
    let mut open: Vec<_> = (0..conflicts.len())
        .filter(|&at| kinds.contains(&conflicts[at].kind))
        .collect();
    let mut accepting: Vec<ProductionId> = Vec::new();
    let mut by_place = Vec::new();
    // `%inline` and parameters make several productions of one alternative; its number is for them all.
    for (id, production) in grammar.useful_productions() {
        if let Some(expect) = declared(&production.expect) {
            by_place.push((expect.loc, (expect, id)));
        }
    }
    let mut groups = std::collections::BTreeMap::<_, Vec<_>>::new();
    for (key, value) in by_place {
        groups.entry(key).or_default().push(value);
    }
    for group in groups.into_values() {
        let expect = group[0].0;
        let productions: Vec<_> = group.iter().map(|it| it.1).collect();
        let own = open
            .iter()
            .map(|&at| &conflicts[at])
            .filter(|it| it.productions.iter().any(|it| productions.contains(it)));
        match mismatch(expect, own.map(ExplainedConflict::weight).sum(), &what) {
            Some(error) => diagnostics.push(error.label("for this alternative")),
            None => accepting.extend(productions),
        }
    }
    if let Some(expect) = declared(&grammar.expect) {
        match mismatch(
            expect,
            open.iter().map(|&at| conflicts[at].weight()).sum(),
            &what,
        ) {
            Some(error) => diagnostics.push(error),
            None => return Vec::new(),
        }
    }
    open.retain(|&at| {
        let mut covered = conflicts[at]
            .productions
            .iter()
            .map(|it| accepting.contains(it));
        if conflicts[at].kind == ConflictKind::FirstFollow {
            !covered.any(|it| it)
        } else {
            !covered.all(|it| it)
        }
    });
    open
}

/// Bison lets conflicts pass unless the grammar says how many it has.
pub(super) fn severity(grammar: &Grammar, dialect: Dialect) -> Severity {
    let declares = grammar.expect.shift_reduce.is_some() || grammar.expect.reduce_reduce.is_some();
    if dialect == Dialect::Bison && !declares {
        Severity::Warning
    } else {
        Severity::Error
    }
}
