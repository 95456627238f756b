//! What a repair can do to the coming input.

use crate::contract::Token;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edit {
    Insert(Token),
    Delete,
    Keep,
    /// Leaves out the text up to this offset, whatever tokens it would make.
    Resume(usize),
}
