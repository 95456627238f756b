//! The spans of the symbols that are read and not yet reduced, where some action needs them.

use super::values::Values;
use crate::Span;

#[derive(Clone)]
pub struct Spans {
    pub stack: Values<Span>,
    /// Where the last token that was shifted ends.
    pub end: usize,
}

impl Spans {
    pub const EMPTY: Self = Self {
        stack: Values::EMPTY,
        end: 0,
    };
}

/// A rule's span starts with the first of its `leading` symbols that is not empty, else at `start`.
#[inline(always)]
pub fn span_from(leading: &[Span], start: usize, end: usize) -> Span {
    let first = leading.iter().find(|span| !span.is_empty());
    Span::new(first.map_or(start, |span| span.start), end)
}

/// From the first to the last of `parts` that is not empty; zero-width at `at` if they all are.
#[inline]
pub fn span_over(parts: &[Span], at: usize) -> Span {
    let last = parts.iter().rfind(|span| !span.is_empty());
    span_from(parts, at, last.map_or(at, |span| span.end))
}
