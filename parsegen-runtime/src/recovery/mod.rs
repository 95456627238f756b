//! Parsing that goes on after errors, and parsing a token at a time. Both use a slower, steppable
//! engine than the plain parse, and a program that calls neither links none of this.

mod error_rules;
mod leaps;
mod lookahead;
#[allow(missing_docs)]
pub mod push;
mod repair;
mod run;
mod search;
mod session;
pub mod trail;

use alloc::vec::Vec;

pub use run::recover;

use crate::{BoxError, ParseError, Span};

/// What a generated `recover` returns.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[must_use]
pub struct Recovered<T, E = BoxError> {
    /// `None` if the parser could not reach the end with every value in hand: a repair inserted a
    /// token that has a value and no `%insert`, input had to be skipped, or an action failed.
    pub value: Option<T>,
    /// In the order found. It is not empty if `value` is `None`.
    pub errors: Vec<ParseError<E>>,
}

impl<T, E> Recovered<T, E> {
    /// The value if there were no errors, else all the errors.
    pub fn into_result(self) -> Result<T, Vec<ParseError<E>>> {
        match self.value {
            Some(value) if self.errors.is_empty() => Ok(value),
            _ => Err(self.errors),
        }
    }
}

/// One edit that `recover` made to the tokens so that parsing could go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Repair {
    kind: RepairKind,
    token: &'static str,
    span: Span,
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

    /// The token, named as [`ParseError::expected`] names it.
    pub fn token(&self) -> &'static str {
        self.token
    }

    /// The text to delete, or the zero-width place to insert at.
    pub fn span(&self) -> Span {
        self.span
    }
}
