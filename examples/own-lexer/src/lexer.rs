//! Turns lines into titles, and changes of indentation into brackets.

use std::ops::Range;

pub enum Token<'input> {
    Title(&'input str),
    Indent,
    Dedent,
}

/// A line goes back to a column that no open level starts at.
#[derive(Debug, PartialEq)]
pub struct Misaligned;

/// Any iterator of these can feed the parser, logos's `spanned()` among them.
pub type Spanned<'input> = (Result<Token<'input>, Misaligned>, Range<usize>);

pub fn tokens(input: &str) -> Vec<Spanned<'_>> {
    let mut tokens = Vec::new();
    // The columns at which the open levels start. The outermost, at 0, is not among them.
    let mut levels = Vec::new();
    let mut next_line = 0;
    for line in input.split_inclusive(['\n', '\r']) {
        let line_start = next_line;
        next_line += line.len();
        let title = line.trim();
        if title.is_empty() {
            continue;
        }
        let column = line.len() - line.trim_start().len();
        let start = line_start + column;

        if column > innermost(&levels) {
            levels.push(column);
            tokens.push((Ok(Token::Indent), line_start..start));
        }
        while column < innermost(&levels) {
            levels.pop();
            tokens.push((Ok(Token::Dedent), start..start));
        }
        let token = if column == innermost(&levels) {
            Ok(Token::Title(title))
        } else {
            Err(Misaligned)
        };
        tokens.push((token, start..start + title.len()));
    }
    for _ in levels {
        tokens.push((Ok(Token::Dedent), input.len()..input.len()));
    }
    tokens
}

fn innermost(levels: &[usize]) -> usize {
    levels.last().copied().unwrap_or(0)
}
