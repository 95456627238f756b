//! One parser's tables and input, behind types that all parsers share.
//!
//! The searches are most of recovery's code. On these they are compiled once in a crate, and not
//! once for each of its parsers.

use alloc::vec::Vec;
use core::ops::Range;

use super::upcoming::{Glimpse, Upcoming};
use crate::contract::{Automaton, Endings, Language, ModeChange, Oracle, Source, Tables, Token};

pub struct SharedTables<'a, A> {
    automaton: &'a A,
    language: &'a Language<'a>,
    endings: Endings<'a>,
}

impl<'a, A> SharedTables<'a, A> {
    pub fn new(tables: &'a impl Tables<Automaton = A>) -> Self {
        Self {
            automaton: tables.automaton(),
            language: tables.language(),
            endings: tables.endings(),
        }
    }
}

impl<A: Automaton> Tables for SharedTables<'_, A> {
    type Automaton = A;

    fn automaton(&self) -> &A {
        self.automaton
    }

    fn language(&self) -> &Language<'_> {
        self.language
    }

    fn endings(&self) -> Endings<'_> {
        self.endings
    }
}

/// The methods of [`Upcoming`] and [`Source`] that are used ahead of the parser.
pub trait Lookahead<Spot> {
    fn glimpse(&mut self, parser: &mut dyn Oracle) -> Glimpse;
    fn leave_out(&mut self);
    fn insert(&mut self, token: Token);
    fn resume(&mut self, offset: usize);
    fn unfinished(&mut self, range: Range<usize>) -> Option<Token>;
    fn rivals(&mut self, token: Token, both_ways: bool) -> Vec<Token>;
    fn spot(&mut self) -> Spot;
    fn go_to(&mut self, spot: Spot);
    fn rename(&mut self, token: Token);
    fn change_mode(&mut self, change: ModeChange);
    fn has_text(&self) -> bool;
}

pub struct Input<'a, S, U> {
    pub source: &'a mut S,
    pub upcoming: &'a mut U,
}

impl<S: Source, U: Upcoming<S>> Lookahead<U::Spot> for Input<'_, S, U> {
    fn glimpse(&mut self, parser: &mut dyn Oracle) -> Glimpse {
        self.upcoming.glimpse(self.source, parser)
    }

    fn leave_out(&mut self) {
        self.upcoming.leave_out(self.source);
    }

    fn insert(&mut self, token: Token) {
        self.upcoming.insert(self.source, token);
    }

    fn resume(&mut self, offset: usize) {
        self.upcoming.resume(self.source, offset);
    }

    fn unfinished(&mut self, range: Range<usize>) -> Option<Token> {
        self.upcoming.unfinished(self.source, range)
    }

    fn rivals(&mut self, token: Token, both_ways: bool) -> Vec<Token> {
        self.upcoming.rivals(self.source, token, both_ways)
    }

    fn spot(&mut self) -> U::Spot {
        self.upcoming.spot(self.source)
    }

    fn go_to(&mut self, spot: U::Spot) {
        self.upcoming.go_to(self.source, spot);
    }

    fn rename(&mut self, token: Token) {
        self.source.rename(token);
    }

    fn change_mode(&mut self, change: ModeChange) {
        self.source.change_mode(change);
    }

    fn has_text(&self) -> bool {
        self.source.text().is_some()
    }
}
