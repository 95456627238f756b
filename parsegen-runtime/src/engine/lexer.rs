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

/// The lexer of a grammar with one mode, `M`.
pub struct Lexer<'input, M: Logos<'input>>(logos::Lexer<'input, M>);

impl<'input, M: Logos<'input, Extras = (), Error = (), Source: Text>> Lexer<'input, M> {
    #[inline]
    pub fn new(source: &'input M::Source) -> Self {
        Self(logos::Lexer::new(source))
    }

    #[inline(always)]
    pub fn lex(&mut self) -> Option<Result<M, ()>> {
        self.0.next()
    }

    #[inline(always)]
    pub fn source(&self) -> &'input M::Source {
        self.0.source()
    }

    #[inline(always)]
    pub fn span(&self) -> Span {
        self.0.span().into()
    }

    /// The last token's text needs no bounds check.
    #[inline(always)]
    pub fn text<const LAST: bool>(&self, span: Span) -> &'input M::Source {
        if LAST {
            M::Source::narrow(self.0.slice())
        } else {
            &self.source()[span.range()]
        }
    }

    #[inline]
    pub fn extend_to(&mut self, end: usize) {
        self.0.bump(end - self.span().end);
    }
}

/// The lexer of a grammar with several modes, each a type of its own to logos.
pub struct ModalLexer<'input, S: ?Sized> {
    source: &'input S,
    span: Span,
    pub mode: usize,
    outer: Vec<usize>,
}

impl<'input, S: Text + ?Sized> ModalLexer<'input, S> {
    #[inline]
    pub fn new(source: &'input S) -> Self {
        Self {
            source,
            span: Span::default(),
            mode: 0,
            outer: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn lex<M: Logos<'input, Extras = (), Error = (), Source = S>>(
        &mut self,
    ) -> Option<Result<M, ()>> {
        let mut lexer = logos::Lexer::new(self.source);
        lexer.bump(self.span.end);
        let token = lexer.next();
        self.span = lexer.span().into();
        token
    }

    #[inline]
    pub fn push(&mut self, mode: usize) {
        self.outer.push(core::mem::replace(&mut self.mode, mode));
    }

    #[inline]
    pub fn pop(&mut self) {
        self.mode = self.outer.pop().unwrap_or(self.mode);
    }

    #[inline(always)]
    pub fn source(&self) -> &'input S {
        self.source
    }

    #[inline(always)]
    pub fn span(&self) -> Span {
        self.span
    }

    #[inline(always)]
    pub fn text<const LAST: bool>(&self, span: Span) -> &'input S {
        &self.source[span.range()]
    }

    #[inline]
    pub fn extend_to(&mut self, end: usize) {
        self.span.end = end;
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
