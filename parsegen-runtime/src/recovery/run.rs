//! The main loop of `recover`.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::ControlFlow::{self, Break, Continue};

use super::Recovered;
use super::error_rules::ErrorState;
use super::lookahead::{Lexeme, Lookahead};
use super::repair::Budget;
use super::session::{Halt, Session};
use crate::engine::contract::{Automaton, Parser, Strategy, Token};
use crate::engine::report::Reporter;
use crate::{ParseError, Span};

pub struct Recoverer<'p, A, P: Parser> {
    pub parser: &'p mut P,
    pub session: Session<A>,
    pub lookahead: Lookahead<P>,
    pub reporter: Reporter,
    pub errors: Vec<ParseError<P::Error>>,
    pub budget: Budget,
    pub error_state: ErrorState,
}

pub enum End {
    Accepted,
    GaveUp,
}

pub type Progress = Result<ControlFlow<End>, Halt>;

/// `finish` takes the start symbol's value from its stack.
pub fn recover<A: Automaton, P: Parser, T>(
    parser: &mut P,
    start: usize,
    finish: impl FnOnce(&mut P) -> T,
) -> Recovered<T, P::Error> {
    let (complete, errors) = run::<A, P>(parser, start);
    Recovered {
        value: complete.then(|| finish(parser)),
        errors,
    }
}

fn run<A: Automaton, P: Parser>(parser: &mut P, start: usize) -> (bool, Vec<ParseError<P::Error>>) {
    let mut it = Recoverer::<A, P> {
        parser,
        session: Session::new(start, P::STRATEGY != Strategy::Repair),
        lookahead: Lookahead {
            queue: VecDeque::new(),
            end: 0,
        },
        reporter: Reporter::new(),
        errors: Vec::new(),
        budget: Budget::new(),
        error_state: ErrorState::default(),
    };
    let mut progress = Ok(Continue(()));
    loop {
        progress = match progress {
            Ok(Continue(())) => it.next_token(),
            Ok(Break(end)) => return (matches!(end, End::Accepted) && !it.session.dry, it.errors),
            Err(halt) => it.halted(halt),
        };
    }
}

impl<A: Automaton, P: Parser> Recoverer<'_, A, P> {
    fn next_token(&mut self) -> Progress {
        self.session.settle(self.parser)?;
        let mut lexeme = self.lookahead.next(self.parser);
        if !self.session.admits(self.parser, &mut lexeme) {
            return self.wrong_token(lexeme);
        }
        if let Err(halt) = self.session.advance(self.parser, lexeme.token) {
            self.lookahead.queue.push_front(lexeme);
            return Err(halt);
        }
        if lexeme.token == Token::END {
            return Ok(Break(End::Accepted));
        }
        self.lookahead.end = lexeme.span.end;
        self.budget.earn();
        self.error_state.shifted();
        self.session.shift(self.parser, lexeme).map(Continue)
    }

    pub fn error_at(&mut self, lexeme: &mut Lexeme<P>) -> ParseError<P::Error> {
        let expected = self
            .session
            .survey()
            .expected::<A>(P::VOCABULARY.tokens.len());
        self.reporter.token(
            self.parser,
            lexeme.token,
            lexeme.span,
            lexeme.flaw.take(),
            &expected,
        )
    }

    fn wrong_token(&mut self, mut lexeme: Lexeme<P>) -> Progress {
        if P::STRATEGY == Strategy::ErrorRules || self.error_state.is_discarding() {
            return self.by_error_rules(lexeme, None);
        }
        let intended = lexeme.intended();
        let mut error = self.error_at(&mut lexeme);
        if intended != lexeme.token {
            // Only its value is wrong, so the syntax can still be checked.
            self.errors.push(error);
            self.session.dry = true;
            self.lookahead.queue.push_front(Lexeme {
                token: intended,
                ..lexeme
            });
            return Ok(Continue(()));
        }
        self.lookahead.queue.push_front(lexeme);
        if self.repair(&mut error) {
            self.errors.push(error);
            return Ok(Continue(()));
        }
        if self.session.stack.last_checkpoint().is_some() {
            let lexeme = self.lookahead.next(self.parser);
            return self.by_error_rules(lexeme, Some(error));
        }
        self.errors.push(error);
        Ok(self.skip_ahead())
    }

    fn halted(&mut self, halt: Halt) -> Progress {
        let Halt::ActionFailed(start) = halt else {
            let span = self
                .lookahead
                .queue
                .front()
                .map_or(self.parser.span(), |it| it.span);
            self.errors.push(self.reporter.too_deep(self.parser, span));
            return Ok(Break(End::GaveUp));
        };
        let error = self.reporter.failure(self.parser);
        if core::mem::take(&mut self.parser.core().recovery.rejected)
            && P::STRATEGY != Strategy::Repair
        {
            let end = self.lookahead.end;
            return self.rejected(error, Span::new(start.unwrap_or(end), end));
        }
        self.errors.push(error);
        Ok(Break(End::GaveUp))
    }
}
