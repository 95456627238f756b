//! JSON as fast as safe Rust reads it: no tokens, and eight bytes a step in strings, digits and
//! indentation. It takes the language of `grammars/parsegen/json.y` and builds the same tree.
//!
//! Each function is given the offset where its piece starts, and returns the offset just past it,
//! so the position stays in a register. Everything common is inlined into `array` and `object`.

use crate::values::{FIRST_CAPACITY, Json};

pub fn parse(input: &str) -> Option<Json<'_>> {
    let mut root = None;
    let end = value(input, 0, |value| root = Some(value))?;
    let rest = input[end..].trim_start_matches([' ', '\t', '\r', '\n']);
    if rest.is_empty() { root } else { None }
}

/// Reads a value, after any white space. Each arm calls `store` itself, so that the value is built
/// in its list rather than copied there.
#[inline(always)]
fn value<'a>(input: &'a str, at: usize, store: impl FnOnce(Json<'a>)) -> Option<usize> {
    let bytes = input.as_bytes();
    let (first, start) = after_space(bytes, at)?;
    let end;
    match first {
        b'"' => {
            end = string(bytes, start)?;
            store(Json::String(input.get(start..end)?));
        }
        b'-' | b'0'..=b'9' => {
            end = number(bytes, start)?;
            store(Json::Number(input.get(start..end)?));
        }
        b'[' => {
            let mut items = Vec::new();
            end = array(input, start, &mut items)?;
            store(Json::Array(items));
        }
        b'{' => {
            let mut members = Vec::new();
            end = object(input, start, &mut members)?;
            store(Json::Object(members));
        }
        b't' => {
            end = keyword(bytes, start, b"true")?;
            store(Json::Bool(true));
        }
        b'f' => {
            end = keyword(bytes, start, b"false")?;
            store(Json::Bool(false));
        }
        b'n' => {
            end = keyword(bytes, start, b"null")?;
            store(Json::Null);
        }
        _ => return None,
    }
    Some(end)
}

fn array<'a>(input: &'a str, open: usize, items: &mut Vec<Json<'a>>) -> Option<usize> {
    let bytes = input.as_bytes();
    let (first, mut at) = after_space(bytes, open + 1)?;
    if first == b']' {
        return Some(at + 1);
    }
    *items = Vec::with_capacity(FIRST_CAPACITY);
    loop {
        at = value(
            input,
            at,
            #[inline(always)]
            |item| items.push(item),
        )?;
        match after_space(bytes, at)? {
            (b',', comma) => at = comma + 1,
            (b']', close) => return Some(close + 1),
            _ => return None,
        }
    }
}

fn object<'a>(
    input: &'a str,
    open: usize,
    members: &mut Vec<(&'a str, Json<'a>)>,
) -> Option<usize> {
    let bytes = input.as_bytes();
    let (mut first, mut at) = after_space(bytes, open + 1)?;
    if first == b'}' {
        return Some(at + 1);
    }
    *members = Vec::with_capacity(FIRST_CAPACITY);
    while first == b'"' {
        let name_end = string(bytes, at)?;
        let name = input.get(at..name_end)?;
        let (b':', colon) = after_space(bytes, name_end)? else {
            return None;
        };
        at = value(
            input,
            colon + 1,
            #[inline(always)]
            |value| members.push((name, value)),
        )?;
        match after_space(bytes, at)? {
            (b',', comma) => (first, at) = after_space(bytes, comma + 1)?,
            (b'}', close) => return Some(close + 1),
            _ => return None,
        }
    }
    None
}

/// The next byte that is not white space, and its offset.
#[inline(always)]
fn after_space(bytes: &[u8], mut at: usize) -> Option<(u8, usize)> {
    loop {
        match *bytes.get(at)? {
            byte if byte > b' ' => return Some((byte, at)),
            b' ' => at += 1,
            b'\n' => at = skip(bytes, at + 1, not_spaces),
            b'\t' | b'\r' => at += 1,
            _ => return None,
        }
    }
}

#[inline(always)]
fn keyword(bytes: &[u8], at: usize, word: &[u8]) -> Option<usize> {
    bytes[at..].starts_with(word).then_some(at + word.len())
}

#[inline(always)]
fn string(bytes: &[u8], open: usize) -> Option<usize> {
    let mut at = open + 1;
    loop {
        at = skip(bytes, at, not_plain_text);
        match bytes.get(at)? {
            b'"' => return Some(at + 1),
            b'\\' => at = escape(bytes, at)?,
            _ => return None,
        }
    }
}

fn escape(bytes: &[u8], backslash: usize) -> Option<usize> {
    match bytes.get(backslash + 1)? {
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => Some(backslash + 2),
        b'u' => {
            let code = bytes.get(backslash + 2..backslash + 6)?;
            code.iter()
                .all(u8::is_ascii_hexdigit)
                .then_some(backslash + 6)
        }
        _ => None,
    }
}

#[inline(always)]
fn number(bytes: &[u8], start: usize) -> Option<usize> {
    let mut at = start + usize::from(bytes[start] == b'-');
    at = match bytes.get(at)? {
        b'0' => at + 1,
        _ => digits(bytes, at)?,
    };
    if let Some(b'.') = bytes.get(at) {
        at = digits(bytes, at + 1)?;
    }
    if let Some(b'e' | b'E') = bytes.get(at) {
        let signed = matches!(bytes.get(at + 1), Some(b'+' | b'-'));
        at = digits(bytes, at + 1 + usize::from(signed))?;
    }
    Some(at)
}

/// One digit or more.
#[inline(always)]
fn digits(bytes: &[u8], start: usize) -> Option<usize> {
    let end = skip(bytes, start, not_digits);
    (end > start).then_some(end)
}

/// The offset of the first byte from `at` on that `stops` marks, or else of the end.
///
/// `stops` takes eight bytes as a little-endian word, and marks a byte by leaving it non-zero.
/// Only its first mark need be right, so a carry or a borrow may spoil the later bytes. It must
/// mark NUL, which pads the last word.
#[inline(always)]
fn skip(bytes: &[u8], mut at: usize, stops: impl Fn(u64) -> u64) -> usize {
    loop {
        let word = match bytes.get(at..at + 8) {
            Some(chunk) => u64::from_le_bytes(chunk.try_into().expect("eight bytes")),
            None => last_word(&bytes[at..]),
        };
        let marks = stops(word);
        if marks != 0 {
            return at + marks.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
}

#[cold]
fn last_word(tail: &[u8]) -> u64 {
    let mut padded = [0; 8];
    padded[..tail.len()].copy_from_slice(tail);
    u64::from_le_bytes(padded)
}

/// A word that has `byte` eight times.
const fn splat(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

const HIGH_BITS: u64 = splat(0x80);

fn not_spaces(word: u64) -> u64 {
    word ^ splat(b' ')
}

/// The exclusive or turns digits into 0 to 9. Adding 0x76 then sets the high bit of 10 and above.
fn not_digits(word: u64) -> u64 {
    let values = word ^ splat(b'0');
    (values.wrapping_add(splat(0x76)) | values) & HIGH_BITS
}

/// Marks quotes, backslashes and control characters. Subtracting `n` from an ASCII byte sets its
/// high bit if it is below `n`. Other bytes are plain text, since a `str` is valid UTF-8.
fn not_plain_text(word: u64) -> u64 {
    // Flipping bit 1 swaps the quote (0x22) with the space (0x20), next to the control characters.
    let quote_or_control = (word ^ splat(0x02)).wrapping_sub(splat(0x21));
    let backslash = (word ^ splat(b'\\')).wrapping_sub(splat(1));
    (quote_or_control | backslash) & !word & HIGH_BITS
}

#[cfg(test)]
mod tests {
    use crate::parsers::json::lalr1;

    const SAMPLE: &str = concat!(
        "\t{\"a\": [0, -0, 12.5e+3, -1E-2, 123456789012345678.0e1, true, false, null, [], { }],\r\n",
        "           \"é and 語, past eight bytes\" : \"\\\"\\\\\\/\\b\\f\\n\\r\\t\\u09aF\"} \n",
    );

    /// Whether the text is JSON.
    fn assert_agrees(text: &str) -> bool {
        let expected = lalr1::parse(text).ok();
        assert_eq!(super::parse(text), expected, "{text:?}");
        expected.is_some()
    }

    #[test]
    fn agrees_with_the_grammar_on_every_slice() {
        assert!(assert_agrees(SAMPLE));
        for end in 0..=SAMPLE.len() {
            for slice in (0..=end).filter_map(|start| SAMPLE.get(start..end)) {
                assert_agrees(slice);
            }
        }
    }

    #[test]
    fn agrees_with_the_grammar_after_any_one_edit() {
        for (at, old) in SAMPLE.char_indices() {
            let before = &SAMPLE[..at];
            let after = &SAMPLE[at + old.len_utf8()..];
            assert_agrees(&format!("{before}{after}"));
            for new in ('\0'..='\u{ff}').chain(['語', '🦀']) {
                assert_agrees(&format!("{before}{new}{after}"));
                assert_agrees(&format!("{before}{new}{old}{after}"));
            }
        }
    }
}
