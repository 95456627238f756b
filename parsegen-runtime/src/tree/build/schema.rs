//! What a grammar says of its trees.

use crate::tree::entry::{Field, Form};

pub struct Schema<'a> {
    /// By reduction.
    pub makings: &'a [Making<'a>],
    /// The number that a match of the first pattern gives.
    pub first_pattern: usize,
    /// By pattern, the form of its trivia if it is a skip.
    pub skips: &'a [Form],
}

/// What one reduction does to the tree.
pub struct Making<'a> {
    pub len: usize,
    /// With none, it makes no node, and its symbols stay as they are.
    pub form: Option<Form>,
    /// Each for the symbol at a position.
    pub fields: &'a [(usize, Field)],
}

/// The forms of a start symbol.
#[derive(Clone, Copy)]
pub struct Root {
    /// Of a root that no alternative makes. Those of its alternatives follow.
    pub bare: Form,
    pub last: Form,
}
