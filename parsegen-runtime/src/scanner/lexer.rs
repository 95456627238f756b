//! The state of one pass over the input: its place, and its modes.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::action::Scan;
use super::cursor::{Cursor, GIVE_UP};
use super::dead_ends::DeadEnds;
use super::tables::{Outcome, Scanner};
use super::text::Text;
use crate::Span;
use crate::contract::{Flaw, Payload, Token};

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Mode(pub u32);

/// A mode that was entered, and not yet left.
struct Entry {
    outer: Mode,
    /// The match that entered it.
    opener: Span,
}

pub type TextLexer<'input> = Lexer<'input, str>;
pub type ByteLexer<'input> = Lexer<'input, [u8]>;

pub struct Lexer<'input, S: ?Sized> {
    source: &'input S,
    /// Of the last match. The next starts at its end.
    pub span: Span,
    pub mode: Mode,
    entries: Vec<Entry>,
    /// Boxed, as most parses never have any.
    dead_ends: Option<Box<DeadEnds>>,
    /// Before this offset lie dead ends, which only the tables know to stop at.
    code_from: usize,
}

impl<'input, S: Text + ?Sized> Lexer<'input, S> {
    #[inline]
    pub fn new(source: &'input S) -> Self {
        Self {
            source,
            span: Span::default(),
            mode: Mode(0),
            entries: Vec::new(),
            dead_ends: None,
            code_from: 0,
        }
    }

    /// The next match that is not simply skipped, as [`ModeTables::matches`](super::ModeTables::matches)
    /// numbers it, or else the end or an invalid token. `code` is that of the current mode.
    #[inline(always)]
    pub fn lex<V, E>(
        &mut self,
        scanner: &Scanner<'_>,
        code: impl FnOnce(&mut Cursor<'_>) -> Token,
        payload: &mut Payload<V, E>,
    ) -> Token {
        let bytes = self.source.as_ref();
        let mut cursor = Cursor {
            bytes,
            start: self.span.end,
            at: self.span.end,
        };
        if !scanner.can_rescan || cursor.at >= self.code_from {
            let found = code(&mut cursor);
            if found != GIVE_UP {
                self.span = Span::new(cursor.start, cursor.at);
                return found;
            }
        }
        self.span = Span::new(cursor.start, cursor.start);
        if cursor.start == bytes.len() && self.entries.is_empty() {
            return Token::END;
        }
        self.lex_by_tables(scanner, payload)
    }

    /// At the last match. Under `%backend code` it runs ahead of the lexer, in registers.
    #[inline(always)]
    pub fn cursor(&self) -> Cursor<'input> {
        Cursor {
            bytes: self.source.as_ref(),
            start: self.span.start,
            at: self.span.end,
        }
    }

    /// Moves `cursor` to the last match. Its text stays, as the compiler knows more of that copy.
    #[inline(always)]
    pub fn lead(&self, cursor: &mut Cursor<'_>) {
        cursor.start = self.span.start;
        cursor.at = self.span.end;
    }

    /// Makes what `cursor` read the last match.
    #[inline(always)]
    pub fn follow(&mut self, cursor: &mut Cursor<'_>) {
        self.span = cursor.span();
    }

    /// Moves to the start of the token that `cursor` gave up on.
    #[inline(always)]
    pub fn take_over(&mut self, cursor: &Cursor<'_>) {
        self.span = Span::new(cursor.start, cursor.start);
    }

    /// Whether code that knows only some tokens of the default mode may run at `cursor`.
    #[inline(always)]
    pub fn may_glance(&self, scanner: &Scanner<'_>, cursor: &mut Cursor<'_>) -> bool {
        cursor.begin();
        let is_in_other_mode = scanner.modes.len() > 1 && self.mode != Mode(0);
        let is_at_dead_ends = scanner.can_rescan && cursor.at < self.code_from;
        !is_in_other_mode && !is_at_dead_ends
    }

    #[inline(always)]
    pub fn source(&self) -> &'input S {
        self.source
    }

    /// As [`lex`](Self::lex), with no code.
    #[cold]
    #[inline(never)]
    pub fn lex_by_tables<V, E>(
        &mut self,
        scanner: &Scanner<'_>,
        payload: &mut Payload<V, E>,
    ) -> Token {
        let bytes = self.source.as_ref();
        let tables = &scanner.modes[self.mode.0 as usize];
        loop {
            let start = self.span.end;
            self.span.start = start;
            if start == bytes.len() {
                return match self.leave_modes(scanner) {
                    Some(opener) => payload.refuse(Flaw::Unterminated {
                        token: Token::NONE,
                        span: opener,
                    }),
                    None => Token::END,
                };
            }
            let dead_ends = self.dead_ends.get_or_insert_default();
            let outcome = tables.longest(bytes, start, self.mode.0, dead_ends);
            self.code_from = dead_ends.end();
            match outcome {
                Outcome::Match { found, end } => {
                    self.span.end = end;
                    if found != Token::NONE {
                        return found;
                    }
                }
                _ if start == 0 && bytes.starts_with(BYTE_ORDER_MARK) => {
                    self.span.end = BYTE_ORDER_MARK.len()
                }
                Outcome::NoMatch { end } => {
                    self.span.end = end;
                    return Token::INVALID;
                }
                Outcome::Unfinished { goal } => {
                    self.span.end = bytes.len();
                    return payload.refuse(Flaw::Unterminated {
                        token: goal,
                        span: self.span,
                    });
                }
            }
        }
    }

    /// At the end of the input. Gives the opener of the innermost mode that had to be left before.
    fn leave_modes(&mut self, scanner: &Scanner<'_>) -> Option<Span> {
        let mut opener = None;
        while let Some(entry) = self.entries.pop() {
            if scanner.modes[self.mode.0 as usize].must_be_left {
                opener = opener.or(Some(entry.opener));
            }
            self.mode = entry.outer;
        }
        opener
    }

    pub fn rewind(&mut self) {
        *self = Self::new(self.source);
    }

    #[inline]
    pub fn push(&mut self, mode: Mode) {
        let outer = core::mem::replace(&mut self.mode, mode);
        let opener = self.span;
        self.entries.push(Entry { outer, opener });
    }

    #[inline]
    pub fn pop(&mut self) {
        if let Some(entry) = self.entries.pop() {
            self.mode = entry.outer;
        }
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
        Scan::new(self.source, span, token)
    }

    /// Makes what an action took a part of the token that was lexed last.
    #[inline]
    pub fn extend(&mut self, scan: &Scan<'input, S>) {
        self.span = scan.span;
    }
}
