//! Inlines a `?` or a `*` where only that stands in the way of a parser.
//!
//! ```text
//! s : 'a' '*'? '(' 'b' ')'      becomes      s : 'a' '(' 'b' ')'
//!   | 'a' '(' 'c' ')' ;                        | 'a' '*' '(' 'b' ')'
//!                                              | 'a' '(' 'c' ')' ;
//! ```
//!
//! On the left, the parser must choose at `'('` whether to reduce an empty `'*'?`, before it can know
//! which alternative it is in. On the right there is no such choice.
//!
//! The invariant: a grammar that builds as it is written is left as it is, and inlining is kept only
//! where it leaves fewer conflicts and no new one. So the conflicts that are then reported are ones
//! that the author wrote, and a `%expect` that is right for them is not right by chance for the
//! grammar as written.

mod blame;
#[cfg(test)]
mod tests;

use std::collections::HashSet;

use crate::base::order::Order;
use crate::base::sorted::SortedSet;
use crate::explain::survey::{Party, Survey, parties};
use crate::lower::{Lowered, Place, Relowering, Variant};
use crate::source::Loc;
use crate::tables::Method;
use blame::blame;

/// The total size of the tables that may be built in search of the uses to inline.
const BUDGET: usize = 10_000_000;
/// What an attempt is charged if it cannot be lowered, or grows too large.
const FAILED_LOWERING: usize = BUDGET / 50;
/// Each inlined use can double an alternative. The grammar may grow to twice its productions, and these.
const SPARE_PRODUCTIONS: usize = 1_000;

type Uses = SortedSet<Place>;

pub(super) fn inline_where_needed(
    lowered: &mut Lowered,
    relowering: &Relowering<'_>,
    method: Method,
) {
    if method.algorithm.is_ll() && !method.rewrite {
        return;
    }
    let Some(survey) = Survey::new(&lowered.grammar, method) else {
        return;
    };
    if survey.is_accepted(&lowered.grammar) {
        return;
    }
    let Some(as_written) = relowering.inlining(&Uses::new()) else {
        return;
    };
    let best = Attempt::new(Uses::new(), as_written, &survey);
    let mut suspects: Vec<Uses> = best
        .conflicts
        .iter()
        .map(|conflict| conflict.blamed.clone())
        .collect();
    suspects.retain(|uses| !uses.is_empty());
    suspects.order();
    suspects.dedup();
    let mut search = Search {
        relowering,
        method,
        most_productions: 2 * lowered.grammar.productions.len() + SPARE_PRODUCTIONS,
        spent: 0,
        best,
    };
    search.cure(&suspects);
    search.best.variant.replace_rules_of(lowered);
}

/// The grammar with some uses inlined, and the conflicts that it has.
struct Attempt {
    inlined: Uses,
    variant: Variant,
    conflicts: Vec<Conflict>,
}

struct Conflict {
    parties: Vec<Party>,
    weight: usize,
    /// The uses whose inlining might remove it.
    blamed: Uses,
}

impl Attempt {
    fn new(inlined: Uses, variant: Variant, survey: &Survey) -> Self {
        let mut conflicts = Vec::new();
        for (conflict, blamed) in survey.conflicts.iter().zip(blame(&variant, survey)) {
            let parties = parties(variant.grammar(), conflict);
            conflicts.push(Conflict {
                parties,
                weight: conflict.weight(),
                blamed,
            });
        }
        Self {
            inlined,
            variant,
            conflicts,
        }
    }

    fn weight(&self) -> usize {
        self.conflicts.iter().map(|conflict| conflict.weight).sum()
    }
}

enum Trial {
    Better(Box<Attempt>),
    NoBetter {
        /// The alternatives that got new conflicts.
        troubled: HashSet<Loc>,
    },
}

struct Search<'s, 'a> {
    relowering: &'s Relowering<'a>,
    method: Method,
    most_productions: usize,
    spent: usize,
    best: Attempt,
}

impl Search<'_, '_> {
    /// Each of `suspects` is the uses blamed for one conflict. Usually all can be inlined at once.
    /// If not, they are split until those that can are on their own.
    fn cure(&mut self, suspects: &[Uses]) {
        let troubled = match self.improve(suspects.iter().flatten().copied().collect()) {
            Trial::Better(attempt) => {
                self.best = *attempt;
                return;
            }
            Trial::NoBetter { troubled } => troubled,
        };
        if suspects.len() < 2 || self.spent > BUDGET {
            return;
        }
        let is_hopeful = |uses: &Uses| {
            uses.iter()
                .all(|place| !troubled.contains(&place.alternative))
        };
        let (hopeful, doubtful): (Vec<_>, Vec<_>) = suspects.iter().cloned().partition(is_hopeful);
        let (first, second) = if hopeful.is_empty() || doubtful.is_empty() {
            suspects.split_at(suspects.len() / 2)
        } else {
            (&hopeful[..], &doubtful[..])
        };
        self.cure(first);
        self.cure(second);
    }

    /// Inlines `uses` too. In `x? y? '('`, the conflict then moves from one optional to the next,
    /// so it is followed until it is gone or there is nothing more to blame.
    fn improve(&mut self, uses: Uses) -> Trial {
        let mut old_parties = HashSet::<Party>::new();
        let mut old_blamed = Uses::new();
        for conflict in &self.best.conflicts {
            old_parties.extend(&conflict.parties);
            old_blamed.extend(conflict.blamed.clone());
        }
        let mut troubled = HashSet::new();
        let mut inlined = self.best.inlined.clone();
        let mut more = uses;
        while !more.is_subset(&inlined) {
            inlined.extend(std::mem::take(&mut more));
            let Some(attempt) = self.attempt(&inlined) else {
                break;
            };
            troubled.clear();
            for conflict in &attempt.conflicts {
                let new: Vec<_> = conflict
                    .parties
                    .iter()
                    .filter(|party| !old_parties.contains(party))
                    .collect();
                troubled.extend(new.iter().map(|party| party.written_at));
                if !new.is_empty() || !conflict.blamed.is_subset(&old_blamed) {
                    more.extend(conflict.blamed.clone());
                }
            }
            if troubled.is_empty() && more.is_empty() && attempt.weight() < self.best.weight() {
                return Trial::Better(Box::new(attempt));
            }
        }
        Trial::NoBetter { troubled }
    }

    fn attempt(&mut self, inlined: &Uses) -> Option<Attempt> {
        if self.spent > BUDGET {
            return None;
        }
        let fits = |variant: &Variant| variant.grammar().productions.len() <= self.most_productions;
        let Some(variant) = self.relowering.inlining(inlined).filter(fits) else {
            self.spent += FAILED_LOWERING;
            return None;
        };
        let Some(survey) = Survey::new(variant.grammar(), self.method) else {
            // Finding out that tables are too large takes long.
            self.spent += BUDGET;
            return None;
        };
        self.spent += survey.work;
        Some(Attempt::new(inlined.clone(), variant, &survey))
    }
}
