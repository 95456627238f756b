//! Makes `ParseError`s.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::contract::{Flaw, Parser, Token};
use super::values::out_of_step;
use super::wording;
use crate::error::Details;
use crate::render::Position;
use crate::{ErrorKind, ParseError, Span};

pub struct Reporter {
    /// Of the last error, so that the next need not count lines from the start.
    position: Position,
}

impl Reporter {
    pub const fn new() -> Self {
        Self {
            position: Position::START,
        }
    }

    pub fn details(
        &mut self,
        source: Option<&[u8]>,
        kind: ErrorKind,
        span: Span,
        message: String,
    ) -> Details {
        let position = source.map(|source| self.position.moved_to(source, span.start));
        self.position = position.unwrap_or(self.position);
        Details {
            kind,
            span,
            position,
            message,
            expected: Vec::new(),
            label: String::new(),
            repairs: Vec::new(),
            unclosed: None,
            lexer_error: None,
        }
    }

    /// ` at 3:14`, for a place that a message mentions besides its own.
    pub fn place(&self, source: Option<&[u8]>, offset: usize) -> String {
        match source.map(|source| self.position.moved_to(source, offset)) {
            Some(Position { line, column, .. }) => format!(" at {line}:{column}"),
            None => format!(" at byte {offset}"),
        }
    }

    #[cold]
    pub fn too_deep<P: Parser>(&mut self, parser: &P, span: Span) -> ParseError<P::Error> {
        let message = "the input is nested too deeply".into();
        ParseError::new(
            self.details(parser.source(), ErrorKind::TooDeep, span, message),
            None,
        )
    }

    /// The error of the action that just failed.
    #[cold]
    pub fn failure<P: Parser>(&mut self, parser: &mut P) -> ParseError<P::Error> {
        let (span, error) = *parser
            .core()
            .failure
            .take()
            .unwrap_or_else(|| out_of_step());
        ParseError::new(
            self.details(
                parser.source(),
                ErrorKind::User,
                span,
                "an action failed".into(),
            ),
            Some(error),
        )
    }

    /// The error of a plain parse whose last token cannot come here.
    #[cold]
    pub fn last_token<P: Parser>(
        &mut self,
        parser: &mut P,
        token: Token,
        expected: &[Token],
    ) -> ParseError<P::Error> {
        let (span, flaw) = (parser.span(), parser.core().flaw.take());
        if P::CAN_REWIND && token == Token::END {
            parser.rewind();
            while let token @ Token(1..) = parser.next() {
                let span = parser.span();
                parser.core().track_bracket(P::traits(token).0, span);
            }
        }
        self.token(parser, token, span, flaw, expected)
    }

    #[cold]
    pub fn token<P: Parser>(
        &mut self,
        parser: &mut P,
        token: Token,
        span: Span,
        flaw: Option<Box<Flaw<P::Error>>>,
        expected: &[Token],
    ) -> ParseError<P::Error> {
        let core = parser.core();
        let (previous, unclosed) = (core.previous, core.brackets.last().copied());
        let (vocabulary, source) = (P::VOCABULARY, parser.source());
        let kind = match token {
            Token::END => ErrorKind::UnexpectedEnd,
            Token::INVALID => ErrorKind::InvalidToken,
            _ => ErrorKind::UnexpectedToken,
        };
        let mut details = self.details(
            source,
            kind,
            span,
            format!(
                "unexpected {}",
                wording::found(vocabulary, token, source, span)
            ),
        );
        match flaw.map(|flaw| *flaw) {
            Some(Flaw::Action(_, error)) => {
                (details.kind, details.message) =
                    (ErrorKind::User, "a token's action failed".into());
                return ParseError::new(details, Some(error));
            }
            Some(Flaw::Value(token, why)) => {
                details.message = format!(
                    "invalid {}: {why}",
                    wording::found(vocabulary, token, source, span)
                );
                details.kind = ErrorKind::InvalidValue;
                return ParseError::new(details, None);
            }
            Some(Flaw::Lexer(why, error)) => {
                (details.message, details.lexer_error) = (why, Some(error))
            }
            None if expected.is_empty() => {}
            None => {
                details.message += &format!(
                    ", expected {}",
                    wording::expected(vocabulary, expected, previous)
                )
            }
        }
        details.expected = expected
            .iter()
            .map(|it| vocabulary.tokens[it.0].0)
            .collect();
        details.unclosed = unclosed.filter(|_| token == Token::END);
        ParseError::new(details, None)
    }
}
