//! Rendering many messages about one text.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Display};

use super::parse_error::ParseError;
use crate::Span;
use crate::render::Position;

/// Bytes between the places whose line and column are noted.
const STRIDE: usize = 256;

/// Renders any number of messages about one text, in any order, reading the text only once.
///
/// [`Span::render`] counts lines from the start each time, which for thousands of messages about
/// a large file takes seconds.
///
/// ```
/// use parsegen_runtime::{Renderer, Span};
///
/// let source = "let a = 1\nlet b = c\n";
/// let renderer = Renderer::new(source, "a.txt");
/// let span = Span::new(18, 19);
/// assert_eq!(renderer.line_column(span.start), (2, 9));
/// assert_eq!(renderer.span(span, "unknown name"), span.render("unknown name", source, "a.txt"));
/// ```
#[derive(Clone)]
pub struct Renderer<'a> {
    source: &'a [u8],
    file_name: String,
    /// Of each multiple of [`STRIDE`].
    landmarks: Vec<Position>,
}

impl<'a> Renderer<'a> {
    /// Reads `source`, which messages will call `file_name`.
    pub fn new(source: &'a (impl AsRef<[u8]> + ?Sized), file_name: impl Display) -> Self {
        let source = source.as_ref();
        let mut position = Position::START;
        let mut landmarks = Vec::new();
        for offset in (0..=source.len()).step_by(STRIDE) {
            position = position.moved_to(source, offset);
            landmarks.push(position);
        }
        Self {
            source,
            file_name: file_name.to_string(),
            landmarks,
        }
    }

    /// What [`Span::render`] gives.
    pub fn span(&self, span: Span, message: &str) -> String {
        span.render_at(
            self.position(span.start),
            message,
            self.source,
            &self.file_name,
        )
    }

    /// What [`ParseError::render`] gives.
    pub fn error<E: Display>(&self, error: &ParseError<E>) -> String {
        error.render_with(self.source, &self.file_name, &|offset| {
            self.position(offset)
        })
    }

    /// The line and column of a byte offset. Both count from 1, the column in characters.
    pub fn line_column(&self, offset: usize) -> (usize, usize) {
        let position = self.position(offset);
        (position.line, position.column)
    }

    fn position(&self, offset: usize) -> Position {
        self.landmarks[offset.min(self.source.len()) / STRIDE].moved_to(self.source, offset)
    }
}

impl fmt::Debug for Renderer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Renderer");
        fields
            .field("file_name", &self.file_name)
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_offset_renders_as_it_does_alone() {
        // 13 bytes, so that landmarks fall inside a CRLF and inside a character.
        let source = "a€\r\nb\rcd\n\tz".repeat(300) + &"é".repeat(400);
        let renderer = Renderer::new(&source, "a.txt");
        for start in (0..source.len() + 2).rev() {
            let span = Span::new(start, start + 2);
            assert_eq!(
                renderer.span(span, "here"),
                span.render("here", &source, "a.txt")
            );
        }
    }
}
