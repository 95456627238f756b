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

/// Any iterator of these items can feed the parser, logos's `spanned()` among them.
pub fn tokens(input: &str) -> Vec<(Result<Token<'_>, Misaligned>, Range<usize>)> {
    let (mut tokens, mut levels, mut offset) = (Vec::new(), Vec::new(), 0);
    for line in input.split_inclusive(['\n', '\r']) {
        let (title, column) = (line.trim(), line.len() - line.trim_start().len());
        let start = offset + column;
        offset += line.len();
        if title.is_empty() {
            continue;
        }
        if column > levels.last().copied().unwrap_or(0) {
            levels.push(column);
            tokens.push((Ok(Token::Indent), start - column..start));
        }
        while levels.pop_if(|level| *level > column).is_some() {
            tokens.push((Ok(Token::Dedent), start..start));
        }
        let aligned = column == levels.last().copied().unwrap_or(0);
        tokens.push((
            aligned.then_some(Token::Title(title)).ok_or(Misaligned),
            start..start + title.len(),
        ));
    }
    tokens.extend(levels.iter().map(|_| (Ok(Token::Dedent), offset..offset)));
    tokens
}
