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
mod routes;
#[cfg(test)]
pub(crate) mod testing;

pub use alphabet::{Alphabet, Column};
pub use automaton::{Automaton, State, StateId};
pub use encode::{ModeTables, Numbering};
pub use routes::Routes;

use crate::base::ids::IdVec;
use crate::grammar::lexicon::{Lexicon, ModeId, Pattern, PatternId, SequelId};

#[derive(Clone, Debug, Default)]
pub struct Scanner {
    pub modes: IdVec<ModeId, Automaton>,
    pub sequels: IdVec<SequelId, Automaton>,
}

/// The first automaton that is past the limits.
pub enum TooLarge {
    Mode(ModeId),
    Sequel(SequelId),
}

pub fn build(lexicon: &Lexicon) -> Result<Scanner, TooLarge> {
    let automaton = |lexicon: &Lexicon, patterns: &[PatternId]| {
        determinise::automaton(lexicon, patterns).map(minimise::merge_equivalent)
    };
    let mut scanner = Scanner::default();
    for (id, mode) in lexicon.modes.enumerate() {
        scanner
            .modes
            .push(automaton(lexicon, &mode.patterns).ok_or(TooLarge::Mode(id))?);
    }
    for (id, sequel) in lexicon.sequels.enumerate() {
        // A lexicon of one lazy pattern, since the first match settles a condition.
        let mut own = Lexicon {
            bytes: lexicon.bytes,
            ..Lexicon::default()
        };
        let pattern = own.patterns.push(Pattern {
            is_lazy: true,
            ..Pattern::plain(None, sequel.hir.clone(), sequel.loc)
        });
        scanner
            .sequels
            .push(automaton(&own, &[pattern]).ok_or(TooLarge::Sequel(id))?);
    }
    Ok(scanner)
}
