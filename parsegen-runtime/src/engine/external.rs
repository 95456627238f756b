//! The input of an `%extern` grammar.

use alloc::format;
use core::any::TypeId;
use core::fmt::Debug;
use core::ops::Range;

use super::contract::{Core, Flaw, Token};
use crate::Span;
use crate::error::Shared;

pub struct Extern<I> {
    tokens: I,
    pub span: Span,
}

impl<T, L: Debug + Send + Sync + 'static, I: Iterator<Item = (Result<T, L>, Range<usize>)>>
    Extern<I>
{
    /// `start` is where the input ends if it has no tokens.
    #[inline]
    pub fn new(tokens: I, start: usize) -> Self {
        Self {
            tokens,
            span: Span::new(start, start),
        }
    }

    /// The user's next token, or else the one to yield in its place.
    #[inline(always)]
    pub fn next<E>(&mut self, core: &mut Core<E>) -> Result<T, Token> {
        let Some((token, range)) = self.tokens.next() else {
            self.span.start = self.span.end;
            return Err(Token::END);
        };
        self.span = range.into();
        token.map_err(|error| core.flawed(lexer_flaw(error)))
    }
}

#[cold]
fn lexer_flaw<L: Debug + Send + Sync + 'static, E>(error: L) -> Flaw<E> {
    let says_nothing = TypeId::of::<L>() == TypeId::of::<()>();
    let message = if says_nothing {
        "invalid token".into()
    } else {
        format!("invalid token: {error:?}")
    };
    Flaw::Lexer(message, Shared::new(error))
}
