//! The values of numbers, whose form the lexer has checked.

use std::borrow::Cow;

use parsegen_runtime::Span;

use crate::document::Mistake;

pub fn integer(text: &str, span: Span) -> Result<i64, Mistake> {
    let text = without_underscores(text);
    let (radix, digits) = match text.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, &*text),
    };
    i64::from_str_radix(digits, radix).map_err(|_| too_large(span))
}

pub fn float(text: &str, span: Span) -> Result<f64, Mistake> {
    let value = without_underscores(text).parse().ok();
    value
        .filter(|value: &f64| !value.is_infinite() || text.ends_with("inf"))
        .ok_or_else(|| too_large(span))
}

fn without_underscores(text: &str) -> Cow<'_, str> {
    if text.contains('_') {
        text.replace('_', "").into()
    } else {
        text.into()
    }
}

fn too_large(span: Span) -> Mistake {
    Mistake::new(span, "this number does not fit in 64 bits")
}
