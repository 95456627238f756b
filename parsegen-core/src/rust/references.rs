//! The `$` and `@` references of an action.

use std::ops::Range;

use super::macros::{macro_sigils, opens_unknown_call};
use super::names::continues_word;
use super::tokens::{Kind, code_tokens};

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
    /// It is an `@name` among a macro's arguments, as in `m!(@inner x)`. If no symbol has that
    /// name, it is the macro's own syntax.
    pub may_be_macro_syntax: bool,
}

/// Those outside strings and comments, in order. The `@` of a pattern binding is not one, and
/// neither is a metavariable of a `macro_rules!` in the code.
pub fn references(code: &str) -> Vec<Reference<'_>> {
    if !code.contains(['$', '@']) {
        return Vec::new();
    }
    let tokens: Vec<_> = code_tokens(code).collect();
    let of_macros = macro_sigils(&tokens);
    let mut found: Vec<Reference<'_>> = Vec::new();
    // For each open bracket, whether it is inside a call of an unknown macro.
    let mut brackets = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let is_read = |offset| found.last().is_some_and(|last| offset < last.range.end);
        let in_macro = brackets.last() == Some(&true);
        match token.kind {
            Kind::Open => brackets.push(in_macro || opens_unknown_call(&tokens[..=at])),
            Kind::Close => _ = brackets.pop(),
            _ => {}
        }
        let after_binding = || at > 0 && tokens[at - 1].is_name() && !is_read(tokens[at - 1].start);
        let sigil = match token.text {
            "$" => Sigil::Value,
            "@" if !after_binding() => Sigil::Span,
            _ => continue,
        };
        if is_read(token.start) || of_macros.contains(&token.start) {
            continue;
        }
        if let Some((target, len)) = target(&code[token.end()..]) {
            let is_named_span = sigil == Sigil::Span && matches!(target, Target::Name(_));
            found.push(Reference {
                sigil,
                target,
                range: token.start..token.end() + len,
                may_be_macro_syntax: in_macro && is_named_span,
            });
        }
    }
    found
}

/// What the text after a sigil refers to, and its length.
fn target(text: &str) -> Option<(Target<'_>, usize)> {
    let Some(cast) = text.strip_prefix('<') else {
        return plain_target(text);
    };
    let close = cast.find(['>', '\n', '$', '@'])?;
    let (_, len) = plain_target(cast[close..].strip_prefix('>')?)?;
    Some((Target::Cast, "<>".len() + close + len))
}

fn plain_target(text: &str) -> Option<(Target<'_>, usize)> {
    let end_of_run = |from: usize, belongs: fn(char) -> bool| {
        let len = text[from..].find(|character| !belongs(character));
        len.map_or(text.len(), |len| from + len)
    };
    let is_digit = |character: char| character.is_ascii_digit();
    match text.as_bytes() {
        [b'$', ..] => Some((Target::Result, 1)),
        [b'-', b'0'..=b'9', ..] => Some((Target::Position(0), end_of_run(1, is_digit))),
        [b'0'..=b'9', ..] => {
            let len = end_of_run(0, is_digit);
            let position = text[..len].parse().unwrap_or(usize::MAX);
            Some((Target::Position(position), len))
        }
        [b'[', ..] => {
            let close = end_of_run(1, |letter| continues_word(letter) || ".-".contains(letter));
            let is_closed = text[close..].starts_with(']');
            is_closed.then(|| (Target::Name(&text[1..close]), close + 1))
        }
        _ => match end_of_run(0, continues_word) {
            0 => None,
            len => Some((Target::Name(&text[..len]), len)),
        },
    }
}

#[cfg(test)]
mod tests {
    fn found(code: &str) -> String {
        let references = super::references(code).into_iter();
        let texts: Vec<_> = references.map(|reference| &code[reference.range]).collect();
        texts.join(" ")
    }

    #[test]
    fn every_form_is_found() {
        let all = "$$ @$ $1 @12 $-1 $name $[a.b] $<T>2";
        assert_eq!(found(all), all);
    }

    #[test]
    fn strings_comments_and_bindings_hold_none() {
        assert_eq!(
            found(r#"f("$1", '$'); /* $2 */ match $3 { n @1.. => @4 }"#),
            "$3 @4"
        );
    }

    #[test]
    fn an_arm_of_a_macro_keeps_what_it_declares() {
        let code = "macro_rules! m { (@add $($x:expr),*) => { $crate::f($($x),*, $left, @1) }; () => { $x } } $x";
        assert_eq!(found(code), "$left @1 $x $x");
    }
}
