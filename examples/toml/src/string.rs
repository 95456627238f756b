//! The values of the four kinds of string, whose form the lexer has checked.

use std::borrow::Cow;

use parsegen_runtime::Span;

use crate::document::Mistake;

pub fn literal(text: &str) -> &str {
    &text[1..text.len() - 1]
}

pub fn basic(text: &str, span: Span) -> Result<Cow<'_, str>, Mistake> {
    unescape(literal(text).into(), span)
}

/// A line break right after the quotes is dropped, and the others become `\n`.
pub fn multi_line_literal(text: &str) -> Cow<'_, str> {
    let body = &text[3..text.len() - 3];
    let after_break = body.strip_prefix('\n').or(body.strip_prefix("\r\n"));
    let body = after_break.unwrap_or(body);
    if body.contains('\r') {
        body.replace("\r\n", "\n").into()
    } else {
        body.into()
    }
}

pub fn multi_line_basic(text: &str, span: Span) -> Result<Cow<'_, str>, Mistake> {
    unescape(multi_line_literal(text), span)
}

fn unescape(body: Cow<'_, str>, span: Span) -> Result<Cow<'_, str>, Mistake> {
    if !body.contains('\\') {
        return Ok(body);
    }
    let mut value = String::with_capacity(body.len());
    let mut rest = &*body;
    while let Some((plain, escape)) = rest.split_once('\\') {
        value.push_str(plain);
        let length = match escape.as_bytes()[0] {
            b' ' | b'\t' | b'\n' => {
                rest = escape.trim_start_matches([' ', '\t', '\n']);
                continue;
            }
            b'u' => 5,
            b'U' => 9,
            _ => 1,
        };
        let (escape, after) = escape.split_at(length);
        let no_character = || Mistake::new(span, format!("\\{escape} is not a Unicode character"));
        value.push(character(escape).ok_or_else(no_character)?);
        rest = after;
    }
    value.push_str(rest);
    Ok(value.into())
}

/// `escape` comes without its backslash.
fn character(escape: &str) -> Option<char> {
    match escape {
        "b" => Some('\u{8}'),
        "f" => Some('\u{c}'),
        "n" => Some('\n'),
        "r" => Some('\r'),
        "t" => Some('\t'),
        "\"" => Some('"'),
        "\\" => Some('\\'),
        _ => char::from_u32(u32::from_str_radix(&escape[1..], 16).ok()?),
    }
}
