//! Backslashes and line ends inside strings.

use std::borrow::Cow;

use crate::build::Refusal;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Escapes {
    /// In a raw string.
    None,
    /// Each character of the result stands for one byte.
    OfBytes,
    OfText,
}

/// Also makes each line end a `\n`.
pub fn decode(mut text: &str, escapes: Escapes) -> Result<Cow<'_, str>, Refusal> {
    let is_special = |byte: u8| (byte == b'\r') | (byte == b'\\') & (escapes != Escapes::None);
    // With no early exit, this looks at many bytes at once.
    if !text
        .bytes()
        .fold(false, |found, byte| found | is_special(byte))
    {
        return Ok(text.into());
    }
    let mut value = String::with_capacity(text.len());
    while let Some(at) = text.bytes().position(is_special) {
        value += &text[..at];
        text = match text[at..].strip_prefix('\\') {
            Some(rest) => escape(rest, escapes, &mut value)?,
            None => {
                value.push('\n');
                after_line_end(&text[at..])
            }
        };
    }
    Ok((value + text).into())
}

fn after_line_end(text: &str) -> &str {
    text.strip_prefix("\r\n").unwrap_or(&text[1..])
}

/// Adds what the escape at the start of `text` stands for, and gives the rest.
fn escape<'a>(text: &'a str, escapes: Escapes, value: &mut String) -> Result<&'a str, Refusal> {
    let is_text = escapes == Escapes::OfText;
    let (code, len) = match text.bytes().next() {
        Some(b'\r' | b'\n') => return Ok(after_line_end(text)),
        Some(own @ (b'\\' | b'\'' | b'"')) => (own.into(), 1),
        Some(b'a') => (0x07, 1),
        Some(b'b') => (0x08, 1),
        Some(b't') => (0x09, 1),
        Some(b'n') => (0x0A, 1),
        Some(b'v') => (0x0B, 1),
        Some(b'f') => (0x0C, 1),
        Some(b'r') => (0x0D, 1),
        Some(b'0'..=b'7') => {
            let digits = text.chars().take(3).map_while(|digit| digit.to_digit(8));
            digits.fold((0, 0), |(code, len), digit| (8 * code + digit, len + 1))
        }
        Some(b'x') => hexadecimal(text, 2)?,
        Some(b'u') if is_text => hexadecimal(text, 4)?,
        Some(b'U') if is_text => hexadecimal(text, 8)?,
        Some(b'N') if is_text => named(text).ok_or("no character has this name")?,
        _ => ('\\'.into(), 0),
    };
    if code > char::MAX.into() {
        return Err("no character has this number");
    }
    value.push(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER));
    Ok(&text[len..])
}

/// The number after one letter, and the length of both.
fn hexadecimal(text: &str, digits: usize) -> Result<(u32, usize), Refusal> {
    let number = text
        .get(1..=digits)
        .filter(|number| !number.starts_with('+'));
    let code = number.and_then(|number| u32::from_str_radix(number, 16).ok());
    Ok((code.ok_or("this escape has too few digits")?, 1 + digits))
}

fn named(text: &str) -> Option<(u32, usize)> {
    let (name, _) = text.strip_prefix("N{")?.split_once('}')?;
    Some((
        unicode_names2::character(name)?.into(),
        "N{}".len() + name.len(),
    ))
}
