//! What a syntax tree is built from.

use super::backlog::Unheard;
use super::ids::{Reduction, Token};
use crate::Span;

/// Unlike a sink's values, these go on after any error, and follow only one of merged readings.
#[derive(Clone, Copy)]
pub enum Event {
    Shift(Unheard),
    Reduce(Reduction),
    /// From here on, recovery may pass over text without a word.
    WrongToken,
    /// A token is left out. Under GLR this can come before the shifts of earlier tokens.
    Drop(Token, Span),
    /// `error` takes the place of all but the first `kept` symbols that are not yet reduced.
    Error {
        kept: usize,
    },
    /// The parser takes up a stack that has nothing to do with those symbols.
    StartOver,
}

/// Hindsight has shown that tokens were misread. `unheard` counts those whose shifts are
/// still to come, from a GLR parser's backlog or from a repair.
#[derive(Clone, Copy)]
pub enum Amendment<'a> {
    /// It is the last `count` of them.
    Retract { count: usize, unheard: usize },
    /// The shifts and drops that should have come in place of those, and of all tokens since.
    Correct { events: &'a [Event], unheard: usize },
}

/// Hears of the matches of skips, each at least once, before the token after it is shifted.
pub trait Skipped {
    /// `_found` is as in [`ModeTables::matches`](crate::scanner::ModeTables::matches).
    #[inline(always)]
    fn note(&self, _found: Token, _span: Span) {}
}

impl Skipped for () {}
