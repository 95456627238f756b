//! The levels of `%layout`, by Python's rules.

use core::cmp::Ordering;

use super::chain::{Chain, Top};
use super::conditions::BYTE_ORDER_MARK;
use crate::contract::Misindentation;

/// How far a line is indented.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Width {
    /// With a tab stop at every eighth.
    columns: usize,
    /// With a tab as one. Two lines must compare alike by both counts.
    blanks: usize,
}

impl Width {
    #[inline]
    pub fn of_line(bytes: &[u8], start: usize) -> Self {
        let line = match start {
            0 => bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes),
            _ => &bytes[start..],
        };
        let mut spaces = 0;
        while let Some(&word) = line[spaces..].first_chunk() {
            let others = u64::from_le_bytes(word) ^ u64::from_le_bytes([b' '; 8]);
            spaces += others.trailing_zeros() as usize / 8;
            if others != 0 {
                break;
            }
        }
        let mut width = Self {
            columns: spaces,
            blanks: spaces,
        };
        for byte in &line[spaces..] {
            width = match byte {
                b' ' => Self {
                    columns: width.columns + 1,
                    blanks: width.blanks + 1,
                },
                b'\t' => Self {
                    columns: width.columns / 8 * 8 + 8,
                    blanks: width.blanks + 1,
                },
                b'\x0C' => Self::default(),
                _ => break,
            };
        }
        width
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Level {
    width: Width,
    /// After an error: a deeper column that counts as this level too, so that the lines which go on
    /// in it are not reported again.
    tolerated: Option<usize>,
    kind: Kind,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    #[default]
    Margin,
    Indented,
    /// A repair inserted its indent. It ends at the next line that is no deeper.
    MadeUp,
}

pub(super) enum Verdict {
    Same,
    /// The same, unless the parser wants an indent.
    Tolerated,
    Indent,
    Dedent,
    Wrong(Misindentation),
}

/// The open levels.
pub(super) struct Levels<'a> {
    pub top: &'a mut Top,
    pub chain: &'a mut Chain<Level>,
}

impl Levels<'_> {
    #[inline]
    fn level(&self, top: Top) -> Level {
        self.chain
            .get(top)
            .map_or(Level::default(), |link| link.value)
    }

    #[inline]
    fn under(&self) -> Top {
        self.chain.get(*self.top).and_then(|link| link.under)
    }

    #[inline]
    pub fn is_at_margin(&self) -> bool {
        self.level(*self.top).kind == Kind::Margin
    }

    #[inline]
    pub fn judge(&self, line: Width, heeds_tabs: bool) -> Verdict {
        let level = self.level(*self.top);
        let order = line.columns.cmp(&level.width.columns);
        let outer = || self.level(self.under());
        match order {
            Ordering::Less | Ordering::Equal if level.kind == Kind::MadeUp => Verdict::Dedent,
            Ordering::Less if line.columns <= outer().width.columns => Verdict::Dedent,
            Ordering::Less if outer().tolerated == Some(line.columns) => Verdict::Dedent,
            Ordering::Less => Verdict::Wrong(Misindentation::Unaligned),
            _ if heeds_tabs && order != line.blanks.cmp(&level.width.blanks) => {
                Verdict::Wrong(Misindentation::Tabs)
            }
            Ordering::Equal => Verdict::Same,
            Ordering::Greater if level.tolerated == Some(line.columns) => Verdict::Tolerated,
            Ordering::Greater => Verdict::Indent,
        }
    }

    #[inline]
    pub fn indent(&mut self, width: Width) {
        self.push(width, Kind::Indented);
    }

    pub fn make_up_indent(&mut self, line: Width) {
        self.push(line.max(self.level(*self.top).width), Kind::MadeUp);
    }

    #[inline]
    fn push(&mut self, width: Width, kind: Kind) {
        *self.top = self.chain.push(
            *self.top,
            Level {
                width,
                tolerated: None,
                kind,
            },
            None,
        );
    }

    #[inline]
    pub fn dedent(&mut self) {
        if !self.is_at_margin() {
            *self.top = self.under();
        }
    }

    /// Counts `line` as of the innermost level from now on, if it is deeper.
    pub fn tolerate(&mut self, line: Width) {
        let level = self.level(*self.top);
        if line.columns > level.width.columns {
            self.replace(Level {
                tolerated: Some(line.columns),
                ..level
            });
        }
    }

    /// Moves the innermost level out to `line`.
    pub fn realign(&mut self, line: Width) {
        let level = self.level(*self.top);
        self.replace(Level {
            width: line,
            tolerated: Some(level.width.columns),
            ..level
        });
    }

    fn replace(&mut self, level: Level) {
        *self.top = self.chain.push(self.under(), level, None);
    }
}
