//! The part of a parser that makes something of the input.

use alloc::boxed::Box;

use super::backlog::Backlog;
use super::event::{Amendment, Event};
use super::hints::out_of_step;
use super::ids::{Reduction, Slot, Symbol, Token};
use super::source::Source;
use super::splits::Transfer;
use crate::{Span, SyntaxError};

/// Hears of each shift and reduction. It is lent the source, for tokens' values and `%param`s.
pub trait Sink<S: Source> {
    /// Only then need it be given every [`Event`].
    const BUILDS_TREE: bool = false;

    /// The token's value is in the source's payload.
    fn shift(&mut self, source: &mut S, token: Token, span: Span);

    /// Makes the reduction, and then calls `after` with it.
    fn reduce<A: AfterReduce>(
        &mut self,
        source: &mut S,
        reduction: Reduction,
        after: A,
    ) -> Result<A::Output, Failure<S::Error>>;

    /// Shifts a token that a repair made up, with the value that `%insert` gives it.
    fn insert(
        &mut self,
        _source: &mut S,
        _token: Token,
        _span: Span,
    ) -> Result<(), Failure<S::Error>> {
        Ok(())
    }

    /// Shifts `error`.
    fn shift_error(&mut self, _cause: &SyntaxError, _span: Span) {}

    /// Drops the last symbol that is not yet reduced, as recovery through `error` pops it.
    fn discard(&mut self, _symbol: Symbol) {}

    /// What actions have asked of that recovery.
    fn requests(&mut self) -> Option<&mut Requests> {
        None
    }

    /// Only the sink of a GLR parser is asked for this.
    fn backlog(&mut self) -> &mut Backlog<S::Value> {
        out_of_step()
    }

    /// Moves the last symbol that is not yet reduced to a slot, or one from there.
    fn transfer(&mut self, _symbol: Symbol, _transfer: Transfer, _slot: Slot) {}

    /// Makes one symbol of the last two, which are readings of the rule of `_reduction`.
    fn merge(&mut self, _reduction: Reduction) {}

    #[inline(always)]
    fn witness(&mut self, _event: Event) {}

    fn amend(&mut self, _amendment: Amendment<'_>) {}
}

/// What a driver does once a reduction is made.
///
/// A sink could simply return, but then the driver would look up the reduction's length and goto
/// in tables. Called from each arm of the sink's `match`, with a constant, this compiles to code
/// made for that production, and often to a direct jump into the next one.
pub trait AfterReduce {
    type Output;
    fn reduced(self, reduction: Reduction) -> Self::Output;
}

impl AfterReduce for () {
    type Output = ();
    #[inline(always)]
    fn reduced(self, _: Reduction) {}
}

/// A rule's action failed. Boxed, so that the result of a reduction fits in registers.
pub struct Failure<E>(Box<(Span, E)>);

impl<E> Failure<E> {
    #[cold]
    pub fn new(span: Span, error: E) -> Self {
        Self(Box::new((span, error)))
    }

    pub fn span(&self) -> Span {
        self.0.0
    }

    pub fn into_parts(self) -> (Span, E) {
        *self.0
    }
}

/// What `$errok()` and `$reject(…)` work on.
#[derive(Clone)]
pub struct Requests {
    pub(crate) errok: bool,
    pub(crate) rejected: bool,
}

impl Requests {
    pub const EMPTY: Self = Self {
        errok: false,
        rejected: false,
    };

    pub fn errok(&mut self) {
        self.errok = true;
    }

    pub fn reject<T, E>(&mut self, error: impl Into<E>) -> Result<T, E> {
        self.rejected = true;
        Err(error.into())
    }
}
