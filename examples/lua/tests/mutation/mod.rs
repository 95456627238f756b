//! Finds the tokens of valid Lua, for mutating it. It shares nothing with the parser under test.

use std::ops::Range;

const LONG_OPERATORS: [&str; 10] = ["...", "..", "::", "<<", ">>", "//", "==", "~=", "<=", ">="];

/// Where each token is.
pub fn ranges(source: &[u8]) -> Vec<Range<usize>> {
    let mut tokens = Vec::new();
    let mut at = 0;
    while at < source.len() {
        let rest = &source[at..];
        let len = first_piece(rest);
        if !rest[0].is_ascii_whitespace() && !rest.starts_with(b"--") {
            tokens.push(at..at + len);
        }
        at += len;
    }
    tokens
}

/// Deletes, inserts or replaces one token. New ones are drawn from the same text.
pub fn mutate(rng: &mut fastrand::Rng, text: &[u8], tokens: &[Range<usize>]) -> Vec<u8> {
    let mut pick = || tokens[rng.u32(..tokens.len() as u32) as usize].clone();
    let target = pick();
    let other = &text[pick()];
    let before = &text[..target.start];
    let after = &text[target.end..];
    match rng.u32(..3) {
        0 => [before, b"  ", after].concat(),
        1 => [before, b" ", other, b" ", &text[target], after].concat(),
        _ => [before, b" ", other, b" ", after].concat(),
    }
}

/// The length of the token, comment or space that `text` starts with.
fn first_piece(text: &[u8]) -> usize {
    match text {
        [b'-', b'-', comment @ ..] => {
            2 + long_bracket(comment).unwrap_or_else(|| run(comment, |byte| byte != b'\n'))
        }
        [b'"' | b'\'', ..] => quoted(text),
        [b'[', ..] => long_bracket(text).unwrap_or(1),
        [b'0'..=b'9', ..] => run(text, |byte| byte.is_ascii_alphanumeric() || byte == b'.'),
        [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
            run(text, |byte| byte.is_ascii_alphanumeric() || byte == b'_')
        }
        _ => {
            let is_next = |operator: &&str| text.starts_with(operator.as_bytes());
            LONG_OPERATORS.into_iter().find(is_next).map_or(1, str::len)
        }
    }
}

fn run(text: &[u8], belongs: fn(u8) -> bool) -> usize {
    text.iter().take_while(|&&byte| belongs(byte)).count()
}

/// The length of the long bracket that `text` starts with, up to and including its end.
fn long_bracket(text: &[u8]) -> Option<usize> {
    let level = run(text.strip_prefix(b"[")?, |byte| byte == b'=');
    let body = text[1 + level..].strip_prefix(b"[")?;
    let close = [b"]", &text[1..=level], b"]"].concat();
    let body_len = body
        .windows(close.len())
        .position(|window| window == close)?;
    Some(body_len + 2 * close.len())
}

fn quoted(text: &[u8]) -> usize {
    let quote = text[0];
    let mut at = 1;
    while text[at] != quote {
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    at + 1
}
