//! The values of numbers and quoted literals.

use super::ast::{Literal, Quote};
use super::cursor::Cursor;
use super::tree::TokenKind;
use crate::diagnostic::{Code, Diagnostic, lookalike};

pub(super) fn number(cursor: &Cursor<'_>) -> Result<usize, Box<Diagnostic>> {
    let digits = cursor.text().replace('_', "").to_lowercase();
    let value = match digits.strip_prefix("0x") {
        Some(hex) => u32::from_str_radix(hex, 16),
        None => digits.parse(),
    };
    value.map(|value| value as usize).map_err(|_| {
        let message = format!("`{}` is not a number below 2^32", cursor.text());
        Diagnostic::error(Code::Syntax, cursor.loc, message).into()
    })
}

/// The literal at the cursor, if that is at a quote.
pub(super) fn literal(cursor: &Cursor<'_>) -> Result<Option<Literal>, Box<Diagnostic>> {
    let quote = match cursor.text().as_bytes() {
        [b'\'', ..] => Quote::Single,
        [b'"', ..] => Quote::Double,
        _ => return Ok(None),
    };
    if cursor.kind != TokenKind::Literal {
        return Err(not_closed(cursor).into());
    }
    let end = cursor.text().len() - 1;
    let mut text = String::new();
    let mut at = 1;
    while let Some(character) = cursor.text()[at..end].chars().next() {
        let (character, len) = match character {
            '\\' => escape(cursor, at, end)?,
            _ => (character, character.len_utf8()),
        };
        text.push(character);
        at += len;
    }
    Ok(Some(Literal {
        text,
        quote,
        loc: cursor.loc,
    }))
}

fn not_closed(cursor: &Cursor<'_>) -> Diagnostic {
    let error = cursor.error("this literal is not closed on its line");
    let line = cursor.rest().lines().next().unwrap_or_default();
    match line.chars().find_map(lookalike) {
        Some(note) => error.note(note),
        None => error,
    }
}

/// The character that the escape at `at` stands for, and the escape's length.
fn escape(cursor: &Cursor<'_>, at: usize, end: usize) -> Result<(char, usize), Box<Diagnostic>> {
    let after_backslash = &cursor.text()[at + 1..end];
    let (code, len) = escape_code(after_backslash);
    let error = |message| Diagnostic::error(Code::Syntax, cursor.ahead(at..at + 1 + len), message);
    let Some(character) = code.and_then(char::from_u32) else {
        let help = r#"write a backslash as `\\`; a regex is a raw string: r"…""#;
        return Err(error("unknown escape").help(help).into());
    };
    let is_byte = !after_backslash.starts_with(['u', 'U']);
    if is_byte && !character.is_ascii() && !cursor.is_bison() {
        let error = error("a literal is text, so it cannot hold a byte above 0x7F");
        let help = r#"write a character as `\u{e9}`, or a byte as a regex: r"\xE9""#;
        return Err(error.help(help).into());
    }
    Ok((character, 1 + len))
}

/// Reads what follows the backslash in one of C's escapes, or in Rust's `\u{…}`.
fn escape_code(text: &str) -> (Option<u32>, usize) {
    let digits = |start: usize, radix: u32, most: usize| {
        let candidates = text[start..].chars().take(most);
        let end = start + candidates.take_while(|digit| digit.is_digit(radix)).count();
        (u32::from_str_radix(&text[start..end], radix).ok(), end)
    };
    let letter = text.chars().next().unwrap_or_default();
    let character = match letter {
        '0'..='7' => return digits(0, 8, 3),
        'x' => return digits(1, 16, 2),
        'u' if text.starts_with("u{") => {
            return match digits(2, 16, 6) {
                (code, len) if text[len..].starts_with('}') => (code, len + 1),
                (_, len) => (None, len),
            };
        }
        'u' => return digits(1, 16, 4),
        'U' => return digits(1, 16, 8),
        '\\' | '\'' | '"' | '?' => letter,
        'a' => '\x07',
        'b' => '\x08',
        't' => '\t',
        'n' => '\n',
        'v' => '\x0b',
        'f' => '\x0c',
        'r' => '\r',
        _ => return (None, letter.len_utf8()),
    };
    (Some(character.into()), 1)
}
