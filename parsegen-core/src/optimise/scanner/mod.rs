//! A scanner's automaton as structured code, for the text that makes up nearly all of an input.
//!
//! The code only ever goes forwards, and never decodes a character. Wherever that will not do, it
//! gives up, and the runtime reads that one token again from the tables: to go back to a shorter
//! match, at a letter that is not ASCII, at an error, or past the states that fit in code. So the
//! code need not be complete, only right.
//!
//! `states` turns each state into tests of one byte, `contests` finds where those do not suffice,
//! `opening` takes shortcuts through the first,
//! and `structure` nests the rest as blocks and loops.

mod contests;
mod opening;
mod states;
mod structure;

pub use opening::OneByteToken;
pub use states::{ByteSet, Run};
pub use structure::{Arm, Block, Jump, Test};

use crate::base::ids::IdVec;
use crate::grammar::lexicon::{Lexicon, PatternId};
use crate::scanner::{Automaton, StateId};
use states::ByteState;

/// Past these, more code would cost more compile time than it saves.
const MOST_STATES: usize = 1_500;
const MOST_NESTING: usize = 80;

type States = IdVec<StateId, ByteState>;

/// What a match of a pattern is to the code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Skipped,
    /// A token, with nothing to run.
    Plain,
    WithCode,
    /// Not expected here, so a glance may give up on it.
    Unwanted,
}

pub struct Code {
    /// Bytes that are skipped, each by itself, before anything else.
    pub blanks: Option<ByteSet>,
    /// Looked up next. Unlike a branch to each, that cannot be mispredicted.
    pub one_byte_tokens: Vec<OneByteToken>,
    pub block: Block,
}

/// The code of a whole mode.
pub fn code(lexicon: &Lexicon, automaton: &Automaton, role: &dyn Fn(PatternId) -> Role) -> Code {
    let mut count = automaton.states.len().min(MOST_STATES);
    loop {
        let mut states = states::nearest(lexicon, automaton, count);
        let blanks = opening::take_blanks(&mut states, role);
        let one_byte_tokens = opening::take_one_byte_tokens(&mut states, role);
        if let Some(block) = structure::nest(&states, MOST_NESTING) {
            return Code {
                blanks,
                one_byte_tokens,
                block,
            };
        }
        count /= 2;
    }
}

/// Makes small scanners for the tokens that one state of a parser expects.
pub struct Glances(States);

impl Glances {
    pub fn new(lexicon: &Lexicon, automaton: &Automaton) -> Self {
        let count = automaton.states.len().min(MOST_STATES);
        Self(states::nearest(lexicon, automaton, count))
    }

    /// Code of at most `most_states`, which gives up on the tokens that it has no room for.
    pub fn glance(&self, role: &dyn Fn(PatternId) -> Role, most_states: usize) -> Option<Code> {
        let mut states = self.0.clone();
        let blanks = opening::take_blanks(&mut states, role);
        opening::keep_wanted(&mut states, role, most_states)?;
        Some(Code {
            blanks,
            one_byte_tokens: Vec::new(),
            block: structure::nest(&states, MOST_NESTING)?,
        })
    }
}
