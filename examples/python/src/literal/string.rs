//! Strings and bytes, and several of them side by side.

use std::borrow::Cow;

use super::escapes::{Escapes, decode};
use crate::ast::{Constant, Expr, ExprKind};
use crate::build::{Refusal, at};

/// How a string starts.
pub(super) struct Opening<'a> {
    pub is_raw: bool,
    is_bytes: bool,
    pub quotes: &'a str,
    len: usize,
}

impl<'a> Opening<'a> {
    pub fn of(text: &'a str) -> Self {
        let (prefix, rest) =
            text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count());
        let has = |letter: u8| prefix.bytes().any(|own| own.to_ascii_lowercase() == letter);
        let quotes = &rest[..if rest.starts_with("'''") || rest.starts_with(r#"""""#) {
            3
        } else {
            1
        }];
        Self {
            is_raw: has(b'r'),
            is_bytes: has(b'b'),
            quotes,
            len: prefix.len() + quotes.len(),
        }
    }
}

pub fn string(text: &str) -> Result<Constant<'_>, Refusal> {
    let opening = Opening::of(text);
    let inside = &text[opening.len..text.len() - opening.quotes.len()];
    let escapes = |own| if opening.is_raw { Escapes::None } else { own };
    if !opening.is_bytes {
        return Ok(Constant::Str(decode(inside, escapes(Escapes::OfText))?));
    }
    if !inside.is_ascii() {
        return Err("bytes can hold only ASCII characters");
    }
    Ok(Constant::Bytes(
        match decode(inside, escapes(Escapes::OfBytes))? {
            Cow::Borrowed(plain) => plain.as_bytes().into(),
            Cow::Owned(decoded) => decoded.chars().map(|byte| byte as u8).collect(),
        },
    ))
}

/// Each is a constant or a `JoinedStr`.
pub fn concatenate<'a>(mut first: Expr<'a>, second: Expr<'a>) -> Result<Expr<'a>, Refusal> {
    let span = first.span.to(second.span);
    match (&mut first.kind, &second.kind) {
        (ExprKind::Constant(Constant::Str(text)), ExprKind::Constant(Constant::Str(more))) => {
            *text.to_mut() += more
        }
        (ExprKind::Constant(Constant::Bytes(bytes)), ExprKind::Constant(Constant::Bytes(more))) => {
            bytes.to_mut().extend_from_slice(more)
        }
        (ExprKind::Constant(Constant::Bytes(_)), _)
        | (_, ExprKind::Constant(Constant::Bytes(_))) => {
            return Err("bytes cannot be joined with text");
        }
        _ => {
            let mut joined = parts(first);
            for part in parts(second) {
                append(&mut joined, part);
            }
            return Ok(at(ExprKind::JoinedStr(joined), span));
        }
    }
    Ok(at(first.kind, span))
}

fn parts(string: Expr<'_>) -> Vec<Expr<'_>> {
    match string.kind {
        ExprKind::JoinedStr(parts) => parts,
        _ => vec![string],
    }
}

/// Text that follows text joins it.
pub(super) fn append<'a>(parts: &mut Vec<Expr<'a>>, part: Expr<'a>) {
    match (parts.last_mut(), &part.kind) {
        (
            Some(Expr {
                kind: ExprKind::Constant(Constant::Str(text)),
                span,
            }),
            ExprKind::Constant(Constant::Str(more)),
        ) => {
            *text.to_mut() += more;
            span.end = part.span.end;
        }
        _ => parts.push(part),
    }
}

/// Once nothing more can join them, empty texts are left out.
pub fn finish(mut string: Expr<'_>) -> Expr<'_> {
    if let ExprKind::JoinedStr(parts) = &mut string.kind {
        parts.retain(|part| !matches!(&part.kind, ExprKind::Constant(Constant::Str(text)) if text.is_empty()));
    }
    string
}
