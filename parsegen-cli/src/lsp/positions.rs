//! Between core's byte offsets and the protocol's lines and UTF-16 columns. Core has turned all line
//! ends into LF, which changes neither.

use lsp_types::Position;
use parsegen_core::source::SourceFile;

pub struct Columns {
    /// For each character that is not ASCII: its end, and by how much bytes outnumber units up to there.
    surplus: Vec<(usize, usize)>,
    /// The client counts a byte-order mark that core has dropped.
    has_mark: bool,
}

impl Columns {
    pub fn new(source: &SourceFile, has_mark: bool) -> Self {
        let mut surplus = Vec::new();
        let mut so_far = 0;
        if !source.text.is_ascii() {
            for (at, character) in source
                .text
                .char_indices()
                .filter(|(_, character)| !character.is_ascii())
            {
                so_far += character.len_utf8() - character.len_utf16();
                surplus.push((at + character.len_utf8(), so_far));
            }
        }
        Self { surplus, has_mark }
    }

    pub fn position(&self, source: &SourceFile, offset: usize) -> Position {
        let line = source.line(offset);
        let column = self.units_before(offset) - self.units_before(source.line_range(line).start);
        Position::new(
            line as u32 - 1,
            column as u32 + u32::from(self.has_mark && line == 1),
        )
    }

    /// A position past the end of its line, or of the text, means that end.
    pub fn offset(&self, source: &SourceFile, position: Position) -> usize {
        let line = position.line as usize + 1;
        if line > source.line(source.text.len()) {
            return source.text.len();
        }
        let range = source.line_range(line);
        let units = position
            .character
            .saturating_sub(u32::from(self.has_mark && line == 1));
        range.start + bytes_in(&source.text[range], units)
    }

    fn units_before(&self, offset: usize) -> usize {
        let wide = &self.surplus[..self.surplus.partition_point(|&(end, _)| end <= offset)];
        offset - wide.last().map_or(0, |&(_, surplus)| surplus)
    }
}

/// Of the whole characters in the first `units` of `line`.
pub fn bytes_in(line: &str, units: u32) -> usize {
    let mut seen = 0;
    let beyond = line.char_indices().find(|(_, character)| {
        seen += character.len_utf16();
        seen > units as usize
    });
    beyond.map_or(line.len(), |(at, _)| at)
}
