//! The state of a parse that goes a move at a time, and why one stops.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::checkpoints::CheckpointedStack;
use crate::Span;
use crate::contract::{Failure, State, Symbol, Undecided};
use crate::report::{History, Refusal};
use crate::simulate::StateStack;

/// What lasts from one token to the next.
#[derive(Clone)]
pub struct Session {
    pub stack: CheckpointedStack,
    pub history: History,
    /// Some symbol has no value, so the sink hears nothing more. Only the syntax is still checked.
    pub values_lost: bool,
    /// Where `%insert auto` last made a value.
    pub(super) made_up: Option<usize>,
    /// Kept only for `error` rules, which must drop the symbols that they pop.
    pub(super) symbols: Option<Vec<Unreduced>>,
}

#[derive(Clone)]
pub(super) struct Unreduced {
    pub symbol: Symbol,
    /// `None` if it is empty.
    pub start: Option<usize>,
}

impl Session {
    pub fn new(start: State) -> Self {
        Self::resumed(StateStack::new(start), History::default())
    }

    pub fn resumed(states: StateStack, history: History) -> Self {
        Self {
            stack: CheckpointedStack::new(states),
            history,
            values_lost: false,
            made_up: None,
            symbols: None,
        }
    }

    /// Goes on with a stack that the values do not match, and no `error` rule to go back to.
    pub fn start_over(&mut self, states: StateStack) {
        *self = Self::resumed(states, History::default());
        self.values_lost = true;
    }
}

/// Why a token that fits could not be taken.
pub enum Halt<E> {
    Failed {
        failure: Failure<E>,
        /// Where the symbols of the action's rule began, if there are `error` rules and any did.
        start: Option<usize>,
    },
    TooDeep,
    Undecided(Box<Undecided>),
}

impl<E> From<Box<Undecided>> for Halt<E> {
    fn from(why: Box<Undecided>) -> Self {
        Self::Undecided(why)
    }
}

impl<E> Halt<E> {
    pub fn into_refusal(self, lookahead: Span) -> Refusal<E> {
        match self {
            Self::Failed { failure, .. } => Refusal::Action(failure),
            Self::TooDeep => Refusal::TooDeep(lookahead),
            Self::Undecided(why) => Refusal::Undecided(why),
        }
    }
}
