//! Grammar files as text, and places in them.

use std::ops::Range;

use crate::base::ids::IdVec;
use crate::id_type;

id_type!(
    /// One file of a grammar.
    pub FileId
);

impl FileId {
    /// The file that the user named.
    pub const ROOT: Self = Self(0);
}

/// A byte range of one file's decoded text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Loc {
    pub file: FileId,
    pub start: usize,
    pub end: usize,
}

impl Loc {
    /// The start of the root file, for what has no better place.
    pub const TOP: Self = Self::new(FileId::ROOT, 0, 0);

    pub const fn new(file: FileId, start: usize, end: usize) -> Self {
        Self { file, start, end }
    }

    /// From the start of `self` to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self::new(self.file, self.start, last.end)
    }

    /// A part of `self`, by offsets from its start.
    pub fn part(self, range: Range<usize>) -> Self {
        Self::new(self.file, self.start + range.start, self.start + range.end)
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// What a file's bytes say, whichever way an editor saved them.
#[derive(Clone, Debug, Default)]
pub struct Decoded {
    /// The text without its byte-order mark.
    pub text: String,
    /// Offsets in `text` of characters that were not Unicode in the file. A stray byte is read as
    /// Windows-1252, which is a guess: fine in a comment, not where it would change the parser.
    pub guessed: Vec<usize>,
}

impl Decoded {
    /// Reads UTF-8, or UTF-16 by its byte-order mark or its zero bytes. Line ends stay as they are.
    pub fn new(bytes: &[u8]) -> Self {
        match bytes {
            [0xFF, 0xFE, rest @ ..] => Self::utf16(rest, u16::from_le_bytes),
            [0xFE, 0xFF, rest @ ..] => Self::utf16(rest, u16::from_be_bytes),
            [1..=0x7F, 0, 1..=0x7F, 0, ..] => Self::utf16(bytes, u16::from_le_bytes),
            [0, 1..=0x7F, 0, 1..=0x7F, ..] => Self::utf16(bytes, u16::from_be_bytes),
            [0xEF, 0xBB, 0xBF, rest @ ..] | rest => Self::utf8(rest),
        }
    }

    fn utf8(bytes: &[u8]) -> Self {
        const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
        let mut decoded = Self::default();
        for chunk in bytes.utf8_chunks() {
            decoded.text.push_str(chunk.valid());
            for &byte in chunk.invalid() {
                let special = WINDOWS_1252.chars().nth(usize::from(byte & 0x7F));
                decoded.guess(special.unwrap_or(char::from(byte)));
            }
        }
        decoded
    }

    fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Self {
        let mut decoded = Self::default();
        let (pairs, odd) = bytes.as_chunks();
        for read in char::decode_utf16(pairs.iter().copied().map(unit)) {
            match read {
                Ok(character) => decoded.text.push(character),
                Err(_) => decoded.guess(char::REPLACEMENT_CHARACTER),
            }
        }
        if !odd.is_empty() {
            decoded.guess(char::REPLACEMENT_CHARACTER);
        }
        decoded
    }

    fn guess(&mut self, character: char) {
        self.guessed.push(self.text.len());
        self.text.push(character);
    }

    /// Turns CRLF and CR into LF.
    fn with_unix_line_ends(self) -> Self {
        if !self.text.contains('\r') {
            return self;
        }
        let mut unix = Self::default();
        let mut guessed = self.guessed.iter().peekable();
        for (at, character) in self.text.char_indices() {
            match character {
                _ if guessed.next_if_eq(&&at).is_some() => unix.guess(character),
                '\r' if self.text[at + 1..].starts_with('\n') => {}
                '\r' => unix.text.push('\n'),
                _ => unix.text.push(character),
            }
        }
        unix
    }
}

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
        let (file, line) = (&self.files[loc.file], self.line(loc));
        let before = &file.text[file.line_range(line).start..loc.start];
        (line, before.chars().count() + 1)
    }

    /// The first character in `loc` whose bytes were not Unicode.
    pub fn first_guess(&self, loc: Loc) -> Option<Loc> {
        let file = &self.files[loc.file];
        let next = file.guessed.partition_point(|&at| at < loc.start);
        let &at = file.guessed.get(next).filter(|&&at| at < loc.end)?;
        let width = file.text[at..].chars().next()?.len_utf8();
        Some(Loc::new(loc.file, at, at + width))
    }
}
