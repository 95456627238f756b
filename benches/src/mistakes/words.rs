//! Cuts C or Lua into tokens, just well enough to make mistakes in it.

use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    C,
    Lua,
}

pub struct Word<'a> {
    pub text: &'a str,
    pub range: Range<usize>,
    /// From 0.
    pub line: usize,
}

/// Of a C file, only those that are not from a system header.
pub fn words(source: &str, language: Language) -> Vec<Word<'_>> {
    let (mut words, mut at, mut line, mut is_own) = (Vec::new(), 0, 0, true);
    while let Some(first) = source[at..].chars().next() {
        let rest = &source[at..];
        let (length, is_token) = match (language, first) {
            (Language::C, '#') => {
                let marker = &rest[..line_length(rest)];
                is_own = marker
                    .rsplit_once('"')
                    .map_or(is_own, |(_, flags)| !flags.contains('3'));
                (marker.len(), false)
            }
            (Language::Lua, '-') if rest.starts_with("--") => (
                long_bracket(&rest[2..]).map_or(line_length(rest), |length| 2 + length),
                false,
            ),
            (Language::Lua, '[') => (long_bracket(rest).unwrap_or(1), true),
            (_, '"' | '\'') => (quoted(rest), true),
            _ if is_in_name(first) => (rest.find(|it| !is_in_name(it)).unwrap_or(rest.len()), true),
            _ => (first.len_utf8(), !first.is_whitespace()),
        };
        let text = &rest[..length];
        if is_token && is_own {
            words.push(Word {
                text,
                range: at..at + length,
                line,
            });
        }
        line += text.matches('\n').count();
        at += length;
    }
    words
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

fn long_bracket(text: &str) -> Option<usize> {
    let (level, _) = text.strip_prefix('[')?.split_once('[')?;
    let closer = level
        .bytes()
        .all(|byte| byte == b'=')
        .then(|| format!("]{level}]"))?;
    Some(text.find(&closer)? + closer.len())
}

fn quoted(text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut at = 1;
    while at < bytes.len() && bytes[at] != bytes[0] {
        at += 1 + usize::from(bytes[at] == b'\\');
    }
    bytes.len().min(at + 1)
}
