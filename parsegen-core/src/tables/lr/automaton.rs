//! A finished automaton.

use super::conflict::Conflict;
use super::precedence::Resolved;
use super::state::{State, StateId, prune};
use crate::base::ids::IdVec;
use crate::grammar::{Grammar, Resolution};

#[derive(Clone, Debug)]
pub struct Automaton {
    /// State `i` is the start state of `Grammar::entries()[i]`.
    pub states: IdVec<StateId, State>,
    pub conflicts: Vec<Conflict>,
    pub resolved: Vec<Resolved>,
}

impl Automaton {
    pub fn shift_reduce(&self) -> usize {
        self.conflicts.iter().filter(|cell| cell.shift).count()
    }

    /// A cell with three reductions counts as two conflicts.
    pub fn reduce_reduce(&self) -> usize {
        let extra_reductions = |cell: &Conflict| cell.reductions.len() - 1;
        self.conflicts.iter().map(extra_reductions).sum()
    }

    /// Drops the states that only a shift which lost to precedence led to.
    pub(super) fn drop_unreachable(&mut self, grammar: &Grammar) {
        let kept_its_shift = |choice: &Resolved| choice.resolution == Resolution::Shift;
        if self.resolved.iter().all(kept_its_shift) {
            return;
        }
        let new_ids = prune(grammar, &mut self.states);
        let renumber = |state: &mut StateId| match new_ids[*state] {
            Some(new_id) => {
                *state = new_id;
                true
            }
            None => false,
        };
        self.conflicts.retain_mut(|cell| renumber(&mut cell.state));
        self.resolved
            .retain_mut(|choice| renumber(&mut choice.state));
    }
}
