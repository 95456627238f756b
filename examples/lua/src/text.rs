//! The values of Lua's numerals and strings.

use std::borrow::Cow;

use crate::ast::{Attribute, Number};

/// A Lua string is any bytes.
pub type Bytes<'a> = Cow<'a, [u8]>;

pub type Problem = &'static str;

pub fn ascii(text: &[u8]) -> &str {
    str::from_utf8(text).expect("the pattern matches only ASCII")
}

pub fn attribute(name: &str) -> Result<Attribute, Problem> {
    match name {
        "const" => Ok(Attribute::Const),
        "close" => Ok(Attribute::Close),
        _ => Err("unknown attribute: it must be `const` or `close`"),
    }
}

pub fn number(text: &[u8]) -> Result<Number, Problem> {
    let text = ascii(text);
    let number = match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
        Some(digits) => hexadecimal(digits),
        // A decimal integer that overflows is a float.
        None => text
            .parse()
            .map(Number::Integer)
            .ok()
            .or_else(|| text.parse().map(Number::Float).ok()),
    };
    number.ok_or("malformed number")
}

fn hexadecimal(text: &str) -> Option<Number> {
    let (mantissa, exponent) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits: Vec<_> = whole
        .chars()
        .chain(fraction.chars())
        .map(|it| it.to_digit(16))
        .collect::<Option<_>>()?;
    if digits.is_empty()
        || !exponent
            .trim_start_matches(['+', '-'])
            .bytes()
            .all(|it| it.is_ascii_digit())
    {
        return None;
    }
    if whole == text {
        // A hexadecimal integer that overflows wraps around.
        return Some(Number::Integer(
            digits
                .iter()
                .fold(0, |sum, &digit| sum << 4 | i64::from(digit)),
        ));
    }
    let sum = digits
        .iter()
        .fold(0.0, |sum, &digit| sum * 16.0 + f64::from(digit));
    Some(Number::Float(
        sum * (exponent.parse::<f64>().ok()? - 4.0 * fraction.len() as f64).exp2(),
    ))
}

/// The length of the line break that `text` starts with: LF, CR, or either followed by the other.
fn line_break(text: &[u8]) -> usize {
    match text {
        [b'\r', b'\n', ..] | [b'\n', b'\r', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}

pub fn short_string(text: &[u8]) -> Result<Bytes<'_>, Problem> {
    let (quote, mut rest) = (text[0], &text[1..]);
    let mut value = Vec::new();
    loop {
        let plain = rest
            .iter()
            .position(|&it| it == quote || it == b'\\')
            .ok_or("unfinished string")?;
        if rest[plain] == quote && rest.len() + 1 == text.len() {
            return Ok(rest[..plain].into());
        }
        value.extend(&rest[..plain]);
        if rest[plain] == quote {
            return Ok(value.into());
        }
        rest = &rest[plain + 1..];
        rest = &rest[escape(rest, &mut value)?..];
    }
}

/// Reads what follows a backslash into `value`, and tells its length.
fn escape(text: &[u8], value: &mut Vec<u8>) -> Result<usize, Problem> {
    let digits = |from: usize, radix: u32, most: usize| {
        let len = text[from..]
            .iter()
            .take(most)
            .take_while(|&&it| char::from(it).is_digit(radix))
            .count();
        (
            u32::from_str_radix(ascii(&text[from..from + len]), radix).ok(),
            from + len,
        )
    };
    let (byte, len) = match text {
        [b'\r' | b'\n', ..] => (b'\n', line_break(text)),
        [byte @ (b'\\' | b'"' | b'\''), ..] => (*byte, 1),
        [b'z', rest @ ..] => {
            return Ok(1 + rest
                .iter()
                .take_while(|it| matches!(it, b' ' | b'\t'..=b'\r'))
                .count());
        }
        [b'0'..=b'9', ..] => match digits(0, 10, 3) {
            (Some(code @ ..=255), len) => (code as u8, len),
            _ => return Err("a decimal escape cannot be above 255"),
        },
        [b'x', ..] => match digits(1, 16, 2) {
            (Some(code), 3) => (code as u8, 3),
            _ => return Err("`\\x` takes two hexadecimal digits"),
        },
        [b'u', b'{', ..] => match digits(2, 16, usize::MAX) {
            (Some(code @ ..0x8000_0000), len) if text.get(len) == Some(&b'}') => {
                push_utf8(code, value);
                return Ok(len + 1);
            }
            _ => return Err("`\\u{…}` takes a hexadecimal number below 2^31"),
        },
        _ => {
            let control = b"abtnvfr".iter().position(|it| Some(it) == text.first());
            (7 + control.ok_or("invalid escape sequence")? as u8, 1)
        }
    };
    value.push(byte);
    Ok(len)
}

/// UTF-8 as first designed, with up to six bytes.
fn push_utf8(code: u32, value: &mut Vec<u8>) {
    if code < 0x80 {
        return value.push(code as u8);
    }
    let more = (code.ilog2() - 1) / 5;
    value.push((0xFF00_u32 >> (more + 1) | code >> (6 * more)) as u8);
    value.extend(
        (0..more)
            .rev()
            .map(|at| 0x80 | (code >> (6 * at) & 0x3F) as u8),
    );
}

/// The `]==]` that goes with `[==[` or `--[==[`.
fn closing_bracket(open: &[u8]) -> Vec<u8> {
    open.iter()
        .filter(|&&it| it != b'-')
        .map(|&it| if it == b'[' { b']' } else { it })
        .collect()
}

/// How much of `rest` belongs to a long bracket: up to and including its end, or else everything.
pub fn long_len(open: &[u8], rest: &[u8]) -> usize {
    let close = closing_bracket(open);
    let start = (0..rest.len()).find(|&at| rest[at] == b']' && rest[at..].starts_with(&close));
    start.map_or(rest.len(), |start| start + close.len())
}

pub fn long_comment(open: &[u8], taken: &[u8]) -> Result<(), Problem> {
    if taken.ends_with(&closing_bracket(open)) {
        Ok(())
    } else {
        Err("unfinished long comment")
    }
}

pub fn long_string<'a>(open: &[u8], taken: &'a [u8]) -> Result<Bytes<'a>, Problem> {
    let body = taken
        .strip_suffix(&closing_bracket(open)[..])
        .ok_or("unfinished long string")?;
    let mut rest = &body[line_break(body)..];
    if !rest.contains(&b'\r') {
        return Ok(rest.into());
    }
    let mut value = Vec::new();
    while let Some(&first) = rest.first() {
        let len = line_break(rest);
        value.push(if len > 0 { b'\n' } else { first });
        rest = &rest[len.max(1)..];
    }
    Ok(value.into())
}
