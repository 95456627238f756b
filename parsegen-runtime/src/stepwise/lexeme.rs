//! Tokens that are lexed and not yet shifted.

use core::mem::take;

use crate::Span;
use crate::contract::{Flaw, Oracle, Payload, Source, Token};

/// A token, taken out of its source so that others can be lexed before it is shifted.
pub struct Lexeme<S: Source> {
    pub token: Token,
    pub span: Span,
    pub payload: Payload<S::Value, S::Error>,
    /// A repair made it up.
    pub is_inserted: bool,
}

impl<S: Source> Lexeme<S> {
    pub fn lex(source: &mut S, parser: &mut dyn Oracle) -> Self {
        let token = source.lex_slowly(parser);
        Self::detach(source, token, source.span())
    }

    pub fn inserted(token: Token, span: Span) -> Self {
        Self {
            token,
            span,
            payload: Payload::default(),
            is_inserted: true,
        }
    }

    pub fn detach(source: &mut S, token: Token, span: Span) -> Self {
        Self {
            token,
            span,
            payload: take(source.payload()),
            is_inserted: false,
        }
    }

    /// Makes this soft keyword its fallback.
    pub fn fall_back(&mut self, source: &mut S, fallback: Token) {
        *source.payload() = take(&mut self.payload);
        source.rename(fallback);
        let token = source.fall_back(self.token, fallback, self.span);
        *self = Self::detach(source, token, self.span);
    }

    /// The token that it would be if its value could be made.
    pub fn intended(&self) -> Token {
        match self.payload.flaw.as_deref() {
            Some(&(Flaw::Value { token, .. } | Flaw::Action { token, .. })) => token,
            _ => self.token,
        }
    }
}
