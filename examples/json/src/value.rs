//! JSON values, and the escapes of their strings.

use std::borrow::Cow;
use std::fmt::{self, Write};

#[derive(Clone, Debug, PartialEq)]
pub enum Value<'input> {
    Null,
    Bool(bool),
    /// As written, so that no digit is lost.
    Number(&'input str),
    String(Cow<'input, str>),
    Array(Vec<Self>),
    /// In order, repeated names included.
    Object(Vec<(Cow<'input, str>, Self)>),
}

/// The text of a string whose escapes the lexer has found well formed.
pub fn unescape(raw: &str) -> Result<Cow<'_, str>, &'static str> {
    let Some((first, mut rest)) = raw.split_once('\\') else {
        return Ok(raw.into());
    };
    let mut text = first.to_owned();
    loop {
        let unit =
            |at: usize| u16::from_str_radix(rest.get(at..)?.strip_prefix('u')?.get(..4)?, 16).ok();
        let (character, len) = match rest.as_bytes()[0] {
            b'u' => {
                let second = rest[5..].starts_with('\\').then(|| unit(6)).flatten();
                let decoded = char::decode_utf16(unit(0).into_iter().chain(second)).next();
                let character = decoded
                    .and_then(Result::ok)
                    .ok_or("this string has half of a surrogate pair")?;
                (character, 6 * character.len_utf16() - 1)
            }
            b'b' => ('\u{8}', 1),
            b'f' => ('\u{c}', 1),
            b'n' => ('\n', 1),
            b'r' => ('\r', 1),
            b't' => ('\t', 1),
            other => (other.into(), 1),
        };
        text.push(character);
        let Some((plain, after)) = rest[len..].split_once('\\') else {
            return Ok((text + &rest[len..]).into());
        };
        text += plain;
        rest = after;
    }
}

fn write_string(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    f.write_char('"')?;
    for character in text.chars() {
        match character {
            '"' | '\\' | '\n' | '\r' | '\t' => write!(f, "{}", character.escape_default())?,
            '\0'..' ' => write!(f, "\\u{:04x}", u32::from(character))?,
            _ => f.write_char(character)?,
        }
    }
    f.write_char('"')
}

/// Compact JSON.
impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let comma = |index| if index == 0 { "" } else { "," };
        match self {
            Self::Null => f.write_str("null"),
            Self::Bool(value) => value.fmt(f),
            Self::Number(text) => f.write_str(text),
            Self::String(text) => write_string(f, text),
            Self::Array(items) => {
                f.write_char('[')?;
                for (index, item) in items.iter().enumerate() {
                    f.write_str(comma(index))?;
                    item.fmt(f)?;
                }
                f.write_char(']')
            }
            Self::Object(members) => {
                f.write_char('{')?;
                for (index, (name, value)) in members.iter().enumerate() {
                    f.write_str(comma(index))?;
                    write_string(f, name)?;
                    f.write_char(':')?;
                    value.fmt(f)?;
                }
                f.write_char('}')
            }
        }
    }
}
