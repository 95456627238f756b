//! One mode's automaton.

use super::alphabet::{Alphabet, Column};
use crate::base::graph::{components, reachable};
use crate::base::ids::IdVec;
use crate::grammar::lexicon::{Lexicon, PatternId};
use crate::id_type;

id_type!(pub StateId);

impl StateId {
    pub const START: Self = Self(0);
}

#[derive(Clone, Debug)]
pub struct Automaton {
    pub alphabet: Alphabet,
    /// All are reached from the start.
    pub states: IdVec<StateId, State>,
}

#[derive(Clone, Debug)]
pub struct State {
    /// The patterns that match the text which leads here. The first that can match there wins.
    pub matches: Vec<PatternId>,
    /// Of those that can win here or further on, the one that would win a tie. It is what a message
    /// says is unterminated. Only the start state of a mode that matches nothing has none.
    pub goal: Option<PatternId>,
    /// `None` where no match could follow.
    pub next: IdVec<Column, Option<StateId>>,
}

impl State {
    pub fn winner(&self) -> Option<PatternId> {
        self.matches.first().copied()
    }
}

impl Automaton {
    /// Where these columns lead from the start.
    pub fn after(&self, columns: &[Column]) -> Option<&State> {
        let step = |state: StateId, &column: &Column| self.states[state].next[column];
        Some(&self.states[columns.iter().try_fold(StateId::START, step)?])
    }

    /// Where `text` leads from the start.
    pub fn after_text(&self, text: &[u8]) -> Option<&State> {
        self.after(&self.alphabet.columns(text))
    }

    /// For each state, those that have an edge to it.
    pub fn predecessors(&self) -> IdVec<StateId, Vec<StateId>> {
        let mut predecessors =
            IdVec::<StateId, Vec<StateId>>::filled(Vec::new(), self.states.len());
        for (id, state) in self.states.enumerate() {
            for &next in state.next.iter().flatten() {
                if predecessors[next].last() != Some(&id) {
                    predecessors[next].push(id);
                }
            }
        }
        predecessors
    }

    /// Whether it can read any amount of text past a match, and then have to go back to that
    /// match. It does on `/*a/*a/*a…`, if `/` is a token too.
    pub fn can_rescan(&self, lexicon: &Lexicon) -> bool {
        let is_sure = |state: &State| {
            state
                .matches
                .iter()
                .any(|&id| lexicon.patterns[id].matches_anywhere())
        };
        let unmatched_successors = |state: &State| {
            let mut next: Vec<_> = state.next.iter().flatten().copied().collect();
            next.retain(|&next| !is_sure(&self.states[next]));
            next.dedup();
            next
        };
        let edges: IdVec<StateId, _> = self.states.iter().map(unmatched_successors).collect();
        let matching = self
            .states
            .ids()
            .filter(|&id| !self.states[id].matches.is_empty());
        let past_a_match = reachable(&edges, matching);
        components(&edges).iter().any(|component| {
            let first = component[0];
            past_a_match.contains(first) && (component.len() > 1 || edges[first].contains(&first))
        })
    }
}
