//! What a token's action can do to the token.

use alloc::boxed::Box;
use alloc::format;

use super::text::Text;
use crate::Span;
use crate::contract::{Flaw, Token};

/// What `$rest`, `$take` and `$become` work on.
pub struct Scan<'input, S: ?Sized> {
    source: &'input S,
    pub span: Span,
    pub token: Token,
    /// A length that `$take` could not take.
    overreach: Option<usize>,
}

impl<'input, S: Text + ?Sized> Scan<'input, S> {
    #[inline]
    pub(super) fn new(source: &'input S, span: Span, token: Token) -> Self {
        Self {
            source,
            span,
            token,
            overreach: None,
        }
    }

    #[inline]
    pub fn rest(&self) -> &'input S {
        &self.source[self.span.end..self.source.as_ref().len()]
    }

    pub fn take(&mut self, len: usize) -> &'input S {
        let start = self.span.end;
        match start.checked_add(len) {
            Some(end) if self.source.is_boundary(end) => self.span.end = end,
            _ => self.overreach = Some(len),
        }
        &self.source[start..self.span.end]
    }

    #[inline]
    pub fn choose(&mut self, token: u32) {
        self.token = Token(token);
    }

    /// Fails if some `$take` did.
    #[inline]
    pub fn check<E>(&self) -> Result<(), Box<Flaw<E>>> {
        let Some(len) = self.overreach else {
            return Ok(());
        };
        let why = format!("`$take({len})` goes past the input or splits a character");
        let token = self.token;
        Err(Box::new(Flaw::Value { token, why }))
    }
}
