//! What every way of recovering works on.

use alloc::vec::Vec;

use crate::ParseError;
use crate::contract::{Sink, Source, Tables, Token};
use crate::report::{Refusal, Reporter};
use crate::stepwise::{Halt, Lexeme, Lookahead, Stepper};

pub struct Recoverer<'p, T, S: Source, K> {
    pub stepper: Stepper<'p, T, S, K>,
    pub lookahead: Lookahead<S>,
    pub reporter: Reporter,
    pub errors: Vec<ParseError<S::Error>>,
}

/// Where a parse stands after one token, or one error.
pub enum Status {
    GoOn,
    Accepted,
    GaveUp,
}

pub type Progress<E> = Result<Status, Halt<E>>;

impl<T: Tables, S: Source, K: Sink<S>> Recoverer<'_, T, S, K> {
    pub fn peek(&mut self, index: usize) -> Token {
        self.lookahead.peek(self.stepper.source, index)
    }

    pub fn word(&mut self, refusal: Refusal<S::Error>) -> ParseError<S::Error> {
        self.reporter.error(self.stepper.source.text(), refusal)
    }

    /// The error of a lexeme that cannot come next.
    pub fn error_at(&mut self, lexeme: &mut Lexeme<S>) -> ParseError<S::Error> {
        let refusal = self.stepper.refuse(lexeme);
        self.word(refusal)
    }
}
