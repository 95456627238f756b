//! Recovery through the `error` token, as yacc does it.
//!
//! With `line : sum ';' | error ';'`, on `1 + + 2 ;`: at the second `+` the parser pops `1 +`,
//! which is as far as it must to shift `error`, and shifts that. The `+` is still wrong, and since
//! no token was shifted after `error`, it is discarded; `error` is popped and shifted again, now
//! wider. The same goes for `2`, and then `;` fits.

use core::mem::take;

use super::input::Upcoming;
use super::recoverer::{Progress, Recoverer, Status};
use crate::contract::{Automaton, Sink, Source, Step, Tables, out_of_step};
use crate::stepwise::Lexeme;
use crate::{ParseError, Span, SyntaxError};

/// Tokens to shift after an error before another is reported.
const QUIET_TOKENS: u8 = 3;

#[derive(Default)]
pub struct ErrorRules {
    /// How many of [`QUIET_TOKENS`] are still to come.
    quiet: u8,
    /// No token has been shifted since `error` was. `$errok()` ends the quiet but not this, which
    /// is what makes recovery end where yacc's would loop.
    discarding: bool,
    /// The value of the `error` token.
    cause: Option<SyntaxError>,
}

impl ErrorRules {
    #[inline]
    pub fn token_shifted(&mut self) {
        self.quiet = self.quiet.saturating_sub(1);
        self.discarding = false;
    }

    pub fn is_discarding(&self) -> bool {
        self.discarding
    }

    pub fn wrong_token<T: Tables, S: Source, K: Sink<S>, U: Upcoming<S>>(
        &mut self,
        parser: &mut Recoverer<'_, T, S, K, U>,
        mut lexeme: Lexeme<S>,
    ) -> Progress<S::Error> {
        let reports = take_errok(parser) || self.quiet == 0;
        let is_new_place = (self.cause.as_ref())
            .is_none_or(|cause| cause.span() != parser.stepper.source.blame(lexeme.span));
        if !self.discarding || reports && is_new_place {
            let error = parser.error_at(&mut lexeme);
            self.cause = Some(error.without_user_error());
            if reports {
                parser.errors.push(error);
            }
        }
        self.recover_at(parser, lexeme)
    }

    /// For an error at the next token that no repair was found for. It is always reported.
    pub fn unrepaired<T: Tables, S: Source, K: Sink<S>, U: Upcoming<S>>(
        &mut self,
        parser: &mut Recoverer<'_, T, S, K, U>,
        error: ParseError<S::Error>,
    ) -> Progress<S::Error> {
        self.cause = Some(error.without_user_error());
        parser.errors.push(error);
        let lexeme = parser.next();
        self.recover_at(parser, lexeme)
    }

    /// `$reject(…)`: the rule's symbols, which `span` covers, are already gone.
    pub fn rejected<T: Tables, S: Source, K: Sink<S>, U: Upcoming<S>>(
        &mut self,
        parser: &mut Recoverer<'_, T, S, K, U>,
        error: ParseError<S::Error>,
        span: Span,
    ) -> Progress<S::Error> {
        self.cause = Some(error.without_user_error());
        parser.errors.push(error);
        self.shift_error(parser, span)
    }

    fn recover_at<T: Tables, S: Source, K: Sink<S>, U: Upcoming<S>>(
        &mut self,
        parser: &mut Recoverer<'_, T, S, K, U>,
        wrong: Lexeme<S>,
    ) -> Progress<S::Error> {
        let (token, start) = (wrong.token, wrong.span.start);
        parser.put_back(wrong);
        // yacc makes some reductions before it notices, and they decide how much is popped. The
        // nearest that other tables can come is to make theirs until `error` can be shifted.
        let stepper = &mut parser.stepper;
        stepper.narrow()?;
        while (T::Automaton::REDUCES_AS_YACC || !stepper.shifts_error())
            && matches!(stepper.step(Some(token))?, Step::Reduce(_))
        {}
        self.shift_error(parser, Span::new(start, start))
    }

    /// Shifts `error`, over `span` and all that has to be popped or discarded.
    fn shift_error<T: Tables, S: Source, K: Sink<S>, U: Upcoming<S>>(
        &mut self,
        parser: &mut Recoverer<'_, T, S, K, U>,
        mut span: Span,
    ) -> Progress<S::Error> {
        if self.discarding {
            if !parser.skip() {
                return Ok(Status::GaveUp);
            }
            span.end = parser.end;
        }
        if !parser.stepper.session.stack.has_checkpoint() {
            return Ok(Status::GaveUp);
        }
        if let Some(start) = parser.stepper.pop_to_checkpoint() {
            span = Span::new(start, parser.end.max(start));
        }
        let cause = self.cause.as_ref().unwrap_or_else(|| out_of_step());
        parser.stepper.shift_error(cause, span)?;
        parser.end = parser.end.max(span.end);
        take_errok(parser);
        self.quiet = QUIET_TOKENS;
        self.discarding = true;
        Ok(Status::GoOn)
    }
}

/// Whether an action has called `$errok()` since this was last asked.
fn take_errok<T, S: Source, K: Sink<S>, U: Upcoming<S>>(
    parser: &mut Recoverer<'_, T, S, K, U>,
) -> bool {
    let requests = parser.stepper.sink.requests();
    requests.is_some_and(|requests| take(&mut requests.errok))
}
