//! A scanner's automaton as structured code, for the text that makes up nearly all of an input.
//!
//! The code only ever goes forwards, and never decodes a character. Wherever that will not do, it
//! gives up, and the runtime reads that one token again from the tables: to go back to a shorter
//! match, at a letter that is not ASCII, at an error, or past the states that fit in code. So the
//! code need not be complete, only right.
//!
//! `states` turns each state into tests of one byte, and `structure` nests those as blocks and loops.

mod states;
mod structure;

pub use states::{ByteSet, Run};
pub use structure::{Arm, Block, Jump, Test};

use crate::scanner::Automaton;

/// Past these, more code would cost more compile time than it saves.
const MOST_STATES: usize = 1_500;
const MOST_NESTING: usize = 80;

pub fn code(automaton: &Automaton) -> Block {
    let mut count = automaton.states.len().min(MOST_STATES);
    loop {
        if let Some(block) = structure::nest(&states::nearest(automaton, count), MOST_NESTING) {
            return block;
        }
        count /= 2;
    }
}
