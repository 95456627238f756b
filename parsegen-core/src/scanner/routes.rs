//! A shortest text for each state of an automaton, as examples.

use std::collections::HashMap;

use super::alphabet::Column;
use super::automaton::{Automaton, StateId};
use crate::base::ids::IdVec;
use crate::base::order::Order;

pub struct Routes {
    /// For each state but the start, the edge by which its text reaches it.
    last_steps: IdVec<StateId, Option<(StateId, Column)>>,
    characters: HashMap<Column, Vec<u8>>,
}

impl Routes {
    pub fn new(automaton: &Automaton) -> Self {
        let characters = automaton.alphabet.examples();
        let mut columns: Vec<Column> = characters.keys().copied().collect();
        // Letters and digits read best, and control characters worst.
        columns.order_by(|column| {
            let first = characters[column][0];
            (
                !first.is_ascii_lowercase(),
                !first.is_ascii_alphanumeric(),
                !first.is_ascii_graphic(),
                first.is_ascii_control(),
                *column,
            )
        });
        let mut last_steps = IdVec::filled(None, automaton.states.len());
        // States are numbered by their distance from the start.
        for (id, state) in automaton.states.enumerate() {
            for &column in &columns {
                if let Some(next) = state.next[column].filter(|&next| next != StateId::START) {
                    last_steps[next] = last_steps[next].or(Some((id, column)));
                }
            }
        }
        Self {
            last_steps,
            characters,
        }
    }

    pub fn to(&self, mut state: StateId) -> Vec<Column> {
        let mut text = Vec::new();
        while let Some((previous, column)) = self.last_steps[state] {
            text.push(column);
            state = previous;
        }
        text.reverse();
        text
    }

    pub fn bytes(&self, state: StateId) -> Vec<u8> {
        self.to(state)
            .iter()
            .flat_map(|column| self.characters[column].clone())
            .collect()
    }

    pub fn example(&self, state: StateId) -> String {
        String::from_utf8_lossy(&self.bytes(state)).into_owned()
    }
}
