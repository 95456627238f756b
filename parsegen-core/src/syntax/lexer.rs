//! The small tokens of a grammar file.

use logos::Logos;

use super::dialect::Dialect;
use super::lexeme::Lexeme;
use super::tree::TokenKind;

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
