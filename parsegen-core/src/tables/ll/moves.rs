//! What a choice can do first and last, counting a marker as a move just as a token is.
//!
//! Two branches can share a beginning only if they can make the same first move. Rewriting keeps
//! what each choice matches, so these sets are found once and never change.

use super::draft::Draft;
use super::{Branch, ChoiceId, Step};
use crate::base::graph::{components, propagate};
use crate::base::ids::{Id, IdSet, IdVec};
use crate::base::limits;
use crate::diagnostic::Diagnostic;
use crate::grammar::{RuleId, TokenId, TokenSet};
use crate::id_type;

id_type!(
    /// The tokens, and then the productions.
    pub(super) MoveId
);

#[derive(Clone)]
pub(super) struct Moves {
    pub first: IdSet<MoveId>,
    /// The moves with which it can go on at a point where it could also end with no move.
    pub open: IdSet<MoveId>,
    /// It can end before making any move.
    pub can_pass: bool,
    /// How many choices deep its first move can lie; `None` if there is no end to that.
    pub height: Option<usize>,
}

pub(super) struct AllMoves {
    pub of: IdVec<ChoiceId, Moves>,
    tokens: usize,
    size: usize,
}

impl Moves {
    pub fn is_open_on(&self, tokens: &TokenSet) -> bool {
        self.open
            .words()
            .iter()
            .zip(tokens.words())
            .any(|(a, b)| a & b != 0)
    }
}

impl AllMoves {
    pub fn size(draft: &Draft<'_>) -> usize {
        draft.grammar.tokens.len() + draft.grammar.productions.len()
    }

    pub fn fit(draft: &Draft<'_>) -> bool {
        limits::sets_fit(4 * draft.choices.len(), Self::size(draft))
    }

    pub fn new(draft: &Draft<'_>) -> Result<Self, Box<Diagnostic>> {
        if !Self::fit(draft) {
            return Err(draft.too_large(ChoiceId::of(RuleId::ACCEPT)));
        }
        let (count, size) = (draft.choices.len(), Self::size(draft));
        let mut all = Self {
            of: IdVec::new(),
            tokens: draft.grammar.tokens.len(),
            size,
        };
        let passing = passing(draft);
        let passes = |step: &Step| step.choice().is_some_and(|it| passing.contains(it));
        let (mut first, mut leads) = (
            IdVec::filled(IdSet::new(size), count),
            IdVec::filled(Vec::new(), count),
        );
        let mut trails = IdVec::filled(Vec::new(), count);
        for (id, choice) in draft.choices.enumerate() {
            for Branch { steps, .. } in &choice.branches {
                for &step in steps
                    .iter()
                    .take(steps.iter().take_while(|it| passes(it)).count() + 1)
                {
                    first[id].extend(all.own_move(step));
                    leads[id].extend(step.choice());
                }
                let last = steps
                    .iter()
                    .rev()
                    .take(steps.iter().rev().take_while(|it| passes(it)).count() + 1);
                trails[id].extend(last.filter_map(|it| it.choice()));
            }
        }
        propagate(&leads, &mut first);
        let mut open: IdVec<_, _> = first
            .enumerate()
            .map(|(id, it)| {
                if passing.contains(id) {
                    it.clone()
                } else {
                    IdSet::new(size)
                }
            })
            .collect();
        propagate(&trails, &mut open);
        let mut heights = IdVec::<ChoiceId, Option<usize>>::filled(None, count);
        for group in components(&leads)
            .into_iter()
            .filter(|group| group.len() == 1 && !leads[group[0]].contains(&group[0]))
        {
            heights[group[0]] = Some(
                1 + leads[group[0]]
                    .iter()
                    .filter_map(|&it| heights[it])
                    .max()
                    .unwrap_or(0),
            );
        }
        let moves = |id| Moves {
            first: first[id].clone(),
            open: open[id].clone(),
            can_pass: passing.contains(id),
            height: heights[id],
        };
        all.of = draft.choices.ids().map(moves).collect();
        Ok(all)
    }

    fn own_move(&self, step: Step) -> Option<MoveId> {
        match step {
            Step::Token(token) => Some(MoveId::new(TokenId::index(token))),
            Step::Reduce(production) => Some(MoveId::new(self.tokens + production.index())),
            Step::Choice(_) => None,
        }
    }

    fn passes(&self, step: Step) -> bool {
        step.choice().is_some_and(|it| self.of[it].can_pass)
    }

    pub fn first(&self, steps: &[Step]) -> IdSet<MoveId> {
        let mut first = IdSet::new(self.size);
        for &step in steps {
            first.extend(self.own_move(step));
            step.choice()
                .into_iter()
                .for_each(|it| _ = first.union_with(&self.of[it].first));
            if !self.passes(step) {
                break;
            }
        }
        first
    }

    /// Records the moves of a new choice.
    pub fn push(&mut self, branches: &[Branch]) {
        let empty = IdSet::new(self.size);
        let mut moves = Moves {
            first: empty.clone(),
            open: empty,
            can_pass: false,
            height: Some(1),
        };
        for Branch { steps, .. } in branches {
            moves.first.union_with(&self.first(steps));
            moves.can_pass |= steps.iter().all(|&it| self.passes(it));
            let height = steps.first().and_then(|it| self.of[it.choice()?].height);
            moves.height = moves.height.max(height.map(|it| it + 1));
            for &step in steps.iter().rev() {
                step.choice()
                    .into_iter()
                    .for_each(|it| _ = moves.open.union_with(&self.of[it].open));
                if !self.passes(step) {
                    break;
                }
            }
        }
        if moves.can_pass {
            moves.open.union_with(&moves.first);
        }
        self.of.push(moves);
    }
}

fn passing(draft: &Draft<'_>) -> IdSet<ChoiceId> {
    let mut passing = IdSet::new(draft.choices.len());
    for group in components(&draft.uses()) {
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for &id in &group {
                let passes = |step: &Step| step.choice().is_some_and(|it| passing.contains(it));
                if draft.choices[id]
                    .branches
                    .iter()
                    .any(|it| it.steps.iter().all(passes))
                {
                    grew |= passing.insert(id);
                }
            }
        }
    }
    passing
}
