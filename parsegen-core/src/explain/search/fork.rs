//! A conflict as the searches see it.

use crate::grammar::{ProductionId, TokenId};
use crate::tables::lr::StateId;

/// A cell, and two of the actions that claim it.
#[derive(Clone, Copy)]
pub struct Fork {
    pub state: StateId,
    pub token: TokenId,
    /// Only the first can be a shift.
    pub sides: [Side; 2],
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Side {
    Shift,
    Reduce(ProductionId),
}
