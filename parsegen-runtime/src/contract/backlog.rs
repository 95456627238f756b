//! What a GLR parser's sink keeps while it cannot be told anything.

use alloc::string::String;
use alloc::vec::Vec;

use super::ids::Token;
use crate::{ErrorKind, Span};

#[derive(Clone)]
pub struct Backlog<V> {
    /// Those that were read since the stack split.
    pub tokens: Vec<Unheard>,
    pub values: Vec<V>,
    pub extents: Extents,
    /// With a list here, an ambiguity is noted in it and the parse goes on with one reading.
    pub ambiguities: Option<Vec<Undecided>>,
}

#[derive(Clone, Copy)]
pub struct Unheard {
    pub token: Token,
    pub span: Span,
    /// A repair made it up.
    pub is_inserted: bool,
}

/// Why no reading was chosen.
#[derive(Clone)]
pub struct Undecided {
    pub kind: ErrorKind,
    pub span: Span,
    pub message: String,
}

impl<V> Backlog<V> {
    pub const EMPTY: Self = Self {
        tokens: Vec::new(),
        values: Vec::new(),
        extents: Extents {
            starts: Vec::new(),
            empty_from: usize::MAX,
            end: 0,
        },
        ambiguities: None,
    };

    /// `depth` is that of the stack, which stays the same while it is split.
    pub fn defer(&mut self, depth: usize, token: Unheard, value: V) {
        if self.tokens.is_empty() {
            self.extents.begin(depth, token.span.start);
        }
        self.tokens.push(token);
        self.values.push(value);
    }
}

/// Where the symbols on the stack are in the input, since an ambiguity can reach back over them.
#[derive(Clone)]
pub struct Extents {
    /// By depth. A reduction leaves its first symbol's start in place.
    starts: Vec<usize>,
    /// From this depth on the symbols are empty, and start where the next token does.
    empty_from: usize,
    /// Of the last token.
    pub end: usize,
}

impl Extents {
    #[inline(always)]
    pub fn shift(&mut self, depth: usize, span: Span) {
        self.begin(depth, span.start);
        self.end = span.end;
    }

    #[inline(always)]
    pub fn begin(&mut self, depth: usize, start: usize) {
        match self.starts.get_mut(depth) {
            Some(own) => *own = start,
            None => self.grow(depth, start),
        }
        if self.empty_from != usize::MAX {
            for empty in self.starts.iter_mut().take(depth).skip(self.empty_from) {
                *empty = start;
            }
            self.empty_from = usize::MAX;
        }
    }

    #[cold]
    fn grow(&mut self, depth: usize, start: usize) {
        self.starts.resize(depth + 1, start);
    }

    #[inline(always)]
    pub fn push_empty(&mut self, depth: usize) {
        self.empty_from = self.empty_from.min(depth);
    }

    #[inline]
    pub fn start(&self, depth: usize) -> usize {
        let start = self.starts.get(depth).filter(|_| depth < self.empty_from);
        start.copied().unwrap_or(self.end)
    }
}
