//! The built-in lexer's automata, one for each mode. Generated parsers and the `parsegen` command
//! run the same ones.
//!
//! An automaton reads characters, not bytes. Over bytes, `\w` alone takes hundreds of states, and
//! every state that can go on with a letter needs its own copy of them. So `alphabet` first groups
//! the characters that no pattern tells apart, `determinise` has regex-automata build the automaton
//! over those groups, and `minimise` merges the states that are alike.

mod alphabet;
mod automaton;
mod determinise;
mod encode;
mod minimise;
#[cfg(test)]
pub(crate) mod testing;

pub use alphabet::{Alphabet, Column};
pub use automaton::{Automaton, State, StateId};
pub use encode::{ModeTables, Numbering};

use crate::base::ids::IdVec;
use crate::grammar::lexicon::{Lexicon, ModeId};

pub type Scanner = IdVec<ModeId, Automaton>;

/// Fails with the first mode whose automaton is past the limits.
pub fn build(lexicon: &Lexicon) -> Result<Scanner, ModeId> {
    let automaton = |mode: ModeId| {
        let automaton =
            determinise::automaton(lexicon, &lexicon.modes[mode].patterns).ok_or(mode)?;
        Ok(minimise::merge_equivalent(automaton))
    };
    lexicon.modes.ids().map(automaton).collect()
}
