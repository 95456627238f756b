//! The built-in lexer: logos, with modes and with actions that take more input.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::{Index, Range};
use core::str::FromStr;

use logos::{Logos, Source};

use crate::Span;
use crate::contract::{Flaw, Token};

/// `str` or `[u8]`.
pub trait Text: Source + AsRef<[u8]> + Index<Range<usize>, Output = Self> {
    fn utf8(&self) -> Option<&str>;
}

impl Text for str {
    #[inline(always)]
    fn utf8(&self) -> Option<&str> {
        Some(self)
    }
}

impl Text for [u8] {
    #[inline]
    fn utf8(&self) -> Option<&str> {
        core::str::from_utf8(self).ok()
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

/// The patterns of one lexer mode.
pub trait Patterns {
    /// For each byte: 0 if logos must see it, 1 if it is skipped, else the token that it is on its own.
    const SHORTCUTS: &'static [u32; 256];
    fn number(self) -> u32;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Mode(pub u32);

pub type TextLexer<'input> = Lexer<'input, str>;
pub type ByteLexer<'input> = Lexer<'input, [u8]>;

pub struct Lexer<'input, S: ?Sized> {
    source: &'input S,
    pub span: Span,
    pub mode: Mode,
    outer: Vec<Mode>,
}

impl<'input, S: Text + ?Sized> Lexer<'input, S> {
    #[inline]
    pub fn new(source: &'input S) -> Self {
        Self {
            source,
            span: Span::default(),
            mode: Mode(0),
            outer: Vec::new(),
        }
    }

    /// A token that needs no more work, or else a number past the tokens that stands for a pattern.
    #[inline(always)]
    pub fn lex<M: Patterns + Logos<'input, Extras = (), Error = (), Source = S>>(
        &mut self,
    ) -> Token {
        let bytes = self.source.as_ref();
        let mut at = self.span.end;
        while let Some(&byte) = bytes.get(at) {
            match M::SHORTCUTS[usize::from(byte)] {
                0 => break,
                1 => at += 1,
                token => {
                    self.span = Span::new(at, at + 1);
                    return Token(token);
                }
            }
        }
        let mut lexer = logos::Lexer::<M>::new(self.source);
        lexer.bump(at);
        let found = lexer.next();
        self.span = lexer.span().into();
        match found {
            Some(Ok(pattern)) => Token(pattern.number()),
            Some(Err(())) => Token::INVALID,
            None => Token::END,
        }
    }

    pub fn rewind(&mut self) {
        *self = Self::new(self.source);
    }

    #[inline]
    pub fn push(&mut self, mode: Mode) {
        self.outer.push(core::mem::replace(&mut self.mode, mode));
    }

    #[inline]
    pub fn pop(&mut self) {
        self.mode = self.outer.pop().unwrap_or(self.mode);
    }

    #[inline]
    pub fn bytes(&self) -> &'input [u8] {
        self.source.as_ref()
    }

    #[inline(always)]
    pub fn text(&self, span: Span) -> &'input S {
        &self.source[span.range()]
    }

    /// For an action of `token`, which matched `span`.
    #[inline]
    pub fn scan(&self, span: Span, token: Token) -> Scan<'input, S> {
        Scan {
            source: self.source,
            span,
            token,
            overreach: None,
        }
    }

    /// Makes what an action took a part of the token that was lexed last.
    #[inline]
    pub fn extend(&mut self, scan: &Scan<'input, S>) {
        self.span = scan.span;
    }
}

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
    pub fn rest(&self) -> &'input S {
        &self.source[self.span.end..Source::len(self.source)]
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
