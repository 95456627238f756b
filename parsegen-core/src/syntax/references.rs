//! The `$` and `@` references of an action.

use std::ops::Range;

use crate::rust::{self, Kind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sigil {
    /// `$`.
    Value,
    /// `@`.
    Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target<'a> {
    /// `$$` or `@$`.
    Result,
    /// Counted from 1. `$0` and `$-1` are both 0.
    Position(usize),
    Name(&'a str),
    /// Bison's `$<type>1`.
    Cast,
}

#[derive(Clone, Debug)]
pub struct Reference<'a> {
    pub sigil: Sigil,
    pub target: Target<'a>,
    pub range: Range<usize>,
}

/// Those outside strings and comments, in order. The `@` of a pattern binding is not one.
pub fn references(code: &str) -> Vec<Reference<'_>> {
    let mut found: Vec<Reference<'_>> = Vec::new();
    let mut after_binding = false;
    for token in rust::tokens(code).filter(|token| token.kind != Kind::Comment) {
        if found
            .last()
            .is_some_and(|last| token.start < last.range.end)
        {
            continue;
        }
        let sigil = match token.text {
            "$" => Some(Sigil::Value),
            "@" if !after_binding => Some(Sigil::Span),
            _ => None,
        };
        after_binding = token.kind == Kind::Word && !rust::is_keyword(token.text);
        if let Some(sigil) = sigil
            && let Some((target, len)) = target(&code[token.end()..])
        {
            let range = token.start..token.end() + len;
            found.push(Reference {
                sigil,
                target,
                range,
            });
        }
    }
    found
}

fn target(text: &str) -> Option<(Target<'_>, usize)> {
    let run = |from: usize, part: fn(char) -> bool| {
        text[from..]
            .find(|it| !part(it))
            .map_or(text.len(), |len| from + len)
    };
    let digit = |it: char| it.is_ascii_digit();
    Some(match text.as_bytes() {
        [b'$', ..] => (Target::Result, 1),
        [b'-', b'0'..=b'9', ..] => (Target::Position(0), run(1, digit)),
        [b'0'..=b'9', ..] => {
            let len = run(0, digit);
            (
                Target::Position(text[..len].parse().unwrap_or(usize::MAX)),
                len,
            )
        }
        [b'[', ..] => {
            let close = run(1, super::cursor::continues_name);
            text[close..]
                .starts_with(']')
                .then(|| (Target::Name(&text[1..close]), close + 1))?
        }
        [b'<', ..] => {
            let close = run(1, |it| !matches!(it, '>' | '\n' | '$' | '@'));
            let after = text[close..]
                .strip_prefix('>')
                .filter(|it| !it.starts_with('<'))?;
            (Target::Cast, close + 1 + target(after)?.1)
        }
        _ => match run(0, |it| it.is_alphanumeric() || it == '_') {
            0 => return None,
            len => (Target::Name(&text[..len]), len),
        },
    })
}
