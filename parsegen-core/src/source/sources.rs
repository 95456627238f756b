//! The text of a grammar's files, by line and by place.

use std::ops::Range;

use super::decode::Decoded;
use super::loc::{FileId, Loc};
use crate::base::ids::IdVec;

/// One grammar file, with LF line ends.
#[derive(Clone, Debug)]
pub struct SourceFile {
    /// The path as messages show it.
    pub name: String,
    pub text: String,
    guessed: Vec<usize>,
    line_starts: Vec<usize>,
}

impl SourceFile {
    /// The line that holds `offset`, counted from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The column of `offset` in characters, counted from 1.
    pub fn column(&self, offset: usize) -> usize {
        let line_start = self.line_starts[self.line(offset) - 1];
        self.text[line_start..offset].chars().count() + 1
    }

    /// The bytes of a line, counted from 1, without its line end.
    pub fn line_range(&self, line: usize) -> Range<usize> {
        let next = self.line_starts.get(line);
        self.line_starts[line - 1]..next.map_or(self.text.len(), |next| next - 1)
    }
}

/// The files of one grammar.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    pub files: IdVec<FileId, SourceFile>,
}

impl Sources {
    pub fn add(&mut self, name: &str, bytes: &[u8]) -> FileId {
        let Decoded { text, guessed } = Decoded::new(bytes).with_unix_line_ends();
        let after_breaks = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = std::iter::once(0).chain(after_breaks).collect();
        self.files.push(SourceFile {
            name: name.to_owned(),
            text,
            guessed,
            line_starts,
        })
    }

    pub fn text(&self, loc: Loc) -> &str {
        &self.files[loc.file].text[loc.range()]
    }

    pub fn line(&self, loc: Loc) -> usize {
        self.files[loc.file].line(loc.start)
    }

    /// Both count from 1, the column in characters.
    pub fn line_column(&self, loc: Loc) -> (usize, usize) {
        let file = &self.files[loc.file];
        (file.line(loc.start), file.column(loc.start))
    }

    /// The characters whose bytes were not Unicode, in order.
    pub fn guesses(&self, id: FileId) -> impl Iterator<Item = Loc> {
        let file = &self.files[id];
        file.guessed.iter().map(move |&at| {
            let width = file.text[at..].chars().next().map_or(0, char::len_utf8);
            Loc::new(id, at, at + width)
        })
    }
}
