//! What every way of recovering works on.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::input::{Explorer, Upcoming};
use crate::contract::{Sink, Source, Tables, Token};
use crate::report::{Refusal, Reporter};
use crate::stepwise::{Halt, Lexeme, Stepper};
use crate::{ParseError, Span};

pub struct Recoverer<'p, T, S: Source, K, U> {
    pub stepper: Stepper<'p, T, S, K>,
    pub upcoming: U,
    /// What a repair has still to do to the coming tokens.
    pub script: VecDeque<Edit>,
    /// Where the last token that was shifted or dropped ends.
    pub end: usize,
    pub reporter: Reporter,
    pub errors: Vec<ParseError<S::Error>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edit {
    Insert(Token),
    Delete,
    Keep,
}

/// Where a parse stands after one token, or one error.
pub enum Status {
    GoOn,
    Accepted,
    GaveUp,
}

pub type Progress<E> = Result<Status, Halt<E>>;

impl<T: Tables, S: Source, K: Sink<S>, U: Upcoming<S>> Recoverer<'_, T, S, K, U> {
    /// The next token, once the script has had its say.
    pub fn next(&mut self) -> Lexeme<S> {
        loop {
            match self.script.pop_front() {
                Some(Edit::Insert(token)) => {
                    self.upcoming.insert(self.stepper.source, token);
                    return Lexeme::inserted(token, Span::new(self.end, self.end));
                }
                Some(Edit::Delete) => _ = self.skip(),
                Some(Edit::Keep) | None => return self.lex(),
            }
        }
    }

    fn lex(&mut self) -> Lexeme<S> {
        let Stepper {
            tables,
            source,
            session,
            ..
        } = &mut self.stepper;
        self.upcoming
            .next(source, &mut session.stack.states.simulate(*tables))
    }

    /// The rest of the script goes, as it was made for other tokens.
    pub fn put_back(&mut self, lexeme: Lexeme<S>) {
        self.script.clear();
        if !lexeme.is_inserted {
            self.upcoming.put_back(self.stepper.source, lexeme);
        }
    }

    /// Drops the next token, and tells that there was one.
    pub fn skip(&mut self) -> bool {
        let lexeme = self.lex();
        if lexeme.token == Token::END {
            self.put_back(lexeme);
            return false;
        }
        self.upcoming.leave_out(self.stepper.source);
        self.end = self.end.max(lexeme.span.end);
        true
    }

    pub fn explore(&mut self) -> Explorer<'_, T, S, U> {
        let Stepper {
            tables,
            source,
            session,
            ..
        } = &mut self.stepper;
        Explorer::new(
            session.stack.states.simulate(*tables),
            source,
            &mut self.upcoming,
        )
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
