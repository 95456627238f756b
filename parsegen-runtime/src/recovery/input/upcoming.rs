//! What recovery needs of the input, whichever lexer reads it.

use alloc::vec::Vec;
use core::hash::Hash;
use core::ops::Range;

use crate::Span;
use crate::contract::{Oracle, Source, Token};
use crate::stepwise::Lexeme;

/// A token that was read ahead of its turn.
#[derive(Clone, Copy)]
pub struct Glimpse {
    pub token: Token,
    pub span: Span,
}

/// A place between two tokens.
pub trait Place: Copy + Hash {
    /// It is greater for a later one.
    fn progress(&self) -> usize;
}

pub trait Upcoming<S: Source> {
    type Spot: Place;

    /// The start of the input, if it can go back that far.
    const START: Option<Self::Spot> = None;

    /// Reads a token in its turn, before any error.
    #[inline(always)]
    fn lex_quickly(&mut self, source: &mut S, parser: &mut impl Oracle) -> Token {
        source.lex(parser)
    }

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

    /// Goes on from this offset of the text.
    fn resume(&mut self, _source: &mut S, _offset: usize) {}

    /// The token that the text of `_range` is an unfinished start of.
    fn unfinished(&self, _source: &mut S, _range: Range<usize>) -> Option<Token> {
        None
    }

    /// What an action could have made `_token`, and if `_both_ways`, what it could have made it from.
    fn rivals(&self, _source: &mut S, _token: Token, _both_ways: bool) -> Vec<Token> {
        Vec::new()
    }

    /// From now on the word at `_span` is that rival, whatever its action says.
    fn learn(&mut self, _source: &mut S, _span: Span, _rival: Token) {}

    fn spot(&mut self, source: &mut S) -> Self::Spot;

    fn go_to(&mut self, source: &mut S, spot: Self::Spot);
}
