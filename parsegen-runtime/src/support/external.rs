//! The input of an `%extern` grammar.

use alloc::format;
use core::any::TypeId;
use core::convert::Infallible;
use core::fmt::Debug;
use core::ops::Range;

use crate::Span;
use crate::contract::{Flaw, Payload, Token};
use crate::error::share;

/// The user's tokens, each a `T`.
pub trait Tokens<T> {
    /// The next one, or else what the parser gets in its place.
    fn next<V, E>(&mut self, payload: &mut Payload<V, E>) -> Result<T, Token>;
    /// Where that is.
    fn span(&self) -> Span;
}

pub struct Extern<I> {
    tokens: I,
    span: Span,
}

#[inline]
pub fn all_tokens<I: IntoIterator>(tokens: I) -> Extern<I::IntoIter> {
    Extern {
        tokens: tokens.into_iter(),
        span: Span::default(),
    }
}

type Single<T> = Extern<core::option::IntoIter<(Result<T, Infallible>, Range<usize>)>>;

/// The input of one call of a push parser's `feed`.
#[inline]
pub fn one_token<T>(token: T, span: impl Into<Span>) -> Single<T> {
    all_tokens(Some((Ok(token), span.into().range())))
}

/// The input of a push parser's `finish`, whose last token ended at `end`.
#[inline]
pub fn no_token<T>(end: usize) -> Single<T> {
    Extern {
        tokens: None.into_iter(),
        span: Span::new(end, end),
    }
}

impl<T, L, I> Tokens<T> for Extern<I>
where
    L: Debug + Send + Sync + 'static,
    I: Iterator<Item = (Result<T, L>, Range<usize>)>,
{
    #[inline(always)]
    fn next<V, E>(&mut self, payload: &mut Payload<V, E>) -> Result<T, Token> {
        let Some((token, range)) = self.tokens.next() else {
            self.span.start = self.span.end;
            return Err(Token::END);
        };
        self.span = range.into();
        token.map_err(|error| payload.refuse(lexer_flaw(error)))
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.span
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
    let error = share(error);
    Flaw::Lexer { message, error }
}

/// For a grammar whose rules read the end, and so ask for it more than once.
#[inline]
pub fn fused<I: IntoIterator>(tokens: I) -> core::iter::Fuse<I::IntoIter> {
    tokens.into_iter().fuse()
}
