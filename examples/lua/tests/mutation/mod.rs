//! Finds the tokens of valid Lua, for mutating it. It shares nothing with the parser under test.

use std::ops::Range;

/// The length of the long bracket that `text` starts with, up to and including its end.
fn long_bracket(text: &[u8]) -> Option<usize> {
    let level = text
        .strip_prefix(b"[")?
        .iter()
        .take_while(|&&it| it == b'=')
        .count();
    let close = [b"]", &text[1..=level], b"]"].concat();
    let body = text[1 + level..].strip_prefix(b"[")?;
    Some(body.windows(close.len()).position(|it| it == close)? + 2 * close.len())
}

fn quoted(text: &[u8]) -> usize {
    let mut at = 1;
    while text[at] != text[0] {
        at += 1 + usize::from(text[at] == b'\\');
    }
    at + 1
}

pub fn ranges(source: &[u8]) -> Vec<Range<usize>> {
    const OPERATORS: [&str; 10] = ["...", "..", "::", "<<", ">>", "//", "==", "~=", "<=", ">="];
    let (mut found, mut at) = (Vec::new(), 0);
    while let Some(&first) = source.get(at) {
        let rest = &source[at..];
        let run = |part: &dyn Fn(u8) -> bool| rest.iter().take_while(|&&it| part(it)).count();
        let len = match rest {
            [b'-', b'-', comment @ ..] => {
                long_bracket(comment).map_or_else(|| run(&|it| it != b'\n'), |len| len + 2)
            }
            [b'"' | b'\'', ..] => quoted(rest),
            [b'[', ..] => long_bracket(rest).unwrap_or(1),
            [b'0'..=b'9', ..] => run(&|it| it.is_ascii_alphanumeric() || it == b'.'),
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
                run(&|it| it.is_ascii_alphanumeric() || it == b'_')
            }
            _ => OPERATORS
                .iter()
                .find(|it| rest.starts_with(it.as_bytes()))
                .map_or(1, |it| it.len()),
        };
        if !first.is_ascii_whitespace() && !rest.starts_with(b"--") {
            found.push(at..at + len);
        }
        at += len;
    }
    found
}

/// Deletes, inserts or replaces one token. New ones are drawn from the same text.
pub fn mutate(rng: &mut fastrand::Rng, text: &[u8], tokens: &[Range<usize>]) -> Vec<u8> {
    let [at, other] = [(); 2].map(|()| tokens[rng.u32(..tokens.len() as u32) as usize].clone());
    let (new, resume) = [
        (&b""[..], at.end),
        (&text[other.clone()], at.start),
        (&text[other], at.end),
    ][rng.u32(..3) as usize];
    [&text[..at.start], b" ", new, b" ", &text[resume..]].concat()
}
