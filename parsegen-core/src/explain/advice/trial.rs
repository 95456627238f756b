//! Tries advice before it is given: builds the tables of the changed grammar, and compares conflicts.
//!
//! A change renumbers states and productions, so conflicts are compared by their kind, their token,
//! and where their productions are written.

use std::collections::{HashMap, HashSet};

use crate::Algorithm;
use crate::explain::conflict::{ConflictKind, ExplainedConflict};
use crate::explain::list;
use crate::explain::subject::Subject;
use crate::grammar::{Grammar, ProductionId, RuleId, TokenId};
use crate::source::Loc;
use crate::tables::Method;

/// The total size of the tables that trials may build. Past it, advice that needs a trial is not given.
const BUDGET: usize = 3_000_000;

pub struct Trials<'a> {
    subject: &'a Subject<'a>,
    /// Those of the grammar as it is, once a trial has needed them.
    before: Option<HashSet<Party>>,
    by_algorithm: HashMap<Algorithm, Option<Census>>,
    spent: usize,
}

/// What a change does about one conflict.
#[derive(PartialEq, Eq)]
pub enum Outcome {
    /// It is gone, and there is no new one.
    Cured,
    /// It is gone, but these rules have new ones.
    Moved(Vec<RuleId>),
    /// It is still there, or there is no telling.
    Failed,
}

impl<'a> Trials<'a> {
    pub fn new(subject: &'a Subject<'a>) -> Self {
        Self {
            subject,
            before: None,
            by_algorithm: HashMap::new(),
            spent: 0,
        }
    }

    /// `change` makes another grammar of a copy of the subject's, unless it cannot be made.
    pub fn run(
        &mut self,
        conflict: &ExplainedConflict,
        change: impl FnOnce(Grammar) -> Option<Grammar>,
    ) -> Outcome {
        let Subject {
            grammar,
            method,
            automaton,
            ll,
            ..
        } = *self.subject;
        if self.spent > BUDGET {
            return Outcome::Failed;
        }
        self.spent += grammar.productions.len();
        let Some(changed) = change(grammar.clone()) else {
            return Outcome::Failed;
        };
        let Some(after) = Census::take(&changed, method) else {
            self.spent += BUDGET;
            return Outcome::Failed;
        };
        self.spent += after.work;
        if after.still_has(grammar, conflict) {
            return Outcome::Failed;
        }
        let before = self.before.get_or_insert_with(|| {
            let conflicts = list::of_tables(automaton, ll);
            conflicts
                .iter()
                .flat_map(|conflict| parties(grammar, conflict))
                .collect()
        });
        let new = after
            .conflicts
            .iter()
            .flatten()
            .filter(|party| !before.contains(party));
        match Vec::from_iter(new.map(|party| party.rule)) {
            rules if rules.is_empty() => Outcome::Cured,
            rules => Outcome::Moved(rules),
        }
    }

    pub fn is_cured_by(&mut self, conflict: &ExplainedConflict, algorithm: Algorithm) -> bool {
        let Subject {
            grammar, method, ..
        } = *self.subject;
        let take = || {
            Census::take(
                grammar,
                Method {
                    algorithm,
                    ..method
                },
            )
        };
        match self.by_algorithm.entry(algorithm).or_insert_with(take) {
            Some(census) => !census.still_has(grammar, conflict),
            None => false,
        }
    }
}

/// One production's part in a conflict.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Party {
    kind: ConflictKind,
    token: TokenId,
    rule: RuleId,
    alternative: Loc,
}

fn parties(grammar: &Grammar, conflict: &ExplainedConflict) -> Vec<Party> {
    let party = |&production: &ProductionId| Party {
        kind: conflict.kind,
        token: conflict.token,
        rule: grammar.productions[production].rule,
        alternative: grammar.productions[production].loc,
    };
    conflict.productions.iter().map(party).collect()
}

/// The conflicts of a grammar that was tried.
struct Census {
    conflicts: Vec<Vec<Party>>,
    /// Roughly what building its tables took, in transitions.
    work: usize,
}

impl Census {
    /// `None` if the tables cannot be built.
    fn take(grammar: &Grammar, method: Method) -> Option<Self> {
        let found = list::Found::new(grammar, method)?;
        let conflicts = found.conflicts.iter();
        Some(Self {
            conflicts: conflicts
                .map(|conflict| parties(grammar, conflict))
                .collect(),
            work: found.work,
        })
    }

    /// Whether any two of the conflict's actions are still rivals.
    fn still_has(&self, original: &Grammar, conflict: &ExplainedConflict) -> bool {
        let old: HashSet<_> = parties(original, conflict).into_iter().collect();
        let needed = match conflict.kind {
            // The shift is the other.
            ConflictKind::ShiftReduce => 1,
            _ => conflict.productions.len().min(2),
        };
        let shared = |parties: &[Party]| parties.iter().filter(|party| old.contains(party)).count();
        self.conflicts
            .iter()
            .any(|parties| shared(parties) >= needed)
    }
}
