//! `%expect` and `%expect-rr`, for the grammar and for single alternatives.

use std::collections::HashSet;

use super::conflict::{ConflictId, ConflictKind, Conflicts, ExplainedConflict};
use crate::Algorithm;
use crate::base::sorted::SortedMap;
use crate::diagnostic::{Code, Diagnostic, Edit, counted};
use crate::grammar::{Expect, Expectations, Grammar, ProductionId};
use crate::source::Loc;

/// What the grammar's declarations make of its conflicts.
#[derive(Default)]
pub(super) struct Audit {
    /// The conflicts that nothing accepts.
    pub open: Vec<ConflictId>,
    /// One for each number that is wrong.
    pub errors: Vec<Diagnostic>,
}

pub(super) fn audit(grammar: &Grammar, algorithm: Algorithm, conflicts: &Conflicts) -> Audit {
    let mut audit = Audit::default();
    for tally in Tally::all(grammar, algorithm, conflicts) {
        let accepting = tally.audit_alternatives(grammar, &mut audit.errors);
        if let Some(expect) = tally.declared(grammar.expect) {
            match tally.mismatch(expect, tally.total()) {
                Some(error) => audit.errors.push(error),
                None => continue,
            }
        }
        let is_open = |&id: &ConflictId| !is_accepted(&conflicts[id], &accepting);
        audit
            .open
            .extend(tally.counted.iter().copied().filter(is_open));
    }
    audit
}

/// Whether the productions whose own numbers are right cover the conflict.
fn is_accepted(conflict: &ExplainedConflict, accepting: &HashSet<ProductionId>) -> bool {
    let accepts = |production| accepting.contains(production);
    match conflict.kind {
        // Of its two productions only one would be reduced, and the author may mark either.
        ConflictKind::FirstFollow => conflict.productions.iter().any(accepts),
        _ => conflict.productions.iter().all(accepts),
    }
}

#[derive(Clone, Copy)]
enum Directive {
    Expect,
    ExpectRr,
}

/// The conflicts that one directive counts.
pub(super) struct Tally<'a> {
    directive: Directive,
    /// What messages call them.
    noun: String,
    conflicts: &'a Conflicts,
    /// In order.
    counted: Vec<ConflictId>,
}

impl<'a> Tally<'a> {
    fn all(grammar: &Grammar, algorithm: Algorithm, conflicts: &'a Conflicts) -> Vec<Self> {
        let mut all = vec![Self::of_expect(grammar, algorithm, conflicts)];
        if !algorithm.is_ll() {
            all.push(Self::new(
                Directive::ExpectRr,
                &[ConflictKind::ReduceReduce],
                conflicts,
            ));
        } else if grammar.expect.reduce_reduce.is_some() {
            all.push(Self::new(
                Directive::ExpectRr,
                &[ConflictKind::FirstFirst],
                conflicts,
            ));
        }
        all
    }

    /// Under LL(1), `%expect` counts both kinds unless the grammar has a `%expect-rr`.
    pub fn of_expect(grammar: &Grammar, algorithm: Algorithm, conflicts: &'a Conflicts) -> Self {
        let kinds: &[_] = if !algorithm.is_ll() {
            &[ConflictKind::ShiftReduce]
        } else if grammar.expect.reduce_reduce.is_some() {
            &[ConflictKind::FirstFollow]
        } else {
            &[ConflictKind::FirstFollow, ConflictKind::FirstFirst]
        };
        Self::new(Directive::Expect, kinds, conflicts)
    }

    fn new(directive: Directive, kinds: &[ConflictKind], conflicts: &'a Conflicts) -> Self {
        let noun = match kinds {
            [kind] => format!("{} conflict", kind.name()),
            _ => "LL(1) conflict".into(),
        };
        let is_counted = |&id: &ConflictId| kinds.contains(&conflicts[id].kind);
        Self {
            directive,
            noun,
            conflicts,
            counted: conflicts.ids().filter(is_counted).collect(),
        }
    }

    pub fn counts(&self, conflict: ConflictId) -> bool {
        self.counted.binary_search(&conflict).is_ok()
    }

    pub fn total(&self) -> usize {
        self.counted
            .iter()
            .map(|&id| self.conflicts[id].weight())
            .sum()
    }

    /// The number for an alternative that became these productions.
    pub fn total_of(&self, productions: &[ProductionId]) -> usize {
        let all = self.counted.iter().map(|&id| &self.conflicts[id]);
        all.filter(|conflict| {
            conflict
                .productions
                .iter()
                .any(|rival| productions.contains(rival))
        })
        .map(ExplainedConflict::weight)
        .sum()
    }

    fn declared(&self, expectations: Expectations) -> Option<Expect> {
        match self.directive {
            Directive::Expect => expectations.shift_reduce,
            Directive::ExpectRr => expectations.reduce_reduce,
        }
    }

    /// Checks the numbers inside alternatives, and gives the productions whose numbers are right.
    fn audit_alternatives(
        &self,
        grammar: &Grammar,
        errors: &mut Vec<Diagnostic>,
    ) -> HashSet<ProductionId> {
        // `%inline` and parameters make several productions of one alternative. Its number is for them all.
        let mut alternatives = SortedMap::<Loc, (Expect, Vec<ProductionId>)>::new();
        for (id, production) in grammar.useful_productions() {
            if let Some(expect) = self.declared(production.expect) {
                let (_, productions) =
                    alternatives.or_insert_with(expect.loc, || (expect, Vec::new()));
                productions.push(id);
            }
        }
        let mut accepting = HashSet::new();
        for (expect, productions) in alternatives.into_values() {
            match self.mismatch(expect, self.total_of(&productions)) {
                Some(error) => errors.push(error.label("for this alternative")),
                None => accepting.extend(productions),
            }
        }
        accepting
    }

    fn mismatch(&self, expect: Expect, found: usize) -> Option<Diagnostic> {
        if expect.count == found {
            return None;
        }
        let text = match self.directive {
            Directive::Expect => format!("%expect {found}"),
            Directive::ExpectRr => format!("%expect-rr {found}"),
        };
        let message = format!(
            "expected {}, found {found}",
            counted(expect.count, &self.noun)
        );
        let error = Diagnostic::error(Code::ConflictCount, expect.loc, message);
        Some(error.fix(
            format!("change it to `{text}`"),
            vec![Edit::replace(expect.loc, text)],
        ))
    }
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use crate::explain::testing::advice;

    #[test]
    fn a_wrong_number_is_corrected() {
        assert_snapshot!(advice("%expect-rr 2 %% s : 'x' ;"), @r"
        expected 2 reduce/reduce conflicts, found 0
        fix: %expect-rr 0 %% s : 'x' ;
        ");
    }

    #[test]
    fn an_alternative_accepts_only_its_own_conflicts() {
        let text = "%% s : 'i' s %expect 1 | 'i' s 'e' s | '(' t ')' ; t : 'y' t 'y' | 'y' ;";
        assert_snapshot!(advice(text), @r"
        shift/reduce conflict on 'y'
        help: no input with two parses was found, so more lookahead may well settle this
        GLR looks as far ahead as it must: declare `%glr-parser` and `%expect 2`
        fix: %glr-parser %expect 2 %% s : 'i' s %expect 1 | 'i' s 'e' s | '(' t ')' ; t : 'y' t 'y' | 'y' ;
        ");
    }
}
