//! Places in a grammar's files.

use std::ops::Range;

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

    /// The empty place just before `self`.
    pub fn before(self) -> Self {
        Self::new(self.file, self.start, self.start)
    }

    pub fn contains(self, inner: Self) -> bool {
        self.file == inner.file && self.start <= inner.start && inner.end <= self.end
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}
