//! A forgiving Rust tokenizer. Unlike a real one it can start anywhere, stop anywhere, and takes
//! `$`.

use std::ops::Range;

use super::names::{continues_word, is_keyword};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An identifier, a keyword, or a run of digits and letters.
    Word,
    Lifetime,
    /// A string or character, with its prefix.
    Literal,
    Comment,
    Open,
    Close,
    /// Any other single character.
    Punct,
    /// A string or comment that runs to the end of the text.
    Unterminated,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub start: usize,
    pub text: &'a str,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn range(&self) -> Range<usize> {
        self.start..self.end()
    }

    /// A word that is not a keyword.
    pub fn is_name(&self) -> bool {
        self.kind == Kind::Word && !is_keyword(self.text)
    }
}

/// The tokens that are not comments.
pub fn code_tokens(text: &str) -> impl Iterator<Item = Token<'_>> + Clone {
    tokens(text).filter(|token| token.kind != Kind::Comment)
}

/// Whether `text` holds nothing but comments.
pub fn is_blank(text: &str) -> bool {
    code_tokens(text).next().is_none()
}

pub fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> + Clone {
    let mut at = 0;
    std::iter::from_fn(move || {
        let rest = text[at..].trim_start_matches(['\t', '\n', '\x0b', '\x0c', '\r', ' ']);
        let (kind, len) = measure(rest)?;
        let start = text.len() - rest.len();
        at = start + len;
        let text = &rest[..len];
        Some(Token { kind, start, text })
    })
}

/// The kind and length of the token that `text` starts with.
fn measure(text: &str) -> Option<(Kind, usize)> {
    let first = text.chars().next()?;
    let (kind, len) = match first {
        '(' | '[' | '{' => (Kind::Open, Some(1)),
        ')' | ']' | '}' => (Kind::Close, Some(1)),
        '/' if text.starts_with("//") => (Kind::Comment, text.find('\n').or(Some(text.len()))),
        '/' if text.starts_with("/*") => (Kind::Comment, block_comment(text)),
        '"' => (Kind::Literal, string(text)),
        '\'' => match (character(text), word(&text[1..])) {
            (Some(len), _) => (Kind::Literal, Some(len)),
            (None, 0) => (Kind::Punct, Some(1)),
            (None, len) => (Kind::Lifetime, Some(1 + len)),
        },
        _ if continues_word(first) => word_or_prefixed_literal(text),
        _ => (Kind::Punct, Some(first.len_utf8())),
    };
    Some(match len {
        Some(len) => (kind, len),
        None => (Kind::Unterminated, text.len()),
    })
}

/// There is no length for a literal that is never closed.
fn word_or_prefixed_literal(text: &str) -> (Kind, Option<usize>) {
    let (prefix, rest) = text.split_at(word(text));
    let hashes = rest.len() - rest.trim_start_matches('#').len();
    let literal = |len: Option<usize>| (Kind::Literal, len.map(|len| prefix.len() + len));
    match prefix {
        "r" | "br" | "cr" if rest[hashes..].starts_with('"') => {
            let close = format!("\"{}", &rest[..hashes]);
            let body = rest[hashes + 1..].find(&close);
            literal(body.map(|body| body + 2 * close.len()))
        }
        "r" if hashes == 1 => (Kind::Word, Some("r#".len() + word(&rest[1..]))),
        "b" | "c" if rest.starts_with('"') => literal(string(rest)),
        "b" if character(rest).is_some() => literal(character(rest)),
        _ => (Kind::Word, Some(prefix.len())),
    }
}

fn word(text: &str) -> usize {
    let end = text.find(|character| !continues_word(character));
    end.unwrap_or(text.len())
}

fn block_comment(text: &str) -> Option<usize> {
    let mut at = 0;
    let mut depth = 0;
    loop {
        match text.as_bytes().get(at..at + 2)? {
            b"/*" => depth += 1,
            b"*/" if depth == 1 => return Some(at + 2),
            b"*/" => depth -= 1,
            _ => {
                at += 1;
                continue;
            }
        }
        at += 2;
    }
}

fn string(text: &str) -> Option<usize> {
    let mut at = 1;
    loop {
        match text.as_bytes().get(at)? {
            b'"' => return Some(at + 1),
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
}

fn character(text: &str) -> Option<usize> {
    const LONGEST_ESCAPE: usize = r"u{10FFFF}'".len();
    let mut rest = text.strip_prefix('\'')?.char_indices();
    let is_quote = |&(_, character): &(usize, char)| character == '\'';
    let (_, first) = rest.next()?;
    let (close, _) = match first {
        '\\' => rest.skip(1).take(LONGEST_ESCAPE).find(is_quote)?,
        _ => rest.next().filter(is_quote)?,
    };
    Some(close + 2)
}

/// How deep a walk over a type is, counting `<` and `>` as brackets.
#[derive(Default)]
pub struct TypeNesting {
    brackets: usize,
    angles: usize,
}

impl TypeNesting {
    pub fn is_outside(&self) -> bool {
        self.brackets == 0 && self.angles == 0
    }

    /// Inside brackets there can be an expression, as in `[u8; A | B]`.
    pub fn is_in_brackets(&self) -> bool {
        self.brackets > 0
    }

    /// Passes `token`, which is one of `text`.
    pub fn step(&mut self, text: &str, token: Token<'_>) {
        match (token.kind, token.text) {
            (Kind::Open, _) => self.brackets += 1,
            (Kind::Close, _) => self.brackets = self.brackets.saturating_sub(1),
            (_, "<") if self.brackets == 0 => self.angles += 1,
            (_, ">") if self.brackets == 0 && !text[..token.start].ends_with('-') => {
                self.angles = self.angles.saturating_sub(1);
            }
            _ => {}
        }
    }
}

/// Splits a list of parameters at its commas, so that each can be judged alone. Blank parts are
/// left out.
pub fn split_list(text: &str) -> Vec<Range<usize>> {
    let mut parts: Vec<Range<usize>> = Vec::new();
    let mut nesting = TypeNesting::default();
    let mut in_part = false;
    for token in code_tokens(text) {
        if token.text == "," && nesting.is_outside() {
            in_part = false;
            continue;
        }
        nesting.step(text, token);
        match parts.last_mut() {
            Some(part) if in_part => part.end = token.end(),
            _ => parts.push(token.range()),
        }
        in_part = true;
    }
    parts
}

/// Whether two pieces of Rust differ only in blanks and comments.
pub fn same_tokens(a: &str, b: &str) -> bool {
    let texts = |text| code_tokens(text).map(|token| token.text);
    texts(a).eq(texts(b))
}
