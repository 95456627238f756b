//! Plain text for people.

use std::fmt::{self, Display, Formatter};

use parsegen_core::grammar::{Grammar, TokenId};
use unicode_width::UnicodeWidthStr;

/// A value that is displayed by calling `write`.
pub fn display(write: impl Fn(&mut Formatter<'_>) -> fmt::Result) -> impl Display {
    struct FromFn<F>(F);

    impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for FromFn<F> {
        fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
            (self.0)(f)
        }
    }

    FromFn(write)
}

pub fn token_names(grammar: &Grammar, tokens: impl IntoIterator<Item = TokenId>) -> Vec<&str> {
    let name = |token| grammar.tokens[token].name.as_str();
    tokens.into_iter().map(name).collect()
}

/// The first `most` of `items`, and then `…` if there are more.
pub fn abridged(items: impl IntoIterator<Item = String>, most: usize) -> Vec<String> {
    let mut shown: Vec<_> = items.into_iter().take(most + 1).collect();
    if let Some(one_too_many) = shown.get_mut(most) {
        *one_too_many = "…".into();
    }
    shown
}

/// A table, displayed with its columns lined up and a rule under its header.
pub struct Grid {
    pub header: Vec<String>,
    /// Each as long as the header.
    pub rows: Vec<Vec<String>>,
}

impl Grid {
    pub fn new(header: &[&str]) -> Self {
        Self {
            header: header.iter().map(|&title| title.into()).collect(),
            rows: Vec::new(),
        }
    }

    fn column_widths(&self) -> Vec<usize> {
        let mut widths: Vec<_> = self.header.iter().map(|title| title.width()).collect();
        for row in &self.rows {
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = cell.width().max(*width);
            }
        }
        widths
    }
}

impl Display for Grid {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        const GAP: usize = 2;
        let widths = self.column_widths();
        let rule = widths.iter().map(|&width| "─".repeat(width)).collect();
        for row in [&self.header, &rule].into_iter().chain(&self.rows) {
            let mut line = String::new();
            for (cell, width) in row.iter().zip(&widths) {
                line += cell;
                line += &" ".repeat(width - cell.width() + GAP);
            }
            writeln!(f, "{}", line.trim_end())?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_line_up_by_their_width_on_screen() {
        let mut grid = Grid::new(&["word", "letters"]);
        grid.rows.push(vec!["文法書".into(), "3".into()]);
        grid.rows.push(vec!["é".into(), String::new()]);
        insta::assert_snapshot!(grid, @r"
        word    letters
        ──────  ───────
        文法書  3
        é
        ");
    }

    #[test]
    fn only_a_list_that_is_too_long_is_marked() {
        let letters = || ["a", "b", "c"].map(String::from);
        assert_eq!(abridged(letters(), 3), ["a", "b", "c"]);
        assert_eq!(abridged(letters(), 2), ["a", "b", "…"]);
    }
}
