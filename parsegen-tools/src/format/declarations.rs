//! Lays out declarations, and lines up those of neighbouring tokens and patterns.
//!
//! ```text
//! %token <i64> NUM "a number" r"[0-9]+"
//! %token NAME                 r"[a-z]+"
//! ```

use std::ops::Range;

use parsegen_core::syntax::ast::{Declaration, DeclarationKind as Kind};
use parsegen_core::syntax::{ModeBlock, TokenKind};

use super::print;
use super::words::{EmptyLine, INDENT, Spacing, WIDTH, Words};

/// A declaration as a row of a table.
pub struct Row {
    words: Range<usize>,
    indent: usize,
    /// The words that start its alias and its pattern. `None` if it is in no table.
    cells: Option<[Option<usize>; 2]>,
}

pub fn lay_out(words: &mut Words<'_>, declaration: &Declaration, indent: usize) -> Row {
    let range = words.within(declaration.loc);
    words.indent(range.clone(), indent + INDENT);
    for index in range.start + 1..range.end {
        // Bison's `%name-prefix="x"` is one phrase.
        let is_by_sign = [index - 1, index].iter().any(|&near| words[near].is("="));
        if is_by_sign && words[index].touches_previous() {
            words[index].spacing = Spacing::Tight;
        }
    }
    // A line break ends what follows `=>`, and a list of such tokens is written one a line anyway.
    let is_list = matches!(&declaration.kind, Kind::Tokens(tokens) if tokens.len() > 1);
    let fits = print::width(words, range.clone()).is_some_and(|width| indent + width <= WIDTH);
    if is_list || !fits {
        words.keep_breaks(range.clone());
    }
    Row {
        cells: cells(words, declaration),
        words: range,
        indent,
    }
}

fn cells(words: &Words<'_>, declaration: &Declaration) -> Option<[Option<usize>; 2]> {
    let alias = match &declaration.kind {
        Kind::Tokens(tokens) if tokens.len() == 1 => tokens[0].alias.as_ref(),
        Kind::Piece { .. } => None,
        _ => return None,
    };
    let range = words.within(declaration.loc);
    let alias = alias.map(|alias| words.within(alias.loc).start);
    let alias = alias.filter(|&alias| words[alias].spacing == Spacing::Space);
    let starts_pattern =
        |&index: &usize| words[index].kind == TokenKind::Regex || words[index].is("=>");
    let cells = [alias, range.clone().find(starts_pattern)];
    let last = cells.into_iter().flatten().max().unwrap_or(range.start);
    let has_comments = (range.start + 1..=last).any(|index| !words[index].comments.is_empty());
    let is_one_line = print::width(words, range.start..last + 1).is_some();
    (is_one_line && !has_comments).then_some(cells)
}

pub fn mode_block(words: &mut Words<'_>, block: &ModeBlock) -> Vec<Row> {
    let mut rows = Vec::new();
    for member in &block.members {
        let row = lay_out(words, member, INDENT);
        let empty_line = if rows.is_empty() {
            EmptyLine::Never
        } else {
            EmptyLine::AsWritten
        };
        words[row.words.start].start_line(INDENT, empty_line);
        rows.push(row);
    }
    let last = words.within(block.loc).end - 1;
    if words[last].is("}") {
        words[last].start_line(0, EmptyLine::Never);
        words[last].comment_indent = Some(INDENT);
    }
    rows
}

/// Call this once all rows start their lines.
pub fn align(words: &mut Words<'_>, rows: &[Row]) {
    let tables: Vec<_> = rows
        .chunk_by(|above, below| are_neighbours(words, above, below))
        .collect();
    for table in tables {
        for column in 0..2 {
            align_column(words, table, column);
        }
    }
}

fn are_neighbours(words: &Words<'_>, above: &Row, below: &Row) -> bool {
    let first = &words[below.words.start];
    let is_next = words.all()[above.words.end..below.words.start]
        .iter()
        .all(|word| word.is(";"));
    let is_set_off = first.piece.follows_empty_line()
        || first
            .comments
            .iter()
            .any(|comment| comment.piece.starts_line());
    above.cells.is_some()
        && below.cells.is_some()
        && words[above.words.start].piece.text == first.piece.text
        && is_next
        && !is_set_off
}

fn align_column(words: &mut Words<'_>, table: &[Row], column: usize) {
    let cell_of = |row: &Row| row.cells?[column];
    let mut widest = 0;
    for row in table {
        if let Some(cell) = cell_of(row) {
            let before = print::width_at(words, row.words.start..cell, row.indent);
            widest = widest.max(before.unwrap_or(0));
        }
    }
    for cell in table.iter().filter_map(cell_of) {
        words[cell].spacing = Spacing::Column(widest + 1);
    }
}
