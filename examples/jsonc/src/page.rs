//! Writes pieces of the source, with the blanks between them made anew.

use parsegen_runtime::Span;

const INDENT: &str = "  ";
/// Beyond this, indentation would make the output's size quadratic.
const MOST_LEVELS: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    None,
    Space,
    Line,
    /// As in the source, since something beside it is broken.
    Kept,
}

pub struct Page<'a> {
    source: &'a str,
    newline: &'static str,
    text: String,
    /// Of the last piece, in the source.
    end: usize,
    /// What the next token wants before it, and the least that the last piece needs after it.
    pub gap: Gap,
    least_gap: Gap,
    /// For each open list, the gap between its items.
    pub lists: Vec<Gap>,
}

impl<'a> Page<'a> {
    pub fn new(source: &'a str) -> Self {
        let mark = if source.starts_with('\u{feff}') {
            "\u{feff}"
        } else {
            ""
        };
        Self {
            source,
            newline: if source.contains("\r\n") {
                "\r\n"
            } else {
                "\n"
            },
            text: mark.into(),
            end: mark.len(),
            gap: Gap::None,
            least_gap: Gap::None,
            lists: Vec::new(),
        }
    }

    pub fn token(&mut self, span: Span) {
        self.write(self.gap, span, Gap::None);
    }

    /// It stays on the line of what it follows, if it was there.
    pub fn comment(&mut self, span: Span, ends_line: bool) {
        let gap = if self.breaks_before(span) == 0 {
            Gap::Space
        } else {
            Gap::Line
        };
        let rest = self.source[span.end..].trim_start_matches([' ', '\t']);
        let after = if ends_line || rest.starts_with(['\n', '\r']) {
            Gap::Line
        } else {
            Gap::Space
        };
        self.write(gap, span, after);
    }

    /// Writes it, and the blanks on both sides, as they are.
    pub fn keep(&mut self, span: Span) {
        self.write(Gap::Kept, span, Gap::Kept);
    }

    pub fn finish(mut self) -> String {
        if self.least_gap == Gap::Kept {
            self.text += &self.source[self.end..];
        } else if !self.is_blank() {
            self.text += self.newline;
        }
        self.text
    }

    fn write(&mut self, gap: Gap, span: Span, least_after: Gap) {
        match gap.max(self.least_gap) {
            Gap::Kept => self.text += &self.source[self.end..span.start],
            _ if self.is_blank() => {}
            Gap::None => {}
            Gap::Space => self.text.push(' '),
            Gap::Line => {
                // One blank line stays.
                self.text += &self.newline.repeat(self.breaks_before(span).clamp(1, 2));
                self.text += &INDENT.repeat(self.lists.len().min(MOST_LEVELS));
            }
        }
        self.text += &self.source[span.range()];
        self.end = span.end;
        self.least_gap = least_after;
    }

    fn breaks_before(&self, span: Span) -> usize {
        let blanks = &self.source[self.end..span.start];
        blanks
            .matches('\n')
            .count()
            .max(blanks.matches('\r').count())
    }

    fn is_blank(&self) -> bool {
        matches!(self.text.as_str(), "" | "\u{feff}")
    }
}
