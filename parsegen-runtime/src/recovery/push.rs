//! Parsing a token at a time.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::ops::Range;

use super::lookahead::Lexeme;
use super::session::{Halt, Session};
use crate::engine::contract::{Automaton, Parser, Token, Vocabulary};
use crate::engine::external::Extern;
use crate::engine::report::Reporter;
use crate::{ErrorKind, ParseError, Span};

/// The input of one call: a token, or the end.
pub type Single<T> = Extern<core::option::IntoIter<(Result<T, Infallible>, Range<usize>)>>;

/// What a push parser keeps between calls, besides its values.
pub struct Feeder<A> {
    session: Session<A>,
    end: usize,
    /// Also set during a call, so that a parser whose action panicked is not used again.
    stopped: bool,
}

impl<A: Automaton> Feeder<A> {
    pub fn new(start: usize) -> Self {
        Self {
            session: Session::new(start, false),
            end: 0,
            stopped: false,
        }
    }

    pub fn input<T>(&self, token: Option<(T, Span)>) -> Single<T> {
        Extern::new(
            token
                .map(|(token, span)| (Ok(token), span.range()))
                .into_iter(),
            self.end,
        )
    }

    pub fn expected(&self, vocabulary: &Vocabulary) -> Vec<&'static str> {
        let expected = self
            .session
            .simulation()
            .expected::<A>(vocabulary.tokens.len());
        expected
            .into_iter()
            .filter(|_| !self.stopped)
            .map(|token| vocabulary.tokens[token.0].0)
            .collect()
    }

    /// Takes the one token of the parser's input. If that is wrong, nothing changes.
    pub fn feed<P: Parser>(&mut self, parser: &mut P) -> Result<(), ParseError<P::Error>> {
        let (mut lexeme, mut reporter) = (Lexeme::lex(parser), Reporter::new());
        let (span, session) = (lexeme.span, &mut self.session);
        if core::mem::replace(&mut self.stopped, true) {
            let message = "the parser has already stopped at an error".into();
            return Err(ParseError::new(
                reporter.details(None, ErrorKind::Stopped, span, message),
                None,
            ));
        }
        let halted = |halt, parser: &mut P| match halt {
            Halt::ActionFailed(_) => Reporter::new().failure(parser),
            Halt::TooDeep => Reporter::new().too_deep(parser, span),
        };
        session
            .settle(parser)
            .map_err(|halt| halted(halt, parser))?;
        if !session.admits(parser, &mut lexeme) {
            self.stopped = false;
            let expected = session
                .simulation()
                .expected::<A>(P::VOCABULARY.tokens.len());
            return Err(reporter.token(parser, lexeme.token, span, lexeme.flaw, &expected));
        }
        let mut done = session.advance(parser, lexeme.token);
        if lexeme.token != Token::END {
            done = done
                .and_then(|()| session.shift(parser, lexeme))
                .and_then(|()| session.settle(parser));
        }
        done.map_err(|halt| halted(halt, parser))?;
        (self.end, self.stopped) = (span.end, false);
        Ok(())
    }
}
