//! Lines and columns.

use core::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Position {
    offset: usize,
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
}

fn ends_line(source: &[u8], at: usize) -> bool {
    source[at] == b'\n' || source[at] == b'\r' && source.get(at + 1) != Some(&b'\n')
}

pub(super) fn starts_character(byte: u8) -> bool {
    byte & 0xC0 != 0x80
}

/// A byte-order mark at the start of `source` takes no column.
fn characters(source: &[u8], range: Range<usize>) -> usize {
    let has_mark =
        range.start == 0 && !range.is_empty() && source.starts_with("\u{FEFF}".as_bytes());
    source[range]
        .iter()
        .filter(|&&byte| starts_character(byte))
        .count()
        - usize::from(has_mark)
}

impl Position {
    pub const START: Self = Self {
        offset: 0,
        line: 1,
        column: 1,
    };

    /// Counts only the text between here and `offset`, so that many errors take linear time.
    pub fn moved_to(self, source: &[u8], offset: usize) -> Self {
        let offset = offset.min(source.len());
        let between = offset.min(self.offset)..offset.max(self.offset);
        let lines = between.clone().filter(|&at| ends_line(source, at)).count();
        let moved = |from: usize, by: usize| {
            if offset < self.offset {
                from - by
            } else {
                from + by
            }
        };
        let column = if lines == 0 {
            moved(self.column, characters(source, between))
        } else {
            let line_end = (0..offset).rfind(|&at| ends_line(source, at));
            1 + characters(source, line_end.map_or(0, |at| at + 1)..offset)
        };
        Self {
            offset,
            line: moved(self.line, lines),
            column,
        }
    }
}
