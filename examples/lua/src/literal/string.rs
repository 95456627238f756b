//! Quoted strings with their escapes, and the long brackets of strings and comments.

use super::text::{Problem, ascii};
use crate::ast::Bytes;

/// `text` starts with its quote. It is borrowed if it has no escapes.
pub fn short_string(text: &[u8]) -> Result<Bytes<'_>, Problem> {
    let quote = text[0];
    let mut rest = &text[1..];
    let mut value = Vec::new();
    loop {
        let special = rest.iter().position(|&byte| byte == quote || byte == b'\\');
        let (plain, after) = rest.split_at(special.ok_or("unfinished string")?);
        let is_end = after[0] == quote;
        if is_end && value.is_empty() {
            return Ok(plain.into());
        }
        value.extend(plain);
        if is_end {
            return Ok(value.into());
        }
        rest = escape(&after[1..], &mut value)?;
    }
}

/// Reads what follows a backslash into `value`, and returns the text after that.
fn escape<'a>(text: &'a [u8], value: &mut Vec<u8>) -> Result<&'a [u8], Problem> {
    match text {
        [b'\r' | b'\n', ..] => {
            value.push(b'\n');
            Ok(&text[line_break_len(text)..])
        }
        [b'z', rest @ ..] => {
            let is_space = |byte: &&u8| matches!(byte, b' ' | b'\t'..=b'\r');
            Ok(&rest[rest.iter().take_while(is_space).count()..])
        }
        [b'0'..=b'9', ..] => {
            let (digits, rest) = split_digits(text, 10, 3);
            let Ok(byte) = digits.parse() else {
                return Err("a decimal escape cannot be above 255");
            };
            value.push(byte);
            Ok(rest)
        }
        [b'x', rest @ ..] => {
            let (digits, rest) = split_digits(rest, 16, 2);
            let (Ok(byte), 2) = (u8::from_str_radix(digits, 16), digits.len()) else {
                return Err("`\\x` takes two hexadecimal digits");
            };
            value.push(byte);
            Ok(rest)
        }
        [b'u', b'{', rest @ ..] => {
            let (digits, rest) = split_digits(rest, 16, usize::MAX);
            let code = u32::from_str_radix(digits, 16);
            let (Ok(code @ ..0x8000_0000), [b'}', rest @ ..]) = (code, rest) else {
                return Err("`\\u{…}` takes a hexadecimal number below 2^31");
            };
            push_utf8(code, value);
            Ok(rest)
        }
        _ => {
            let byte = text.first().and_then(|&letter| simple_escape(letter));
            value.push(byte.ok_or("invalid escape sequence")?);
            Ok(&text[1..])
        }
    }
}

fn simple_escape(letter: u8) -> Option<u8> {
    Some(match letter {
        b'a' => 0x07,
        b'b' => 0x08,
        b'f' => 0x0C,
        b'n' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        b'v' => 0x0B,
        b'\\' | b'"' | b'\'' => letter,
        _ => return None,
    })
}

/// The digits that `text` starts with, up to `most` of them, and the text after those.
fn split_digits(text: &[u8], radix: u32, most: usize) -> (&str, &[u8]) {
    let is_digit = |byte: &&u8| char::from(**byte).is_digit(radix);
    let (digits, rest) = text.split_at(text.iter().take(most).take_while(is_digit).count());
    (ascii(digits), rest)
}

/// UTF-8 as first designed, with up to six bytes.
fn push_utf8(code: u32, value: &mut Vec<u8>) {
    if code < 0x80 {
        value.push(code as u8);
        return;
    }
    // Each continuation byte holds six bits, and takes one from the first byte.
    let continuations = (code.ilog2() - 1) / 5;
    let length_marker = !(0xFF_u8 >> (continuations + 1));
    value.push(length_marker | (code >> (6 * continuations)) as u8);
    for later in (0..continuations).rev() {
        value.push(0x80 | (code >> (6 * later) & 0x3F) as u8);
    }
}

/// How much of `rest` belongs to the long bracket `open`: up to and including its end, or else all.
pub fn long_len(open: &[u8], rest: &[u8]) -> usize {
    let close = closing_bracket(open);
    let start = (0..rest.len()).find(|&at| rest[at] == b']' && rest[at..].starts_with(&close));
    start.map_or(rest.len(), |start| start + close.len())
}

/// `taken` is the text that [`long_len`] measured.
pub fn long_comment(open: &[u8], taken: &[u8]) -> Result<(), Problem> {
    if taken.ends_with(&closing_bracket(open)) {
        Ok(())
    } else {
        Err("unfinished long comment")
    }
}

/// A line break right after `open` is dropped, and every other becomes LF.
pub fn long_string<'a>(open: &[u8], taken: &'a [u8]) -> Result<Bytes<'a>, Problem> {
    let close = closing_bracket(open);
    let body = taken
        .strip_suffix(&close[..])
        .ok_or("unfinished long string")?;
    let mut rest = &body[line_break_len(body)..];
    if !rest.contains(&b'\r') {
        return Ok(rest.into());
    }
    let mut value = Vec::new();
    while let Some(&first) = rest.first() {
        let (byte, len) = match line_break_len(rest) {
            0 => (first, 1),
            len => (b'\n', len),
        };
        value.push(byte);
        rest = &rest[len..];
    }
    Ok(value.into())
}

/// The `]==]` that goes with `[==[` or `--[==[`.
fn closing_bracket(open: &[u8]) -> Vec<u8> {
    let bracket = open.strip_prefix(b"--").unwrap_or(open);
    let mirror = |&byte| if byte == b'[' { b']' } else { byte };
    bracket.iter().map(mirror).collect()
}

/// Of the line break that `text` starts with: LF, CR, or either followed by the other.
fn line_break_len(text: &[u8]) -> usize {
    match text {
        [b'\r', b'\n', ..] | [b'\n', b'\r', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}
