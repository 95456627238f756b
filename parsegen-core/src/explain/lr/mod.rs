//! Explains the conflicts of an LR automaton, with one message for each cause.

mod advice;
mod causes;
mod glr;
mod investigator;
mod message;
mod postpone;
mod shapes;

use super::advice::trial::Trials;
use super::conflict::{Effort, Explanation, MOST_EXPLAINED};
use super::subject::Subject;
use super::{expect, list};
use advice::Adviser;
use investigator::Investigator;

/// Steps that the search for an ambiguity may take for one conflict.
const BUDGET_EACH: usize = 150_000;
/// The same, shared among all conflicts when each is to have an example.
const BUDGET_SHARED: usize = 6_000_000;

pub(super) fn explain(subject: &Subject<'_>, effort: Effort) -> Explanation {
    let mut conflicts = list::of_automaton(subject.automaton);
    let audit = expect::audit(subject.grammar, subject.method.algorithm, &conflicts);
    let causes = causes::group(subject.grammar, &conflicts, &audit.open);

    let mut investigator = Investigator::new(subject);
    let mut trials = Trials::new(subject);
    let mut diagnostics = audit.errors;
    for (index, cause) in causes.iter().enumerate() {
        let shown = &mut conflicts[cause[0]];
        if effort != Effort::Count && index < MOST_EXPLAINED {
            shown.evidence = Some(investigator.evidence(shown, BUDGET_EACH));
        }
        let findings = investigator.findings(shown);
        let diagnostic = message::describe(subject, &conflicts, cause, &findings);
        let adviser = Adviser {
            subject,
            conflicts: &conflicts,
            open: &audit.open,
            cause,
            findings: &findings,
            trials: &mut trials,
        };
        diagnostics.push(adviser.advise(diagnostic));
    }

    if effort == Effort::Everything {
        let budget = BUDGET_EACH.min(BUDGET_SHARED / conflicts.len().max(1));
        for conflict in conflicts
            .iter_mut()
            .filter(|conflict| conflict.evidence.is_none())
        {
            conflict.evidence = Some(investigator.evidence(conflict, budget));
        }
    }
    Explanation {
        conflicts: conflicts.into_vec(),
        diagnostics,
    }
}
