//! A guess at what went wrong.

use alloc::vec::Vec;
use core::ops::{Add, Mul};

use super::trail::Trail;
use crate::contract::{State, Tables, Token};
use crate::recovery::input::{Edit, Place, Trial};
use crate::simulate::{Fork, Simulation};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    /// Whatever the search at the error found.
    Searched,
    /// Closing tokens are missing at the end of a line.
    Unclosed,
    /// A line stops in the middle of a phrase.
    CutLine,
    /// One token that opens or closes is missing, or one too many.
    Unbalanced,
    /// A word was meant as this keyword.
    Misspelt(Token),
    /// An action should have made a word this token, as if it had been declared.
    Undeclared(Token),
    /// This token lacks its closing quote.
    Unterminated(Token),
}

/// How unlikely a hypothesis is. It decides only among those that parse equally far.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost(usize);

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Mul<usize> for Cost {
    type Output = Self;

    fn mul(self, count: usize) -> Self {
        Self(self.0 * count)
    }
}

impl Cost {
    /// Of a word that stands nowhere else.
    pub const MISSPELLING: Self = Self(1);
    pub const AT_LINE_END: Self = Self(2);
    /// Of each closer after the first that is missing there.
    pub const FURTHER_CLOSER: Self = Self(3);
    /// Only to lose a tie.
    pub const SLIGHT: Self = Self(1);
    pub const QUOTE: Self = Self(3);
    pub const UNDECLARED: Self = Self(3);
    /// Of one token inserted or deleted, with no other clue.
    pub const EDIT: Self = Self(4);
    pub const EARLIER_EDIT: Self = Self(5);
    pub const MISSPELT_COMMON_WORD: Self = Self(6);
    /// A stray closer is likelier, and odd indentation often looks like one missing.
    pub const OPENER: Self = Self(9);
    pub const JUMP: Self = Self(50);
    pub const LOST_BLOCK: Self = Self(100);
    /// Of each line that stays at odds with its indentation.
    pub const MISALIGNED_LINE: Self = Self(4);
}

pub struct Hypothesis {
    /// The edits start before this token of the trail.
    pub at: usize,
    pub edits: Vec<Edit>,
    /// In place of making its edits, which only say what is wrong, it takes up another stack.
    pub jump: Option<Jump>,
    pub cause: Cause,
    pub cost: Cost,
}

#[derive(Clone, Copy)]
pub enum Jump {
    /// To the stack before this token of the trail.
    Like(usize),
    Restart(State),
}

impl Hypothesis {
    pub fn new(at: usize, edits: Vec<Edit>, cause: Cause, cost: Cost) -> Self {
        Self {
            at,
            edits,
            jump: None,
            cause,
            cost,
        }
    }

    /// The edits to make, and where they start.
    pub fn start<T: Tables, Spot: Place>(
        &self,
        simulation: &mut Simulation<'_, T>,
        trail: &Trail<Spot>,
    ) -> (Trial<Spot>, &[Edit]) {
        let own = trail.footprints[self.at].trial;
        let fork = match self.jump {
            None => return (own, &self.edits),
            Some(Jump::Like(other)) => trail.footprints[other].trial.fork,
            Some(Jump::Restart(state)) => simulation.settle(Fork::on_real(0, state)),
        };
        (Trial { fork, ..own }, &[])
    }

    /// Whether the real parser can follow it from the wrong token.
    pub fn is_ahead<Spot: Place>(&self, trail: &Trail<Spot>) -> bool {
        self.at == trail.last() && self.jump.is_none()
    }
}
