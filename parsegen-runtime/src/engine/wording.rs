//! How messages name tokens.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::contract::{Spelling, Token, Vocabulary};
use crate::Span;

fn quote(text: &str) -> String {
    const LONGEST: usize = 32;
    let mark = if text.contains('\'') && !text.contains('"') {
        '"'
    } else {
        '\''
    };
    let mut quoted = String::from(mark);
    for character in text.chars().take(LONGEST) {
        match character.is_control() {
            true => quoted.extend(character.escape_default()),
            false => quoted.push(character),
        }
    }
    format!(
        "{quoted}{}{mark}",
        if text.chars().nth(LONGEST).is_some() {
            "..."
        } else {
            ""
        }
    )
}

pub fn name(vocabulary: &Vocabulary, token: Token) -> String {
    match vocabulary.tokens[token.0] {
        (text, Spelling::Literal) => quote(text),
        (name, Spelling::Class) => name.into(),
    }
}

/// A token of the input: `')'`, `number '12'`, `character '$'`.
pub fn found(vocabulary: &Vocabulary, token: Token, source: Option<&[u8]>, span: Span) -> String {
    // Enough for what `quote` shows, however long the token is.
    const MOST_BYTES: usize = 200;
    let bytes = source
        .and_then(|it| it.get(span.start..span.end.min(span.start + MOST_BYTES)))
        .unwrap_or_default();
    let text = String::from_utf8_lossy(bytes);
    let mut characters = text.chars();
    match (token, characters.next(), characters.next()) {
        (Token::INVALID, None, _) => "token".into(),
        (Token::INVALID, Some(char::REPLACEMENT_CHARACTER), _)
            if !bytes.starts_with("\u{FFFD}".as_bytes()) =>
        {
            format!("byte 0x{:02X}", bytes[0])
        }
        (Token::INVALID, Some(only), None) => character(only),
        (Token::INVALID, ..) => format!("text {}", quote(&text)),
        _ if vocabulary.tokens[token.0].1 == Spelling::Class => {
            // An alias like "a name" suits "expected a name", but not "unexpected a name".
            let name = vocabulary.tokens[token.0].0;
            let noun = name
                .strip_prefix("a ")
                .or(name.strip_prefix("an "))
                .unwrap_or(name);
            if text.is_empty() {
                noun.into()
            } else {
                format!("{noun} {}", quote(&text))
            }
        }
        _ => name(vocabulary, token),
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

/// `a name, '(' or '-'`. A rule's description stands for its tokens where they are all expected
/// and the rule can come after `previous`.
pub fn expected(vocabulary: &Vocabulary, tokens: &[Token], previous: Token) -> String {
    const MOST: usize = 10;
    let mut left = tokens.to_vec();
    let mut names = Vec::new();
    for description in vocabulary.descriptions {
        let starts = |token: &Token| description.first.binary_search(&(token.0 as u32)).is_ok();
        let all_expected = tokens.iter().filter(|it| starts(it)).count() == description.first.len();
        if all_expected
            && description.after.contains(&(previous.0 as u32))
            && left.iter().any(starts)
        {
            left.retain(|it| !starts(it));
            names.push(description.text.into());
        }
    }
    names.extend(left.iter().take(MOST + 2).map(|&it| name(vocabulary, it)));
    let count = names.len() + left.len().saturating_sub(MOST + 2);
    if count > MOST + 1 {
        names.truncate(MOST);
        names.push(format!("{} others", count - MOST));
    }
    match names.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} or {last}", rest.join(", ")),
        _ => names.concat(),
    }
}
