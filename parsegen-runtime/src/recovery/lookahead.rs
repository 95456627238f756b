//! Tokens that are lexed and not yet shifted.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use core::mem::take;

use crate::Span;
use crate::engine::contract::{Flaw, Parser, Token};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Lexed,
    /// Lexed before its turn by this pattern, whose choice of token may since have changed.
    Early(usize),
    Inserted,
}

pub struct Lexeme<P: Parser> {
    pub token: Token,
    pub span: Span,
    pub held: P::Held,
    pub flaw: Option<Box<Flaw<P::Error>>>,
    pub origin: Origin,
}

impl<P: Parser> Lexeme<P> {
    /// Takes what the parser has just made for `token`.
    pub fn detach(parser: &mut P, token: Token, span: Span) -> Self {
        let (held, core) = (take(parser.held()), parser.core());
        Self {
            token,
            span,
            held,
            flaw: core.flaw.take(),
            origin: core.chooser.take().map_or(Origin::Lexed, Origin::Early),
        }
    }

    pub fn lex(parser: &mut P) -> Self {
        let token = parser.next();
        Self::detach(parser, token, parser.span())
    }

    pub fn inserted(token: Token, span: Span) -> Self {
        Self {
            token,
            span,
            held: P::Held::default(),
            flaw: None,
            origin: Origin::Inserted,
        }
    }

    /// The token that it would be if its value could be made.
    pub fn intended(&self) -> Token {
        match self.flaw.as_deref() {
            Some(&(Flaw::Value(token, _) | Flaw::Action(token, _))) => token,
            _ => self.token,
        }
    }
}

pub struct Lookahead<P: Parser> {
    pub queue: VecDeque<Lexeme<P>>,
    /// Where the last token that was shifted or dropped ends.
    pub end: usize,
}

impl<P: Parser> Lookahead<P> {
    /// The token `index` ahead, or the end if that comes first.
    pub fn peek(&mut self, parser: &mut P, index: usize) -> Token {
        while self.queue.len() <= index
            && self
                .queue
                .back()
                .is_none_or(|last| last.token != Token::END)
        {
            self.queue.push_back(Lexeme::lex(parser));
        }
        self.queue.get(index).map_or(Token::END, Lexeme::intended)
    }

    /// The next token, as the lexer would give it now.
    pub fn next(&mut self, parser: &mut P) -> Lexeme<P> {
        let lexeme = match self.queue.pop_front() {
            Some(Lexeme {
                origin: Origin::Early(chooser),
                span,
                ..
            }) => {
                let token = parser.choose_again(chooser, span);
                Lexeme::detach(parser, token, span)
            }
            Some(lexeme) => return lexeme,
            None => Lexeme::lex(parser),
        };
        Lexeme {
            origin: Origin::Lexed,
            ..lexeme
        }
    }

    /// Drops the next token, which must not be the end.
    pub fn skip(&mut self, parser: &mut P) -> Lexeme<P> {
        let lexeme = self
            .queue
            .pop_front()
            .unwrap_or_else(|| Lexeme::lex(parser));
        self.end = lexeme.span.end;
        lexeme
    }
}
