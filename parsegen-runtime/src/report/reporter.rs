//! Puts refusals in words, and gives them their line and column.

use alloc::format;
use alloc::string::String;

use super::refusal::{Refusal, WrongToken};
use super::wording;
use crate::contract::{Flaw, Spelling, Token, Vocabulary};
use crate::error::Details;
use crate::render::Position;
use crate::{ErrorKind, ParseError, Span};

pub struct Reporter {
    vocabulary: Vocabulary,
    /// Of the last error, so that the next need not count lines from the start.
    position: Position,
}

impl Reporter {
    pub fn new(vocabulary: Vocabulary) -> Self {
        Self {
            vocabulary,
            position: Position::START,
        }
    }

    /// `text` is the whole input, if the parser has it.
    #[cold]
    pub fn error<E>(&mut self, text: Option<&[u8]>, refusal: Refusal<E>) -> ParseError<E> {
        let (kind, span, message, user) = match refusal {
            Refusal::Token(wrong) => return self.wrong_token(text, *wrong),
            Refusal::Undecided(why) => {
                return ParseError::new(self.details(text, why.kind, why.span, why.message), None);
            }
            Refusal::Action(failure) => {
                let (span, error) = failure.into_parts();
                (ErrorKind::User, span, "an action failed", Some(error))
            }
            Refusal::TooDeep(span) => {
                let message = "the input is nested too deeply";
                (ErrorKind::TooDeep, span, message, None)
            }
            Refusal::Stopped(span) => {
                let message = "the parser has already stopped at an error";
                (ErrorKind::Stopped, span, message, None)
            }
        };
        ParseError::new(self.details(text, kind, span, message.into()), user)
    }

    fn wrong_token<E>(&mut self, text: Option<&[u8]>, wrong: WrongToken<E>) -> ParseError<E> {
        let vocabulary = self.vocabulary;
        let mut span = wrong.span;
        let mut lexer_error = None;
        let mut has_own_message = wrong.message.is_some();
        // What the end of the input gives first, such as a dedent, is to a reader that end.
        let is_at_end =
            wrong.token != Token::INVALID && text.is_some_and(|text| span.start == text.len());
        let token = if is_at_end { Token::END } else { wrong.token };
        let mut is_incomplete = token == Token::END;
        let unexpected = || {
            if let Some(message) = wrong.message {
                return message.into();
            }
            let found = wording::found(&vocabulary, token, text, wrong.span);
            if wrong.expected.is_empty() {
                return format!("unexpected {found}");
            }
            let expected = wording::expected(&vocabulary, &wrong.expected, wrong.previous);
            format!("unexpected {found}, expected {expected}")
        };
        let message = match wrong.flaw.map(|flaw| *flaw) {
            Some(Flaw::Action { error, .. }) => {
                let message = "a token's action failed".into();
                let details = self.details(text, ErrorKind::User, span, message);
                return ParseError::new(details, Some(error));
            }
            Some(Flaw::Value { token, why }) => {
                let found = wording::found(&vocabulary, token, text, span);
                let message = format!("invalid {found}: {why}");
                let details = self.details(text, ErrorKind::InvalidValue, span, message);
                return ParseError::new(details, None);
            }
            Some(Flaw::Lexer { message, error }) => {
                has_own_message = true;
                lexer_error = Some(error);
                message
            }
            Some(Flaw::Indentation(misindentation)) => {
                has_own_message = true;
                misindentation.message().into()
            }
            // The start of a literal is not worth a name of its own.
            Some(Flaw::Unterminated { token, .. })
                if vocabulary.name(token).spelling == Spelling::Literal =>
            {
                is_incomplete = wrong.expected.contains(&token);
                unexpected()
            }
            Some(Flaw::Unterminated {
                token,
                span: opened,
            }) => {
                span = opened;
                has_own_message = true;
                is_incomplete = true;
                format!(
                    "unterminated {}",
                    wording::unterminated(&vocabulary, token, text, span)
                )
            }
            None => unexpected(),
        };
        let kind = match token {
            Token::END => ErrorKind::UnexpectedEnd,
            Token::INVALID => ErrorKind::InvalidToken,
            _ => ErrorKind::UnexpectedToken,
        };
        let details = Details {
            expected: wording::plain_names(&vocabulary, &wrong.expected),
            unclosed: wrong.unclosed,
            has_own_message,
            is_incomplete,
            lexer_error,
            ..self.details(text, kind, span, message)
        };
        ParseError::new(details, None)
    }

    fn details(
        &mut self,
        text: Option<&[u8]>,
        kind: ErrorKind,
        span: Span,
        message: String,
    ) -> Details {
        let position = text.map(|text| self.position.moved_to(text, span.start));
        self.position = position.unwrap_or(self.position);
        Details::new(kind, span, position, message)
    }

    pub fn position(&self, text: &[u8], offset: usize) -> Position {
        self.position.moved_to(text, offset)
    }

    /// ` at 3:14`, for a place that a message mentions besides its own.
    pub fn place(&self, text: Option<&[u8]>, offset: usize) -> String {
        match text.map(|text| self.position(text, offset)) {
            Some(Position { line, column, .. }) => format!(" at {line}:{column}"),
            None => format!(" at byte {offset}"),
        }
    }
}
