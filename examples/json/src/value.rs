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

/// The text of a string whose escapes the lexer has found well formed. It is borrowed if it has none.
pub fn unescape(raw: &str) -> Result<Cow<'_, str>, &'static str> {
    if !raw.contains('\\') {
        return Ok(raw.into());
    }
    let mut text = String::new();
    let mut rest = raw;
    while let Some(backslash) = rest.find('\\') {
        text += &rest[..backslash];
        rest = &rest[backslash..];
        let (character, len) = match rest.as_bytes()[1] {
            b'u' => {
                let character =
                    unicode_escape(rest).ok_or("this string has half of a surrogate pair")?;
                (character, UNICODE_ESCAPE_LEN * character.len_utf16())
            }
            b'b' => ('\u{8}', 2),
            b'f' => ('\u{c}', 2),
            b'n' => ('\n', 2),
            b'r' => ('\r', 2),
            b't' => ('\t', 2),
            itself => (itself.into(), 2),
        };
        text.push(character);
        rest = &rest[len..];
    }
    Ok((text + rest).into())
}

const UNICODE_ESCAPE_LEN: usize = r"\u0000".len();

/// The character that `text` starts with, as one `\u` escape or as a surrogate pair of them.
fn unicode_escape(text: &str) -> Option<char> {
    let code_unit = |at: usize| {
        let digits = text.get(at..at + UNICODE_ESCAPE_LEN)?.strip_prefix(r"\u")?;
        u16::from_str_radix(digits, 16).ok()
    };
    let units = [0, UNICODE_ESCAPE_LEN].into_iter().map_while(code_unit);
    char::decode_utf16(units).next()?.ok()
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
