//! Runs the searches on a conflict, and gathers what its message needs.

use crate::Algorithm;
use crate::explain::conflict::{ConflictKind, ExplainedConflict, Place};
use crate::explain::evidence::Evidence;
use crate::explain::search::{self, Fork, Searcher, Side};
use crate::explain::subject::Subject;
use crate::grammar::Symbol;
use crate::tables::lr::{Automaton, Item};

/// Steps of every kind, after which further conflicts get no example.
const MOST_STEPS: usize = 30_000_000;

/// What is known of one conflict.
pub(super) struct Findings {
    pub sides: [Side; 2],
    /// The item that shifts, if one does.
    pub shift: Option<Item>,
    pub verdict: Verdict,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    NotSearched,
    Ambiguous,
    SecondTokenDecides,
    /// The searches found neither.
    Unknown,
}

pub(super) struct Investigator<'a> {
    subject: &'a Subject<'a>,
    /// Made for the first search, since most grammars need none.
    searcher: Option<Searcher<'a>>,
}

impl<'a> Investigator<'a> {
    pub fn new(subject: &'a Subject<'a>) -> Self {
        Self {
            subject,
            searcher: None,
        }
    }

    pub fn evidence(&mut self, conflict: &ExplainedConflict, budget: usize) -> Evidence {
        let searcher = self.searcher();
        if searcher.steps() > MOST_STEPS {
            return Evidence::default();
        }
        search::evidence(searcher, fork(conflict), budget)
    }

    pub fn findings(&mut self, conflict: &ExplainedConflict) -> Findings {
        let fork = fork(conflict);
        let verdict = match &conflict.evidence {
            None => Verdict::NotSearched,
            Some(evidence) if evidence.ambiguous => Verdict::Ambiguous,
            Some(_) if search::second_token_decides(self.searcher(), fork) => {
                Verdict::SecondTokenDecides
            }
            Some(_) => Verdict::Unknown,
        };
        Findings {
            sides: fork.sides,
            shift: self.shifting_item(fork),
            verdict,
        }
    }

    fn searcher(&mut self) -> &mut Searcher<'a> {
        let Subject {
            grammar,
            analysis,
            automaton,
            method,
            ..
        } = *self.subject;
        self.searcher.get_or_insert_with(|| {
            let mut searcher = Searcher::new(grammar, automaton);
            if matches!(method.algorithm, Algorithm::Lr0 | Algorithm::Slr1)
                && let Ok(lalr) = Automaton::with_unreachable(grammar, analysis, Algorithm::Lalr1)
            {
                searcher.consult(&lalr);
            }
            searcher
        })
    }

    /// Of several, one of the rule that is reduced shows the conflict best.
    fn shifting_item(&self, fork: Fork) -> Option<Item> {
        let grammar = self.subject.grammar;
        let [Side::Shift, Side::Reduce(reduced)] = fork.sides else {
            return None;
        };
        let reduced_rule = grammar.productions[reduced].rule;
        self.subject.automaton.states[fork.state]
            .items(grammar)
            .filter(|item| item.rest(grammar).first() == Some(&Symbol::Token(fork.token)))
            .min_by_key(|item| grammar.productions[item.production].rule != reduced_rule)
    }
}

/// A conflict is shown by its first two actions.
fn fork(conflict: &ExplainedConflict) -> Fork {
    let Place::State(state) = conflict.place else {
        unreachable!("an LR conflict is in a state");
    };
    let reduce = |index: usize| Side::Reduce(conflict.productions[index]);
    let sides = match conflict.kind {
        ConflictKind::ReduceReduce => [reduce(0), reduce(1)],
        _ => [Side::Shift, reduce(0)],
    };
    Fork {
        state,
        token: conflict.token,
        sides,
    }
}
