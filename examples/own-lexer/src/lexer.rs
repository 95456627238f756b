//! Cuts lines into tokens, and expands the macros that `NAME = TOKENS` lines define.

use std::collections::HashMap;
use std::ops::Range;

/// Each line can double a macro's length.
const LONGEST_MACRO: usize = 10_000;

#[derive(Clone, Copy)]
pub enum Token {
    Number(f64),
    Mark(char),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Refusal {
    Undefined,
    TooLong,
}

/// Any iterator of these can feed the parser, logos's `spanned()` among them.
pub type Spanned = (Result<Token, Refusal>, Range<usize>);

pub fn tokens(input: &str) -> Vec<Spanned> {
    let mut macros = HashMap::new();
    let mut tokens = Vec::new();
    let mut start = 0;
    for line in input.split_inclusive(['\n', '\r']) {
        let end = start + line.len();
        if let Some((name, body)) = line.split_once('=') {
            let mut expansion = expand(body, end - body.len(), &macros);
            if expansion.len() > LONGEST_MACRO {
                expansion = vec![(Err(Refusal::TooLong), start..end)];
            }
            macros.insert(name.trim(), expansion);
        } else {
            tokens.extend(expand(line, start, &macros));
        }
        start = end;
    }
    tokens
}

/// `text` lies at `offset` in the input. A macro's tokens get the span of its use.
fn expand(text: &str, offset: usize, macros: &HashMap<&str, Vec<Spanned>>) -> Vec<Spanned> {
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let is_mark = |it: char| !it.is_alphanumeric() && it != '.';
        let word_length = rest.find(is_mark).unwrap_or(rest.len());
        let (word, after) = rest.split_at(word_length.max(first.len_utf8()));
        let start = offset + text.len() - rest.len();
        let span = start..start + word.len();
        if is_mark(first) {
            tokens.push((Ok(Token::Mark(first)), span));
        } else if let Some(expansion) = macros.get(word) {
            tokens.extend(expansion.iter().map(|(token, _)| (*token, span.clone())));
        } else {
            let number = word.parse().map_err(|_| Refusal::Undefined);
            tokens.push((number.map(Token::Number), span));
        }
        rest = after.trim_start();
    }
    tokens
}
