//! Places in the input.

use alloc::string::String;
use core::fmt::Display;
use core::ops::Range;

use crate::render::{Label, Position, snippet};

/// A range of the input, in bytes.
///
/// ```
/// use parsegen_runtime::Span;
///
/// let span = Span::new(4, 7);
/// assert_eq!(&"let sum = 1"[span.range()], "sum");
/// assert_eq!(span.to(Span::from(10..11)), Span::new(4, 11));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The offset of its first byte.
    pub start: usize,
    /// The offset just past its last byte.
    pub end: usize,
}

impl Span {
    /// The span from `start` up to `end`.
    #[inline]
    pub const fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// For slicing the input.
    #[inline]
    pub const fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// Its length in bytes.
    #[inline]
    pub const fn len(self) -> usize {
        self.end.saturating_sub(self.start)
    }

    /// Whether it has zero width, as the span of an empty rule does.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.start >= self.end
    }

    /// From the start of this span to the end of `last`.
    #[inline]
    pub const fn to(self, last: Self) -> Self {
        Self::new(self.start, last.end)
    }

    /// A message of your own about this span, shown as [`ParseError::render`](crate::ParseError::render) shows one.
    /// For many messages about one text, use a [`Renderer`](crate::Renderer).
    ///
    /// ```
    /// let text = parsegen_runtime::Span::new(4, 7).render("unknown name", "1 + sum", "a.txt");
    /// assert_eq!(text, "error: unknown name\n --> a.txt:1:5\n  |\n1 | 1 + sum\n  |     ^^^\n");
    /// ```
    pub fn render(
        self,
        message: &str,
        source: impl AsRef<[u8]>,
        file_name: impl Display,
    ) -> String {
        let source = source.as_ref();
        self.render_at(
            Position::START.moved_to(source, self.start),
            message,
            source,
            &file_name,
        )
    }

    pub(crate) fn render_at(
        self,
        position: Position,
        message: &str,
        source: &[u8],
        file_name: &dyn Display,
    ) -> String {
        let label = Label {
            range: self.range(),
            position,
            text: "",
        };
        snippet(message, source, file_name, &label, None)
    }
}

impl From<Range<usize>> for Span {
    #[inline]
    fn from(range: Range<usize>) -> Self {
        Self::new(range.start, range.end)
    }
}

impl From<Span> for Range<usize> {
    #[inline]
    fn from(span: Span) -> Self {
        span.range()
    }
}
