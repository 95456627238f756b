//! The edits that a recovery made.

use crate::Span;

/// One edit that `recover` made to the tokens so that parsing could go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Repair {
    pub(crate) kind: RepairKind,
    pub(crate) token: &'static str,
    pub(crate) span: Span,
}

/// What a [`Repair`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RepairKind {
    /// A missing token was made up.
    Insert,
    /// A token, or text that is no token, was left out.
    Delete,
}

impl Repair {
    /// What it does.
    pub fn kind(&self) -> RepairKind {
        self.kind
    }

    /// The token, named as [`ParseError::expected`](crate::ParseError::expected) names it.
    pub fn token(&self) -> &'static str {
        self.token
    }

    /// The text to delete, or the zero-width place to insert at.
    pub fn span(&self) -> Span {
        self.span
    }
}
