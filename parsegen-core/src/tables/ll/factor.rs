//! Factors out common prefixes, substituting the rules that hide them.
//!
//! A new choice stands for a set of remainders, and equal sets share one, which is how two lists
//! with the same items become one loop. Where that does not close within the budget, the rule only
//! has its visible prefixes factored, and the table reports what is left.

use std::collections::{HashMap, HashSet};

use super::draft::Draft;
use super::moves::AllMoves;
use super::{Branch, ChoiceId, Step};
use crate::diagnostic::Diagnostic;

use crate::base::ids::{Id, IdSet, IdVec};

/// Steps that substitution may write for one rule, and for the whole grammar.
const BUDGET_EACH: usize = 50_000;
const BUDGET_ALL: usize = 1_000_000;

struct Factorer<'d, 'a> {
    draft: &'d mut Draft<'a>,
    moves: AllMoves,
    /// Each choice before factoring. Substituting these keeps equal remainders equal.
    unfactored: IdVec<ChoiceId, Vec<Branch>>,
    by_remainders: HashMap<Vec<Vec<Step>>, ChoiceId>,
    /// What is left for the current rule; `None` when it may not substitute.
    budget: Option<usize>,
}

struct OverBudget;

pub(super) fn common_prefixes(draft: &mut Draft<'_>) -> Result<AllMoves, Box<Diagnostic>> {
    let unfactored = draft.choices.iter().map(|it| it.branches.clone()).collect();
    let mut it = Factorer {
        moves: AllMoves::new(draft)?,
        draft,
        unfactored,
        by_remainders: HashMap::new(),
        budget: None,
    };
    let mut left = BUDGET_ALL;
    for choice in it.draft.choices.ids().skip(1) {
        let (mark, budget) = (it.draft.choices.len(), BUDGET_EACH.min(left));
        it.budget = Some(budget);
        let attempt = it.rule(choice);
        left -= budget - it.budget.unwrap_or(0);
        let factored = attempt.or_else(|OverBudget| {
            it.forget_from(mark);
            it.budget = None;
            it.rule(choice)
        });
        for (choice, branches) in factored
            .ok()
            .filter(|_| AllMoves::fit(it.draft))
            .ok_or_else(|| it.draft.too_large(choice))?
        {
            it.draft.set(choice, branches)?;
        }
    }
    Ok(it.moves)
}

impl Factorer<'_, '_> {
    /// The new branches of `choice` and of the choices made for it.
    fn rule(&mut self, choice: ChoiceId) -> Result<Vec<(ChoiceId, Vec<Branch>)>, OverBudget> {
        let mut next = self.draft.choices.len();
        let mut done = vec![(choice, self.factor(choice)?)];
        while next < self.draft.choices.len() {
            done.push((ChoiceId::new(next), self.factor(ChoiceId::new(next))?));
            next += 1;
        }
        Ok(done)
    }

    fn forget_from(&mut self, mark: usize) {
        self.draft.choices.truncate(mark);
        self.moves.of.truncate(mark);
        self.unfactored.truncate(mark);
        self.by_remainders.retain(|_, choice| choice.index() < mark);
    }

    fn factor(&mut self, choice: ChoiceId) -> Result<Vec<Branch>, OverBudget> {
        let mut branches = self.unfactored[choice].clone();
        while let Some(hider) = self.budget.and_then(|_| self.hider(&branches)) {
            branches = self.substitute(&branches, hider)?;
        }
        let mut groups: Vec<Vec<Branch>> = Vec::new();
        let (mut by_first, mut seen) = (HashMap::new(), HashSet::new());
        for branch in branches
            .into_iter()
            .filter(|it| seen.insert(it.steps.clone()))
        {
            let index = *by_first
                .entry(branch.steps.first().copied())
                .or_insert(groups.len());
            groups.resize(groups.len().max(index + 1), Vec::new());
            groups[index].push(branch);
        }
        Ok(groups
            .iter()
            .map(|group| self.merge(choice, group))
            .collect())
    }

    /// Whether the first step could take a move that the rest needs, as in `list ','` where the
    /// list has commas of its own.
    fn runs_into_rest(&self, steps: &[Step]) -> bool {
        let Some(choice) = steps
            .first()
            .and_then(|it| it.choice())
            .filter(|_| self.draft.has_markers)
        else {
            return false;
        };
        let moves = &self.moves.of[choice];
        moves.height.is_some()
            && !moves.open.is_empty()
            && moves.open.intersects(&self.moves.first(&steps[1..]))
    }

    /// The leading choice to substitute next: the outermost that shares a first move with another branch.
    fn hider(&self, branches: &[Branch]) -> Option<ChoiceId> {
        let mut by_first = HashMap::new();
        for branch in branches {
            if let Some(&step) = branch.steps.first() {
                let first = self.moves.first(&branch.steps);
                by_first
                    .entry(step)
                    .or_insert_with(|| first.clone())
                    .union_with(&first);
            }
        }
        let size = AllMoves::size(self.draft);
        let (mut claimed, mut shared) = (IdSet::new(size), IdSet::new(size));
        for first in by_first.values() {
            let mut again = first.clone();
            again.intersect_with(&claimed);
            shared.union_with(&again);
            claimed.union_with(first);
        }
        let hides = |it: &&Branch| {
            !it.steps.is_empty()
                && (by_first[&it.steps[0]].intersects(&shared) || self.runs_into_rest(&it.steps))
        };
        let leaders = branches
            .iter()
            .filter(hides)
            .filter_map(|it| it.steps[0].choice());
        leaders
            .filter_map(|it| Some((self.moves.of[it].height?, it)))
            .max()
            .map(|it| it.1)
    }

    fn substitute(
        &mut self,
        branches: &[Branch],
        hider: ChoiceId,
    ) -> Result<Vec<Branch>, OverBudget> {
        let mut all = Vec::new();
        for branch in branches {
            let made = all.len();
            match branch.steps.split_first() {
                Some((&first, rest)) if first == Step::Choice(hider) => {
                    let inner = self.unfactored[hider].iter();
                    all.extend(
                        inner
                            .map(|it| Branch::joined(&it.steps, rest, it.source.or(branch.source))),
                    );
                }
                _ => all.push(branch.clone()),
            }
            let written: usize = all[made..].iter().map(|it| 1 + it.steps.len()).sum();
            self.budget = Some(
                self.budget
                    .and_then(|it| it.checked_sub(written))
                    .ok_or(OverBudget)?,
            );
        }
        Ok(all)
    }

    /// One branch for a group with the same first step: what they share, then a choice among the rest.
    fn merge(&mut self, owner: ChoiceId, group: &[Branch]) -> Branch {
        let first = &group[0];
        let shared = |&at: &usize| {
            let clear = |it: &Branch| {
                at == 0 || self.budget.is_none() || !self.runs_into_rest(&it.steps[at..])
            };
            group
                .iter()
                .all(|it| it.steps.get(at) == first.steps.get(at) && clear(it))
        };
        let len = (0..first.steps.len()).take_while(shared).count();
        if group.len() == 1 && len == first.steps.len() {
            return first.clone();
        }
        let remainders: Vec<_> = group
            .iter()
            .map(|it| Branch::joined(&it.steps[len..], &[], it.source))
            .collect();
        let key = remainders.iter().map(|it| it.steps.clone()).collect();
        let rest = *self.by_remainders.entry(key).or_insert_with(|| {
            self.moves.push(&remainders);
            self.unfactored.push(remainders);
            self.draft.add(owner, "rest")
        });
        Branch::joined(&first.steps[..len], &[Step::Choice(rest)], first.source)
    }
}
