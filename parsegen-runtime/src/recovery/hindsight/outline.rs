//! Compares how lines are indented with how they are nested.
//!
//! A line's *nesting* is the length of the shortest completion at its start, or after its first
//! token if that closes something. This needs no brackets, so `end` counts as `}` does. Lines in one
//! column with no shallower line between are *siblings*, and should be nested alike.
//!
//! ```text
//! if a then         0
//!   while b do      1   `end`
//!     c()           2   `end end`
//!   d()             2   too deep: its sibling has 1
//! end               1   too deep: its sibling has 0
//! ```
//!
//! Correct code has such lines too, as Lua's `else` is. But it has them whichever repair is made.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use crate::Span;
use crate::contract::{Spelling, Tables, Token};
use crate::recovery::input::Glimpse;
use crate::simulate::{Fork, Simulation, completion};

#[derive(Clone, Copy, Default)]
pub struct Line {
    pub indent: usize,
    /// Before its first token.
    pub nesting: usize,
    /// It is nested more deeply than some sibling, or no less than the deeper lines before it.
    pub is_too_deep: bool,
    /// It is nested less deeply than its last sibling, or no more than the line that it is indented
    /// under. That other line starts at this offset.
    pub too_shallow_for: Option<usize>,
}

/// The lines of one column.
#[derive(Clone, Copy)]
pub struct Column {
    pub indent: usize,
    /// The least nesting of any of them.
    pub least: usize,
    /// The nesting of the latest, and where it starts.
    latest: usize,
    pub offset: usize,
    outer: Option<usize>,
}

/// What one reading of the text has seen of its lines so far.
#[derive(Clone, Copy, Default)]
pub struct Outline {
    innermost: Option<usize>,
    /// Of the last token that has text.
    pub end: usize,
    /// By how much, in all, nesting and indentation have been at odds.
    pub misaligned: usize,
    /// `%layout` has just given a token, so the grammar itself judges the coming line.
    is_laid_out: bool,
}

impl Outline {
    pub fn at(end: usize) -> Self {
        Self {
            end,
            ..Self::default()
        }
    }
}

/// What all outlines share.
pub struct Outlines<'t> {
    pub text: &'t [u8],
    columns: Vec<Column>,
    /// By the hash of a stack.
    nestings: BTreeMap<u64, usize>,
}

pub fn is_line_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// Of the blanks that `line` starts with.
pub fn indent(line: &[u8]) -> usize {
    let blanks = line.iter().take_while(|byte| matches!(byte, b' ' | b'\t'));
    blanks.fold(0, |width, &blank| {
        if blank == b'\t' {
            width / 8 * 8 + 8
        } else {
            width + 1
        }
    })
}

impl<'t> Outlines<'t> {
    pub fn new(text: &'t [u8]) -> Self {
        Self {
            text,
            columns: Vec::new(),
            nestings: BTreeMap::new(),
        }
    }

    pub fn nesting<T: Tables>(&mut self, simulation: &mut Simulation<'_, T>, fork: Fork) -> usize {
        let entry = self.nestings.entry(simulation.hash(fork));
        *entry.or_insert_with(|| completion(simulation, fork, usize::MAX).len())
    }

    /// The innermost first.
    pub fn columns(&self, outline: Outline) -> impl Iterator<Item = Column> {
        let indexes = core::iter::successors(outline.innermost, |&index| self.columns[index].outer);
        indexes.map(|index| self.columns[index])
    }

    /// Takes in a token, which leads from the stack `before` to `after`. Gives its line if it is the
    /// first there. The end of the input is a line of its own.
    pub fn read<T: Tables>(
        &mut self,
        simulation: &mut Simulation<'_, T>,
        outline: &mut Outline,
        Glimpse { token, span }: Glimpse,
        [before, after]: [Fork; 2],
    ) -> Option<Line> {
        if token == Token::END {
            let nesting = self.nesting(simulation, before);
            return Some(Line {
                nesting,
                ..Line::default()
            });
        }
        let spelling = simulation.language().vocabulary.name(token).spelling;
        let is_of_layout = matches!(
            spelling,
            Spelling::Newline | Spelling::Indent | Spelling::Dedent
        );
        let is_laid_out = core::mem::replace(&mut outline.is_laid_out, is_of_layout);
        let indent = self.indent_before(outline, span).filter(|_| !is_laid_out)?;
        let nesting = self.nesting(simulation, before);
        let least = nesting.min(self.nesting(simulation, after));
        Some(Line {
            nesting,
            ..self.align(outline, indent, least, span.start)
        })
    }

    fn indent_before(&self, outline: &mut Outline, span: Span) -> Option<usize> {
        if span.is_empty() {
            return None;
        }
        let end = core::mem::replace(&mut outline.end, span.end);
        let gap = self.text.get(end..span.start)?;
        match gap.iter().rposition(is_line_break) {
            Some(at) => Some(indent(&gap[at + 1..])),
            None => (end == 0).then(|| indent(gap)),
        }
    }

    fn align(
        &mut self,
        outline: &mut Outline,
        indent: usize,
        nesting: usize,
        offset: usize,
    ) -> Line {
        let mut left = None;
        while let Some(deeper) = self
            .columns(*outline)
            .next()
            .filter(|column| column.indent > indent)
        {
            outline.innermost = deeper.outer;
            left = Some(deeper);
        }
        let mut line = Line {
            indent,
            ..Line::default()
        };
        let mut column = Column {
            indent,
            least: nesting,
            latest: nesting,
            offset,
            outer: outline.innermost,
        };
        match self.columns(*outline).next() {
            Some(sibling) if sibling.indent == indent => {
                column.least = nesting.min(sibling.least);
                column.outer = sibling.outer;
                line.is_too_deep = nesting > sibling.least;
                line.too_shallow_for = (nesting < sibling.latest).then_some(sibling.offset);
                outline.misaligned += nesting.abs_diff(sibling.least);
            }
            parent => {
                line.is_too_deep = left.is_some_and(|deeper| nesting >= deeper.least);
                line.too_shallow_for = parent
                    .filter(|parent| nesting <= parent.least)
                    .map(|parent| parent.offset);
                outline.misaligned +=
                    usize::from(line.is_too_deep || line.too_shallow_for.is_some());
            }
        }
        outline.innermost = Some(self.columns.len());
        self.columns.push(column);
        line
    }
}
