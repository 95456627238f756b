//! How messages name tokens.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::Span;
use crate::contract::{Description, Spelling, Token, Vocabulary};

fn quote(text: &str) -> String {
    const LONGEST: usize = 32;
    let mark = if text.contains('\'') && !text.contains('"') {
        '"'
    } else {
        '\''
    };
    let mut quoted = String::from(mark);
    for character in text.chars().take(LONGEST) {
        if character.is_control() {
            quoted.extend(character.escape_default());
        } else {
            quoted.push(character);
        }
    }
    if text.chars().nth(LONGEST).is_some() {
        quoted += "...";
    }
    quoted.push(mark);
    quoted
}

/// `')'`, or `a number`.
fn name(vocabulary: &Vocabulary, token: Token) -> String {
    let name = vocabulary.name(token);
    match name.spelling {
        Spelling::Literal => quote(name.text),
        Spelling::Class | Spelling::Alias => name.text.into(),
        Spelling::Newline => "end of line".into(),
        Spelling::Indent => "an indent".into(),
        Spelling::Dedent => "a dedent".into(),
    }
}

/// A token of the input: `')'`, `number '12'`, `character '$'`.
pub fn found(vocabulary: &Vocabulary, token: Token, input: Option<&[u8]>, span: Span) -> String {
    let bytes = shown_bytes(input, span);
    if token == Token::INVALID {
        return stray_text(bytes);
    }
    let words = missing(vocabulary, token);
    match vocabulary.name(token).spelling {
        Spelling::Indent | Spelling::Dedent | Spelling::Alias => words,
        // No text spells it, so `%line-end` or `%layout` gave it.
        _ if bytes.is_empty() && input.is_some() && token != Token::END => "end of line".into(),
        Spelling::Class if !bytes.is_empty() => {
            format!("{words} {}", quote(&String::from_utf8_lossy(bytes)))
        }
        _ => words,
    }
}

/// A token that is not there: `')'`, `number`.
pub fn missing(vocabulary: &Vocabulary, token: Token) -> String {
    noun(&name(vocabulary, token)).into()
}

/// An alias like "a name" suits "expected a name", but not "unexpected a name".
fn noun(name: &str) -> &str {
    (name.strip_prefix("a "))
        .or(name.strip_prefix("an "))
        .unwrap_or(name)
}

/// What the input ends inside: `string`, or for what is skipped and so has no name, `'/* note'`.
pub fn unterminated(
    vocabulary: &Vocabulary,
    token: Token,
    input: Option<&[u8]>,
    span: Span,
) -> String {
    if token != Token::NONE {
        return noun(vocabulary.name(token).text).into();
    }
    let text = String::from_utf8_lossy(shown_bytes(input, span));
    quote(text.lines().next().unwrap_or_default().trim_end())
}

/// Enough for what `quote` shows, however long the span is.
fn shown_bytes(input: Option<&[u8]>, span: Span) -> &[u8] {
    const MOST: usize = 200;
    let shown = span.start..span.end.min(span.start.saturating_add(MOST));
    input.and_then(|input| input.get(shown)).unwrap_or_default()
}

fn stray_text(bytes: &[u8]) -> String {
    let Some(first_chunk) = bytes.utf8_chunks().next() else {
        return "token".into();
    };
    if first_chunk.valid().is_empty() {
        return format!("byte 0x{:02X}", bytes[0]);
    }
    let text = String::from_utf8_lossy(bytes);
    match text.parse() {
        Ok(only) => character(only),
        Err(_) => format!("text {}", quote(&text)),
    }
}

/// Names the characters that editors put in unseen.
fn character(character: char) -> String {
    let code = u32::from(character);
    match character {
        '‘' | '’' | '“' | '”' => format!("curly quote {character} (U+{code:04X})"),
        '\u{a0}' | '\u{202f}' => format!("no-break space (U+{code:04X})"),
        '\u{feff}' => "byte-order mark (U+FEFF)".into(),
        _ if character.is_ascii() => {
            format!("character {}", quote(character.encode_utf8(&mut [0; 4])))
        }
        _ => format!("character '{}' (U+{code:04X})", character.escape_debug()),
    }
}

/// The names that `ParseError::expected` gives. Tokens can share an alias, which then stands once.
pub fn plain_names(vocabulary: &Vocabulary, tokens: &[Token]) -> Vec<&'static str> {
    let mut seen = BTreeSet::new();
    let names = tokens.iter().map(|&token| vocabulary.name(token).text);
    names.filter(|&name| seen.insert(name)).collect()
}

/// `a name, '(' or '-'`. A rule's description stands for its first tokens where they are all
/// expected and the rule can come after `previous`.
pub fn expected(vocabulary: &Vocabulary, tokens: &[Token], previous: Token) -> String {
    const MOST_NAMED: usize = 10;
    let mut undescribed = tokens.to_vec();
    let mut names: Vec<String> = Vec::new();
    for Description { text, first, after } in vocabulary.descriptions {
        let starts_rule = |token: &Token| first.binary_search(token).is_ok();
        let all_expected = tokens.iter().copied().filter(starts_rule).count() == first.len();
        if all_expected && after.contains(&previous) && undescribed.iter().any(starts_rule) {
            undescribed.retain(|token| !starts_rule(token));
            names.push((*text).into());
        }
    }
    names.extend(undescribed.iter().map(|&token| name(vocabulary, token)));

    let mut seen = BTreeSet::new();
    let mut names: Vec<&str> = (names.iter().map(String::as_str))
        .filter(|&name| seen.insert(name))
        .collect();
    // "Or 1 other" would be no shorter than its name.
    let last = if names.len() > MOST_NAMED + 1 {
        format!("{} others", names.split_off(MOST_NAMED).len())
    } else {
        names.pop().unwrap_or_default().into()
    };
    if names.is_empty() {
        last
    } else {
        format!("{} or {last}", names.join(", "))
    }
}
