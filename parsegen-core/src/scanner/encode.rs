//! An automaton as the numbers that the runtime's `ModeTables` holds. That type explains them.

use super::automaton::{Automaton, State};
use crate::base::ids::Id;
use crate::grammar::TokenId;
use crate::grammar::lexicon::{Lexicon, ModeChange, ModeId, PatternId};

/// The number that a scanner gives for a match of each pattern.
pub type Numbering<'a> = &'a dyn Fn(PatternId) -> usize;

pub struct ModeTables {
    pub narrow: Vec<usize>,
    pub wide_starts: Vec<usize>,
    pub wide_columns: Vec<usize>,
    /// A row for each state, with the dead state first.
    pub transitions: Vec<Vec<usize>>,
    pub matches: Vec<usize>,
    pub goals: Vec<usize>,
    pub must_be_left: bool,
}

impl ModeTables {
    pub fn new(
        lexicon: &Lexicon,
        mode: ModeId,
        automaton: &Automaton,
        number: Numbering<'_>,
    ) -> Self {
        let Automaton { alphabet, states } = automaton;
        let by_state = |value: &dyn Fn(&State) -> usize| {
            [0].into_iter().chain(states.iter().map(value)).collect()
        };
        let row = |state: &State| {
            state
                .next
                .iter()
                .map(|next| next.map_or(0, |next| next.index() + 1))
                .collect()
        };
        let columns = states.as_slice()[0].next.len();
        let goal = |state: &State| {
            state
                .goal
                .and_then(|goal| lexicon.patterns[goal].token)
                .unwrap_or(TokenId::ERROR)
                .index()
        };
        Self {
            narrow: alphabet
                .narrow
                .iter()
                .map(|column| column.index())
                .collect(),
            wide_starts: alphabet
                .wide
                .iter()
                .map(|stretch| stretch.start as usize)
                .collect(),
            wide_columns: alphabet
                .wide
                .iter()
                .map(|stretch| stretch.column.index())
                .collect(),
            transitions: [vec![0; columns]]
                .into_iter()
                .chain(states.iter().map(row))
                .collect(),
            matches: by_state(&|state| state.winner().map_or(0, number)),
            goals: by_state(&goal),
            must_be_left: must_be_left(lexicon, mode, automaton),
        }
    }
}

/// Whether it is a mistake for the input to end in this mode, which no rule could notice: all that
/// the mode reads is skipped, and a line break would not leave it either.
fn must_be_left(lexicon: &Lexicon, mode: ModeId, automaton: &Automaton) -> bool {
    let mut patterns = lexicon.modes[mode]
        .patterns
        .iter()
        .map(|&id| &lexicon.patterns[id]);
    let leaves = |line_break: &[u8]| {
        let columns: Vec<_> = line_break
            .iter()
            .map(|&byte| automaton.alphabet.narrow[usize::from(byte)])
            .collect();
        let winner = automaton.after(&columns).and_then(State::winner);
        winner.is_some_and(|winner| lexicon.patterns[winner].mode_change == Some(ModeChange::Pop))
    };
    mode != ModeId::DEFAULT
        && patterns.all(|pattern| pattern.token.is_none())
        && !leaves(b"\n")
        && !leaves(b"\r\n")
}
