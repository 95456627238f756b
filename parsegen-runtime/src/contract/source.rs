//! The part of a parser that gives tokens.

use alloc::boxed::Box;
use alloc::string::String;

use super::ids::{Pattern, Token};
use super::language::Language;
use crate::Span;
use crate::error::LexerError;

/// A lexer. It also holds the user's `%param`s, since tokens' actions see them as rules' do.
pub trait Source {
    /// What the user's actions fail with.
    type Error;
    /// The value of any token, between lexing and shifting.
    type Value: Default;

    /// Lexing has no effects, so what an error needs to know of earlier tokens can be found by
    /// lexing them again, and need not be noted on the way.
    const CAN_REWIND: bool = false;

    /// Reads a token with no regard to the parser, and runs its action. From the input's end on,
    /// it gives [`Token::END`].
    fn lex(&mut self) -> Token;
    /// Where the token that was lexed last is.
    fn span(&self) -> Span;
    /// What came with that token.
    fn payload(&mut self) -> &mut Payload<Self::Value, Self::Error>;
    /// The whole input, if it is text.
    fn text(&self) -> Option<&[u8]> {
        None
    }

    /// Goes back to the start, if [`CAN_REWIND`](Self::CAN_REWIND).
    fn rewind(&mut self) {}

    /// Turns the payload of `_keyword` into that of its `fallback`. Gives the fallback, or
    /// [`Token::INVALID`] if its value cannot be made.
    fn fall_back(&mut self, _keyword: Token, fallback: Token, _span: Span) -> Token {
        fallback
    }

    /// Runs the action of a [`Payload::chooser`] again.
    fn choose_again(&mut self, _chooser: Pattern, _span: Span) -> Token {
        Token::INVALID
    }

    /// Reads the token that `parser` is to see next.
    #[inline(always)]
    fn next(&mut self, parser: &mut impl Oracle) -> Token {
        let token = self.lex();
        self.settle(token, parser)
    }

    /// What `parser` is to see for the token that was just lexed.
    #[inline(always)]
    fn settle(&mut self, token: Token, parser: &mut impl Oracle) -> Token {
        match parser.fallback_for(token) {
            Some(fallback) => self.fall_back(token, fallback, self.span()),
            None => token,
        }
    }
}

/// Tells what the parser would do with a token, without doing it.
pub trait Oracle {
    fn language(&self) -> &Language<'_>;

    /// Whether `token` can come next. This is exact: it asks the whole stack, not one table row.
    fn takes(&mut self, token: Token) -> bool;

    /// What a soft keyword must be taken as here, if not itself.
    #[inline(always)]
    fn fallback_for(&mut self, token: Token) -> Option<Token> {
        if !self.language().has_soft_keywords {
            return None;
        }
        let fallback = self.language().traits(token).fallback?;
        falls_back(token, fallback, |token| self.takes(token)).then_some(fallback)
    }
}

/// The rule of soft keywords: one is its fallback where the parser `takes` only that.
#[inline(always)]
pub fn falls_back<T>(keyword: T, fallback: T, mut takes: impl FnMut(T) -> bool) -> bool {
    !takes(keyword) && takes(fallback)
}

/// What a lexer makes of a token besides its number and its span.
pub struct Payload<V, E> {
    pub value: V,
    /// Why the token is [`Token::INVALID`], if not for want of a pattern.
    pub flaw: Option<Box<Flaw<E>>>,
    /// The pattern that matched, if its action can `$become` another token. Its choice may rest
    /// on rules' actions, so for a token that was lexed ahead of its turn it is made again.
    pub chooser: Option<Pattern>,
}

impl<V: Default, E> Default for Payload<V, E> {
    #[inline]
    fn default() -> Self {
        Self {
            value: V::default(),
            flaw: None,
            chooser: None,
        }
    }
}

impl<V, E> Payload<Option<V>, E> {
    pub const EMPTY: Self = Self {
        value: None,
        flaw: None,
        chooser: None,
    };
}

impl<V, E> Payload<V, E> {
    /// Notes the flaw, and gives the token that stands for it.
    #[cold]
    pub fn refuse(&mut self, flaw: Flaw<E>) -> Token {
        self.flaw = Some(Box::new(flaw));
        Token::INVALID
    }
}

pub enum Flaw<E> {
    /// The text of `token` did not convert to its type.
    Value { token: Token, why: String },
    /// The action of `token` failed.
    Action { token: Token, error: E },
    /// The input ends inside `token`, or if that is [`Token::NONE`], inside something skipped.
    /// `span` starts where that does.
    Unterminated { token: Token, span: Span },
    /// The user's own lexer gave an error.
    Lexer { message: String, error: LexerError },
}
