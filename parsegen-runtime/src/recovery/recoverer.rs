//! What every way of recovering works on.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::input::{Edit, Explorer, Input, SharedTables, Upcoming};
use crate::contract::{Event, Sink, Source, Tables, Token};
use crate::report::{Refusal, Reporter};
use crate::stepwise::{Halt, Lexeme, Stepper};
use crate::{ParseError, Span};

pub struct Recoverer<'p, T, S: Source, K, U> {
    pub stepper: Stepper<'p, T, S, K>,
    pub upcoming: U,
    /// The source's, which this does not keep borrowed.
    pub text: Option<&'p [u8]>,
    /// What a repair has still to do to the coming tokens.
    pub script: VecDeque<Edit>,
    /// Where the last token that was shifted or dropped ends.
    pub end: usize,
    /// The sink already has the start symbol's value, and only the syntax is still checked.
    pub has_early_value: bool,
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
                Some(Edit::Resume(offset)) => {
                    self.upcoming.resume(self.stepper.source, offset);
                    self.end = offset;
                }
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
        self.stepper
            .sink
            .witness(Event::Drop(lexeme.intended(), lexeme.span));
        self.end = self.end.max(lexeme.span.end);
        true
    }

    pub fn explore<R>(
        &mut self,
        work: impl FnOnce(&mut Explorer<'_, SharedTables<'_, T::Automaton>, U::Spot>) -> R,
    ) -> R {
        let Stepper {
            tables,
            source,
            session,
            ..
        } = &mut self.stepper;
        let tables = SharedTables::new(*tables);
        let mut input = Input {
            source: *source,
            upcoming: &mut self.upcoming,
        };
        work(&mut Explorer::new(
            session.stack.states.simulate(&tables),
            &mut input,
        ))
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
