//! The small tokens of a grammar file.

use logos::{Lexer, Logos};

use super::dialect::Dialect;
use super::foreign::quoted_len;
use super::tree::TokenKind;

/// Every user compiles this automaton, so its classes are ASCII and callbacks do the rest.
#[derive(Logos)]
enum Lexeme {
    /// Ctrl-Z is how DOS editors ended a file.
    #[regex(r"[ \t\r\n\x0b\x0c\x1a]+")]
    Blank,
    #[token("//", rest_of_line)]
    #[token("/*", rest_of_comment)]
    Comment,
    #[token("#line ", rest_of_line)]
    LineMarker,
    #[regex(r"[A-Za-z_.][A-Za-z0-9_.\-]*", rest_of_name)]
    #[regex(r"[^\x00-\x7F]", rest_of_name)]
    Name,
    #[regex(r"%[A-Za-z0-9_\-]+")]
    Directive,
    #[regex(r"[0-9][A-Za-z0-9_]*")]
    Number,
    #[regex(r#"['"]"#, rest_of_literal)]
    Literal,
    #[regex(r#"r#*""#)]
    RegexOpener,
    #[token("%%")]
    Separator,
    #[token(",")]
    Comma,
    #[regex(r"[:;|=?*+<>(){}\[\]%]|->|=>|%[{?]")]
    Punctuation,
}

/// The kind and length of the token that `text` starts with. Of a regex, that is only its `r"`.
pub(super) fn first_token(text: &str, dialect: Dialect) -> (TokenKind, usize) {
    let mut lexer = Lexeme::lexer(text);
    let unknown = || {
        (
            TokenKind::Unknown,
            text.chars().next().map_or(0, char::len_utf8),
        )
    };
    let lexeme = match lexer.next() {
        Some(Ok(lexeme)) => lexeme,
        Some(Err(())) => return unknown(),
        None => return (TokenKind::End, 0),
    };
    let kind = match (lexeme, dialect) {
        (Lexeme::LineMarker, Dialect::Bison) => TokenKind::LineMarker,
        (Lexeme::LineMarker, Dialect::Parsegen) => return unknown(),
        (Lexeme::RegexOpener, Dialect::Bison) => return (TokenKind::Name, "r".len()),
        (Lexeme::RegexOpener, Dialect::Parsegen) => TokenKind::Regex,
        (Lexeme::Comma, Dialect::Bison) => TokenKind::StrayComma,
        (Lexeme::Comma | Lexeme::Punctuation, _) => TokenKind::Punctuation,
        (Lexeme::Blank, _) => TokenKind::Blank,
        (Lexeme::Comment, _) => TokenKind::Comment,
        (Lexeme::Name, _) => TokenKind::Name,
        (Lexeme::Directive, _) => TokenKind::Directive,
        (Lexeme::Number, _) => TokenKind::Number,
        (Lexeme::Literal, _) => TokenKind::Literal,
        (Lexeme::Separator, _) => TokenKind::Separator,
    };
    let len = lexer.span().end;
    // A name can end in `-`, but not in `sum-> i64`.
    if kind == TokenKind::Name && text[..len].ends_with('-') && text[len..].starts_with('>') {
        return (kind, len - 1);
    }
    (kind, len)
}

fn starts_name(character: char) -> bool {
    character.is_alphabetic() || matches!(character, '_' | '.')
}

pub fn continues_name(character: char) -> bool {
    starts_name(character) || character.is_ascii_digit() || character == '-'
}

fn rest_of_name(lexer: &mut Lexer<'_, Lexeme>) -> bool {
    if !lexer.slice().starts_with(starts_name) {
        return false;
    }
    let rest = lexer.remainder();
    let end = rest.find(|character| !continues_name(character));
    lexer.bump(end.unwrap_or(rest.len()));
    true
}

fn rest_of_line(lexer: &mut Lexer<'_, Lexeme>) {
    let rest = lexer.remainder();
    lexer.bump(rest.find('\n').unwrap_or(rest.len()));
}

/// One that is never closed takes the rest of the file.
fn rest_of_comment(lexer: &mut Lexer<'_, Lexeme>) {
    let rest = lexer.remainder();
    lexer.bump(rest.find("*/").map_or(rest.len(), |end| end + "*/".len()));
}

fn rest_of_literal(lexer: &mut Lexer<'_, Lexeme>) -> bool {
    let Some(len) = quoted_len(&lexer.source()[lexer.span().start..]) else {
        return false;
    };
    lexer.bump(len - 1);
    true
}
