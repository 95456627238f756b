//! Recovery through the `error` token, as yacc does it.

use core::mem::take;
use core::ops::ControlFlow::{Break, Continue};

use super::lookahead::Lexeme;
use super::run::{End, Progress, Recoverer};
use crate::engine::contract::{Automaton, Parser, Step, Token};
use crate::{ParseError, Span, SyntaxError};

/// Tokens to shift after an error before another is reported.
const QUIET_TOKENS: u8 = 3;

#[derive(Default)]
pub struct ErrorState {
    quiet: u8,
    /// No token has been shifted since `error` was. Unlike `quiet`, `$errok()` leaves this, which is
    /// what makes recovery end where yacc's would loop.
    discarding: bool,
    /// The value of the `error` token.
    cause: Option<SyntaxError>,
}

impl ErrorState {
    pub fn shifted(&mut self) {
        self.quiet = self.quiet.saturating_sub(1);
        self.discarding = false;
    }

    pub fn is_discarding(&self) -> bool {
        self.discarding
    }
}

impl<A: Automaton, P: Parser> Recoverer<'_, A, P> {
    fn begin(&mut self, error: ParseError<P::Error>, report: bool) {
        self.error_state.cause = Some(ParseError::new(error.inner.0.clone(), None));
        self.errors.extend(report.then_some(error));
    }

    /// `error` is given if it is already made, and then it is reported even in a quiet spell.
    pub fn by_error_rules(
        &mut self,
        mut lexeme: Lexeme<P>,
        error: Option<ParseError<P::Error>>,
    ) -> Progress {
        let loud = take(&mut self.parser.core().recovery.errok) || self.error_state.quiet == 0;
        let is_new = self
            .error_state
            .cause
            .as_ref()
            .is_none_or(|it| it.span() != lexeme.span);
        match error {
            Some(error) => self.begin(error, true),
            None if !self.error_state.discarding || loud && is_new => {
                let error = self.error_at(&mut lexeme);
                self.begin(error, loud);
            }
            None => {}
        }
        let (token, start) = (lexeme.token, lexeme.span.start);
        self.lookahead.queue.push_front(lexeme);
        // yacc's default reductions run before it notices, and decide how much is popped.
        while !self.session.shifts_error()
            && matches!(
                self.session.step(self.parser, Some(token))?,
                Step::Reduce(_)
            )
        {}
        self.shift_error(Span::new(start, start))
    }

    /// `$reject(…)`: the rule's symbols, which `span` covers, are already gone.
    pub fn rejected(&mut self, error: ParseError<P::Error>, span: Span) -> Progress {
        self.begin(error, true);
        self.shift_error(span)
    }

    fn shift_error(&mut self, mut span: Span) -> Progress {
        if self.error_state.discarding {
            if self.lookahead.peek(self.parser, 0) == Token::END {
                return Ok(Break(End::GaveUp));
            }
            span.end = self.lookahead.skip(self.parser).span.end;
        }
        let (Some(height), Some(symbols)) = (
            self.session.stack.last_checkpoint(),
            &mut self.session.symbols,
        ) else {
            return Ok(Break(End::GaveUp));
        };
        for symbol in symbols.drain(height..).rev() {
            if !self.session.dry {
                self.parser.discard(symbol.slot);
            }
            span = symbol.start.map_or(span, |start| {
                Span::new(start, self.lookahead.end.max(start))
            });
        }
        let brackets = &mut self.parser.core().brackets;
        while brackets.pop_if(|it| it.start >= span.start).is_some() {}
        self.session.stack.go_back();
        self.session.step(self.parser, Some(Token::ERROR))?;
        if let Some(cause) = self
            .error_state
            .cause
            .as_ref()
            .filter(|_| !self.session.dry)
        {
            self.parser.hold_error(cause);
            self.parser.shift::<false>(Token::ERROR, span);
        }
        self.lookahead.end = self.lookahead.end.max(span.end);
        self.session.note_token(self.parser, Token::ERROR, span);
        self.parser.core().recovery.errok = false;
        (self.error_state.quiet, self.error_state.discarding) = (QUIET_TOKENS, true);
        Ok(Continue(()))
    }
}
