//! The part of a parser that gives tokens.

use alloc::boxed::Box;
use alloc::string::String;

use super::ids::{ModeChange, Token};
use super::language::Language;
use super::oracle::Oracle;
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

    /// Reads a token, and runs its action. From the input's end on, it gives [`Token::END`].
    /// `parser` may be asked only if the language [says so](Language::asks_parser).
    fn lex<P: Oracle>(&mut self, parser: &mut P) -> Token;
    /// As [`lex`](Self::lex), with one copy of its code for all callers.
    #[inline(never)]
    fn lex_slowly(&mut self, mut parser: &mut dyn Oracle) -> Token {
        self.lex(&mut parser)
    }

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

    /// Makes the value that `%insert auto` gives a token at `_span`, and tells whether it could.
    fn make_up(&mut self, _token: Token, _span: Span) -> bool {
        true
    }

    /// Hears that the parser takes the last token as another.
    fn rename(&mut self, _token: Token) {}

    /// Where to show an error at the last token, which is at `span`.
    fn blame(&self, span: Span) -> Span {
        span
    }

    /// Does what a rule's action would have, where that does not run.
    fn change_mode(&mut self, _change: ModeChange) {}

    /// Hears that an opening bracket will never be closed, as recovery has popped it.
    fn forget_bracket(&mut self, _opener: Token) {}

    /// Reads the token that `parser` is to see next.
    #[inline(always)]
    fn next(&mut self, language: &Language<'_>, parser: &mut impl Oracle) -> Token {
        let token = self.lex(parser);
        self.settle(token, language, parser)
    }

    /// What `parser` is to see for the token that was just lexed.
    #[inline(always)]
    fn settle(&mut self, token: Token, language: &Language<'_>, parser: &mut impl Oracle) -> Token {
        let Some(fallback) = language.fallback_for(token, parser) else {
            return token;
        };
        self.rename(fallback);
        self.fall_back(token, fallback, self.span())
    }
}

/// What a lexer makes of a token besides its number and its span.
pub struct Payload<V, E> {
    pub value: V,
    /// Why the token is [`Token::INVALID`], if not for want of a pattern.
    pub flaw: Option<Box<Flaw<E>>>,
}

impl<V: Default, E> Default for Payload<V, E> {
    #[inline]
    fn default() -> Self {
        Self {
            value: V::default(),
            flaw: None,
        }
    }
}

impl<V, E> Payload<Option<V>, E> {
    pub const EMPTY: Self = Self {
        value: None,
        flaw: None,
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
    /// A line's indentation fits no level of `%layout`.
    Indentation(Misindentation),
    /// The user's own lexer gave an error.
    Lexer { message: String, error: LexerError },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Misindentation {
    /// It lies between two levels.
    Unaligned,
    /// How it compares with the level depends on the width of a tab.
    Tabs,
}

impl Misindentation {
    pub fn message(self) -> &'static str {
        match self {
            Self::Unaligned => "this line's indentation matches no enclosing block",
            Self::Tabs => {
                "this line's indentation mixes tabs and spaces in another way than its block's"
            }
        }
    }
}
