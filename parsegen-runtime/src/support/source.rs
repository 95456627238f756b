//! Making tokens' values.

use alloc::boxed::Box;

use crate::contract::{Flaw, Oracle, Payload, Source, Token};

/// The result of the code that a pattern runs: its token, or [`Token::NONE`] if it is skipped.
pub type Lexed<S> = Result<Token, Box<Flaw<<S as Source>::Error>>>;

/// The token, or else [`Token::INVALID`], with the flaw noted.
#[inline(always)]
pub fn token_or_flaw<V, E>(
    lexed: Result<Token, Box<Flaw<E>>>,
    payload: &mut Payload<V, E>,
) -> Token {
    match lexed {
        Ok(token) => token,
        Err(flaw) => {
            payload.flaw = Some(flaw);
            Token::INVALID
        }
    }
}

/// The value of `token`'s action, or its failure.
#[inline(always)]
pub fn token_action<T, E>(result: Result<T, E>, token: Token) -> Result<T, Box<Flaw<E>>> {
    #[cold]
    fn flaw<E>(token: Token, error: E) -> Box<Flaw<E>> {
        Box::new(Flaw::Action { token, error })
    }
    result.map_err(|error| flaw(token, error))
}

#[inline(always)]
pub fn take_value<V, E>(payload: &mut Payload<Option<V>, E>) -> Option<V> {
    payload.value.take()
}

/// Keeps the value of `token`, which it gives back.
#[inline(always)]
pub fn hold<V, E>(payload: &mut Payload<Option<V>, E>, value: V, token: Token) -> Token {
    payload.value = Some(value);
    token
}

/// The value that a soft keyword of an `%extern` grammar has as its fallback.
#[inline]
pub fn from_text<T>(text: impl Into<T>) -> T {
    text.into()
}

#[inline(always)]
pub fn takes_any<const N: usize>(parser: &mut impl Oracle, tokens: [Token; N]) -> bool {
    for token in tokens {
        if parser.takes(token) {
            return true;
        }
    }
    false
}

/// A byte string as a slice.
pub fn bytes(text: &[u8]) -> &[u8] {
    text
}
