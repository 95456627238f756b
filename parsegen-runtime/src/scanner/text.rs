//! The two kinds of input.

use alloc::boxed::Box;
use alloc::string::ToString;
use core::fmt::Display;
use core::ops::{Index, Range};
use core::str::FromStr;

use crate::Span;
use crate::contract::{Flaw, Token};

/// `str` or `[u8]`.
pub trait Text: AsRef<[u8]> + Index<Range<usize>, Output = Self> {
    fn utf8(&self) -> Option<&str>;
    /// Whether it can be cut at `offset`.
    fn is_boundary(&self, offset: usize) -> bool;
}

impl Text for str {
    #[inline(always)]
    fn utf8(&self) -> Option<&str> {
        Some(self)
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }
}

impl Text for [u8] {
    #[inline]
    fn utf8(&self) -> Option<&str> {
        core::str::from_utf8(self).ok()
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }
}

/// The value of a typed token that has no action.
#[inline(always)]
pub fn convert<T: FromStr<Err: Display>, E>(
    text: &(impl Text + ?Sized),
    token: Token,
) -> Result<T, Box<Flaw<E>>> {
    #[cold]
    fn flaw<E>(token: Token, why: impl Display) -> Box<Flaw<E>> {
        let why = why.to_string();
        Box::new(Flaw::Value { token, why })
    }
    let text = text.utf8().ok_or_else(|| flaw(token, "it is not UTF-8"))?;
    text.parse().map_err(|why| flaw(token, why))
}

#[inline(always)]
pub fn slice<S: Text + ?Sized>(text: &S, span: Span) -> &S {
    &text[span.range()]
}

/// The input, as `recover` takes it.
#[inline]
pub fn whole_text(text: &(impl Text + ?Sized)) -> Option<&[u8]> {
    Some(text.as_ref())
}
