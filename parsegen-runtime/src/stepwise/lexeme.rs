//! Tokens that are lexed and not yet shifted.

use alloc::collections::VecDeque;
use core::mem::take;

use crate::Span;
use crate::contract::{Flaw, Payload, Source, Token};

/// A token, taken out of its source so that others can be lexed before it is shifted.
pub struct Lexeme<S: Source> {
    pub token: Token,
    pub span: Span,
    pub payload: Payload<S::Value, S::Error>,
    /// A repair made it up.
    pub is_inserted: bool,
}

impl<S: Source> Lexeme<S> {
    /// Lexes a token, perhaps ahead of its turn.
    pub fn lex(source: &mut S) -> Self {
        let token = source.lex();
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

    fn detach(source: &mut S, token: Token, span: Span) -> Self {
        Self {
            token,
            span,
            payload: take(source.payload()),
            is_inserted: false,
        }
    }

    /// Marks its choice of token as made in its turn, and so as final.
    fn in_its_turn(mut self) -> Self {
        self.payload.chooser = None;
        self
    }

    /// Makes this soft keyword its fallback.
    pub fn fall_back(&mut self, source: &mut S, fallback: Token) {
        *source.payload() = take(&mut self.payload);
        let token = source.fall_back(self.token, fallback, self.span);
        *self = Self::detach(source, token, self.span).in_its_turn();
    }

    /// The token that it would be if its value could be made.
    pub fn intended(&self) -> Token {
        match self.payload.flaw.as_deref() {
            Some(&(Flaw::Value { token, .. } | Flaw::Action { token, .. })) => token,
            _ => self.token,
        }
    }
}

/// The tokens that a recovery has read ahead, or has put back.
pub struct Lookahead<S: Source> {
    queue: VecDeque<Lexeme<S>>,
    /// Where the last token that was shifted or dropped ends.
    pub end: usize,
}

impl<S: Source> Lookahead<S> {
    pub fn new() -> Self {
        let queue = VecDeque::new();
        Self { queue, end: 0 }
    }

    /// The token that `index` others come before, or the end if that comes first.
    pub fn peek(&mut self, source: &mut S, index: usize) -> Token {
        while self.queue.len() <= index
            && self
                .queue
                .back()
                .is_none_or(|last| last.token != Token::END)
        {
            self.queue.push_back(Lexeme::lex(source));
        }
        self.queue.get(index).map_or(Token::END, Lexeme::intended)
    }

    /// Where the next token is, or else the last one.
    pub fn span(&self, source: &S) -> Span {
        self.queue.front().map_or(source.span(), |next| next.span)
    }

    /// Takes the next token as it was lexed.
    pub fn pop(&mut self, source: &mut S) -> Lexeme<S> {
        self.queue
            .pop_front()
            .unwrap_or_else(|| Lexeme::lex(source))
    }

    /// Takes the next token as the lexer would give it now.
    pub fn next(&mut self, source: &mut S) -> Lexeme<S> {
        let Some(early) = self.queue.pop_front() else {
            return Lexeme::lex(source).in_its_turn();
        };
        let Some(chooser) = early.payload.chooser else {
            return early;
        };
        let token = source.choose_again(chooser, early.span);
        Lexeme::detach(source, token, early.span).in_its_turn()
    }

    /// Drops the next token, which must not be the end.
    pub fn skip(&mut self, source: &mut S) {
        self.end = self.pop(source).span.end;
    }

    pub fn put_back(&mut self, lexeme: Lexeme<S>) {
        self.queue.push_front(lexeme);
    }
}
