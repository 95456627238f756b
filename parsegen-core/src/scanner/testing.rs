//! Automata for the tests beside the passes.

use super::Automaton;
use crate::grammar::lexicon::ModeId;
use crate::grammar::testing::{lines, read};

pub fn automaton(grammar: &str) -> Automaton {
    read(grammar).1.scanner.modes[ModeId::DEFAULT].clone()
}

/// A line for each state: its winning pattern, and an example character for each edge.
pub fn show(automaton: &Automaton) -> String {
    let examples = automaton.alphabet.examples();
    lines(automaton.states.enumerate().map(|(id, state)| {
        let mut line = format!("{id}:");
        let mut shown = Vec::new();
        for (column, next) in state.next.enumerate() {
            if let Some(next) = next.filter(|next| !shown.contains(next)) {
                line += &format!(" {:?}->{next}", String::from_utf8_lossy(&examples[&column]));
                shown.push(next);
            }
        }
        line + &state
            .winner()
            .map(|pattern| format!(" matches {pattern}"))
            .unwrap_or_default()
    }))
}
