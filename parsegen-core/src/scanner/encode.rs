//! An automaton as the numbers that the runtime's `ModeTables` holds. That type explains them.

use std::collections::HashMap;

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
    pub contenders: Vec<usize>,
    pub goals: Vec<usize>,
    pub patterns: Vec<usize>,
    pub must_be_left: bool,
}

impl ModeTables {
    /// The grammar has this many `tokens`.
    pub fn of_mode(
        lexicon: &Lexicon,
        mode: ModeId,
        automaton: &Automaton,
        tokens: usize,
        number: Numbering<'_>,
    ) -> Self {
        let mut tables = Self::of_sequel(automaton);
        let mut lists = HashMap::new();
        for (id, state) in automaton.states.enumerate() {
            tables.matches[id.index() + 1] = match *lexicon.contenders(&state.matches) {
                [] => 0,
                [only] if lexicon.patterns[only].matches_anywhere() => number(only),
                ref list => *lists.entry(list).or_insert_with(|| {
                    let code = tokens + lexicon.patterns.len() + tables.contenders.len();
                    tables.contenders.push(list.len());
                    tables.contenders.extend(list.iter().map(|id| id.index()));
                    code
                }),
            };
            let goal = state.goal.and_then(|goal| lexicon.patterns[goal].token);
            tables.goals[id.index() + 1] = goal.unwrap_or(TokenId::ERROR).index();
        }
        if lexicon.modes.len() > 1 {
            tables.patterns = lexicon.modes[mode]
                .patterns
                .iter()
                .map(|id| id.index())
                .collect();
        }
        tables.must_be_left = must_be_left(lexicon, mode, automaton);
        tables
    }

    /// Tables that only tell whether there is a match.
    pub fn of_sequel(automaton: &Automaton) -> Self {
        let Automaton { alphabet, states } = automaton;
        let row = |state: &State| {
            state
                .next
                .iter()
                .map(|next| next.map_or(0, |next| next.index() + 1))
                .collect()
        };
        let columns = states.as_slice()[0].next.len();
        let matches = states.iter().map(|state| state.matches.len());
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
            matches: [0].into_iter().chain(matches).collect(),
            contenders: Vec::new(),
            goals: vec![0; states.len() + 1],
            patterns: Vec::new(),
            must_be_left: false,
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
        let winner = automaton.after_text(line_break).and_then(State::winner);
        let leaves = |change| matches!(change, ModeChange::Pop | ModeChange::Switch(_));
        winner.is_some_and(|winner| lexicon.patterns[winner].changes().any(leaves))
    };
    mode != ModeId::DEFAULT
        && patterns.all(|pattern| pattern.token.is_none())
        && !leaves(b"\n")
        && !leaves(b"\r\n")
}
