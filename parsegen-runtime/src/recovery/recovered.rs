//! The result of a parse that went on after errors.

use alloc::vec::Vec;

use crate::{BoxError, ParseError};

/// What a generated `recover` returns.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[must_use]
pub struct Recovered<T, E = BoxError> {
    /// `None` if the parser could not reach the end with every value in hand: it had to make up a
    /// token that has a value and no `%insert`, or to skip input without `%insert auto`, or an action failed.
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
