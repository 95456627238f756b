//! What a lexer can ask its parser.

use super::ids::Token;

/// Tells what the parser would do with a token, without doing it.
pub trait Oracle {
    /// Whether `token` can come next. This is exact: it asks the whole stack, not one table row.
    fn takes(&mut self, token: Token) -> bool;
}

/// Callers that need no speed pass this, and so share one copy of the lexer's code.
impl Oracle for &mut dyn Oracle {
    fn takes(&mut self, token: Token) -> bool {
        (**self).takes(token)
    }
}

/// Takes every token. It is for a lexer that does not ask, or has no parser.
pub struct Lenient;

impl Oracle for Lenient {
    #[inline]
    fn takes(&mut self, _: Token) -> bool {
        true
    }
}

/// The rule of soft keywords: one is its fallback where the parser `takes` only that.
#[inline(always)]
pub fn falls_back<T>(keyword: T, fallback: T, mut takes: impl FnMut(T) -> bool) -> bool {
    !takes(keyword) && takes(fallback)
}
