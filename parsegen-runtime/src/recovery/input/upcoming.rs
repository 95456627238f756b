//! What recovery needs of the input, whichever lexer reads it.

use core::hash::Hash;

use crate::Span;
use crate::contract::{Oracle, Source, Token};
use crate::stepwise::Lexeme;

/// A token that was read ahead of its turn.
#[derive(Clone, Copy)]
pub struct Glimpse {
    pub token: Token,
    pub span: Span,
}

pub trait Upcoming<S: Source> {
    /// A place between two tokens.
    type Spot: Copy + Hash;

    /// Reads a token in its turn.
    fn next(&mut self, source: &mut S, parser: &mut dyn Oracle) -> Lexeme<S>;

    /// Goes back before what [`next`](Self::next) just gave.
    fn put_back(&mut self, source: &mut S, lexeme: Lexeme<S>);

    /// Reads a token ahead of its turn. Afterwards the caller must [go back](Self::go_to).
    fn glimpse(&mut self, source: &mut S, parser: &mut dyn Oracle) -> Glimpse;

    /// Goes on as if the token that was just read were not there.
    fn leave_out(&mut self, _source: &mut S) {}

    /// Goes on as if `token` had just been read.
    fn insert(&mut self, _source: &mut S, _token: Token) {}

    fn spot(&mut self, source: &mut S) -> Self::Spot;

    fn go_to(&mut self, source: &mut S, spot: Self::Spot);

    /// It is greater for a later spot.
    fn progress(spot: &Self::Spot) -> usize;
}
