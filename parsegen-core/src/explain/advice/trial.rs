//! Tries advice before it is given: builds the tables of the changed grammar, and compares conflicts.

use std::collections::{HashMap, HashSet};

use crate::Algorithm;
use crate::base::sorted::SortedSet;
use crate::explain::conflict::{ConflictKind, ExplainedConflict};
use crate::explain::list;
use crate::explain::subject::Subject;
use crate::explain::survey::{Party, ROW_WORK, Survey, parties};
use crate::grammar::{Grammar, RuleId};
use crate::tables::Method;

/// The total size of the tables that trials may build. Past it, advice that needs a trial is not given.
const BUDGET: usize = 3_000_000;

pub struct Trials<'a> {
    subject: &'a Subject<'a>,
    /// Those of the grammar as it is, once a trial has needed them.
    old_parties: Option<HashSet<Party>>,
    by_algorithm: HashMap<Algorithm, Option<Survey>>,
    spent: usize,
}

/// What a change does about one conflict.
#[derive(PartialEq, Eq)]
pub enum Outcome {
    /// It is gone, and there is no new one.
    Cured,
    /// It is gone, but these rules have new ones.
    Moved(SortedSet<RuleId>),
    /// It is still there, or there is no telling.
    Failed,
}

impl<'a> Trials<'a> {
    pub fn new(subject: &'a Subject<'a>) -> Self {
        Self {
            subject,
            old_parties: None,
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
            grammar, method, ..
        } = *self.subject;
        if self.spent > BUDGET {
            return Outcome::Failed;
        }
        self.spent += ROW_WORK * grammar.productions.len();
        let Some(changed) = change(grammar.clone()) else {
            return Outcome::Failed;
        };
        let Some(survey) = Survey::new(&changed, method) else {
            // Finding out that tables are too large takes long.
            self.spent += BUDGET;
            return Outcome::Failed;
        };
        self.spent += survey.work;
        if self.remains(conflict, &changed, &survey) {
            return Outcome::Failed;
        }
        match self.rules_with_new_conflicts(&changed, &survey) {
            rules if rules.is_empty() => Outcome::Cured,
            rules => Outcome::Moved(rules),
        }
    }

    pub fn is_cured_by(&mut self, conflict: &ExplainedConflict, algorithm: Algorithm) -> bool {
        let Subject {
            grammar, method, ..
        } = *self.subject;
        let survey = || {
            Survey::new(
                grammar,
                Method {
                    algorithm,
                    ..method
                },
            )
        };
        self.by_algorithm.entry(algorithm).or_insert_with(survey);
        match &self.by_algorithm[&algorithm] {
            Some(survey) => !self.remains(conflict, grammar, survey),
            None => false,
        }
    }

    /// Whether any two of the conflict's actions are still rivals, in any state.
    fn remains(&self, conflict: &ExplainedConflict, changed: &Grammar, survey: &Survey) -> bool {
        let old: HashSet<_> = parties(self.subject.grammar, conflict)
            .into_iter()
            .collect();
        let is_the_same = |other: &ExplainedConflict| {
            let new = parties(changed, other);
            let shared = new.iter().filter(|party| old.contains(party)).count();
            match (conflict.kind, conflict.productions.len()) {
                // The shift is the other rival.
                (ConflictKind::ShiftReduce, _) => shared >= 1,
                // Top-down, `e: e '+' e` can be its own rival.
                (_, 0 | 1) => shared == new.len(),
                _ => shared >= 2,
            }
        };
        let mut others = survey.conflicts.iter();
        others.any(|other| other.token == conflict.token && is_the_same(other))
    }

    fn rules_with_new_conflicts(
        &mut self,
        changed: &Grammar,
        survey: &Survey,
    ) -> SortedSet<RuleId> {
        let Subject {
            grammar,
            automaton,
            ll,
            ..
        } = *self.subject;
        let old_parties = self.old_parties.get_or_insert_with(|| {
            let conflicts = list::of_tables(automaton, ll);
            conflicts
                .iter()
                .flat_map(|conflict| parties(grammar, conflict))
                .collect()
        });
        let mut rules = SortedSet::new();
        for conflict in survey.conflicts.iter() {
            for (&production, party) in conflict.productions.iter().zip(parties(changed, conflict))
            {
                if !old_parties.contains(&party) {
                    rules.insert(changed.productions[production].rule);
                }
            }
        }
        rules
    }
}
