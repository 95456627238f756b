//! The built-in lexer: logos, with modes and with actions that take more input.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::{Index, Range};
use core::str::FromStr;

use logos::{Logos, Source};

use super::contract::{Flaw, Token};
use crate::Span;

/// `str` or `[u8]`.
pub trait Text: Source + AsRef<[u8]> + Index<Range<usize>, Output = Self> {
    fn narrow<'input>(slice: Self::Slice<'input>) -> &'input Self;
    fn utf8(&self) -> Option<&str>;
}

impl Text for str {
    #[inline(always)]
    fn narrow<'input>(slice: Self::Slice<'input>) -> &'input Self {
        slice
    }
    #[inline(always)]
    fn utf8(&self) -> Option<&str> {
        Some(self)
    }
}

impl Text for [u8] {
    #[inline(always)]
    fn narrow<'input>(slice: Self::Slice<'input>) -> &'input Self {
        slice
    }
    #[inline]
    fn utf8(&self) -> Option<&str> {
        core::str::from_utf8(self).ok()
    }
}

/// The value of a typed token that has no action.
#[inline(always)]
pub fn convert<T: FromStr<Err: Display>>(text: &(impl Text + ?Sized)) -> Result<T, String> {
    #[cold]
    fn explain(error: impl Display) -> String {
        error.to_string()
    }
    text.utf8()
        .ok_or_else(|| explain("it is not UTF-8"))?
        .parse()
        .map_err(explain)
}

/// The patterns of one lexer mode.
pub trait Mode {
    /// For each byte: 0 if logos must see it, 1 if it is skipped, else the token that it is on its own.
    fn shortcut(byte: u8) -> usize;
}

pub struct Lexer<'input, S: ?Sized> {
    pub source: &'input S,
    pub span: Span,
    /// Of the last token that logos matched, which every token with a value is.
    text: &'input S,
    pub mode: usize,
    outer: Vec<usize>,
}

impl<'input, S: Text + ?Sized> Lexer<'input, S> {
    #[inline]
    pub fn new(source: &'input S) -> Self {
        Self {
            source,
            span: Span::default(),
            text: source,
            mode: 0,
            outer: Vec::new(),
        }
    }

    /// The pattern that logos matched, or else a token that needs no more work.
    #[inline(always)]
    pub fn lex<M: Mode + Logos<'input, Extras = (), Error = (), Source = S>>(
        &mut self,
    ) -> Result<M, Token> {
        let (bytes, mut at) = (self.source.as_ref(), self.span.end);
        while let Some(&byte) = bytes.get(at) {
            match M::shortcut(byte) {
                0 => break,
                1 => at += 1,
                token => {
                    self.span = Span::new(at, at + 1);
                    return Err(Token(token));
                }
            }
        }
        let mut lexer = logos::Lexer::<M>::new(self.source);
        lexer.bump(at);
        let found = lexer.next();
        (self.span, self.text) = (lexer.span().into(), S::narrow(lexer.slice()));
        found.ok_or(Token::END)?.map_err(|()| Token::INVALID)
    }

    #[inline]
    pub fn push(&mut self, mode: usize) {
        self.outer.push(core::mem::replace(&mut self.mode, mode));
    }

    #[inline]
    pub fn pop(&mut self) {
        self.mode = self.outer.pop().unwrap_or(self.mode);
    }

    /// The last token's text needs no bounds check.
    #[inline(always)]
    pub fn text<const LAST: bool>(&self, span: Span) -> &'input S {
        if LAST {
            self.text
        } else {
            &self.source[span.range()]
        }
    }

    #[inline]
    pub fn extend_to(&mut self, end: usize) {
        self.span.end = end;
        self.text = &self.source[self.span.range()];
    }
}

/// What `$rest`, `$take` and `$become` work on.
pub struct Scan<'input, S: ?Sized> {
    source: &'input S,
    pub end: usize,
    pub token: Token,
    overreach: Option<usize>,
}

impl<'input, S: Text + ?Sized> Scan<'input, S> {
    #[inline]
    pub fn new(source: &'input S, end: usize, token: Token) -> Self {
        Self {
            source,
            end,
            token,
            overreach: None,
        }
    }

    #[inline]
    pub fn rest(&self) -> &'input S {
        &self.source[self.end..Source::len(self.source)]
    }

    pub fn take(&mut self, len: usize) -> &'input S {
        let start = self.end;
        match start
            .checked_add(len)
            .filter(|&end| self.source.is_boundary(end))
        {
            Some(end) => self.end = end,
            None => self.overreach = Some(len),
        }
        &self.source[start..self.end]
    }

    #[inline]
    pub fn choose(&mut self, token: usize) {
        self.token = Token(token);
    }

    #[inline]
    pub fn flaw<E>(&self) -> Option<Flaw<E>> {
        let why = |len| format!("`$take({len})` goes past the input or splits a character");
        self.overreach.map(|len| Flaw::Value(self.token, why(len)))
    }
}
