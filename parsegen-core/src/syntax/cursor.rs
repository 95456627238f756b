//! A place among a file's tokens. It is `Copy`, so looking ahead is moving a copy on.

use std::ops::Range;

use super::dialect::Dialect;
use super::lexer::first_token;
use super::tree::TokenKind;
use crate::diagnostic::{Code, Diagnostic, lookalike};
use crate::source::{FileId, Loc};

/// It always rests on a token that is not trivia.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    source: &'a str,
    dialect: Dialect,
    pub kind: TokenKind,
    pub loc: Loc,
    /// Where the last thing read ended.
    pub previous_end: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(file: FileId, source: &'a str, dialect: Dialect) -> Self {
        let start = Self {
            source,
            dialect,
            kind: TokenKind::End,
            loc: Loc::new(file, 0, 0),
            previous_end: 0,
        };
        start.moved_to(0)
    }

    /// At the first token from `offset` on that is not trivia.
    pub fn moved_to(self, offset: usize) -> Self {
        let mut start = offset;
        loop {
            let (kind, len) = first_token(&self.source[start..], self.dialect);
            if !kind.is_trivia() {
                let loc = Loc::new(self.loc.file, start, start + len);
                return Self {
                    kind,
                    loc,
                    previous_end: offset,
                    ..self
                };
            }
            start += len;
        }
    }

    pub fn next(self) -> Self {
        self.moved_to(self.loc.end)
    }

    pub fn is_bison(&self) -> bool {
        self.dialect == Dialect::Bison
    }

    pub fn text(&self) -> &'a str {
        &self.source[self.loc.range()]
    }

    /// The text from this token on.
    pub fn rest(&self) -> &'a str {
        &self.source[self.loc.start..]
    }

    /// A range of [`rest`](Self::rest).
    pub fn ahead(&self, range: Range<usize>) -> Loc {
        self.loc.part(range)
    }

    pub fn first_character(&self) -> Loc {
        self.ahead(0..self.rest().chars().next().map_or(0, char::len_utf8))
    }

    /// From `start` to the end of the last thing read.
    pub fn since(&self, start: Loc) -> Loc {
        Loc::new(start.file, start.start, self.previous_end.max(start.start))
    }

    pub fn at(&self, sign: &str) -> bool {
        self.kind == TokenKind::Punctuation && self.text() == sign
    }

    /// Whether this is a `(` with no space before it, which makes the name before it a call.
    pub fn at_call_parenthesis(&self) -> bool {
        self.at("(") && self.loc.start == self.previous_end && !self.is_bison()
    }

    /// At a directive, a `%%`, or anything else that starts with `%`.
    pub fn at_percent(&self) -> bool {
        self.rest().starts_with('%')
    }

    pub fn starts_line(&self) -> bool {
        self.source[self.previous_end..self.loc.start].contains('\n')
    }

    /// A directive's name without its `%`, and with `-` where old files have `_`.
    pub fn directive(&self) -> Option<String> {
        (self.kind == TokenKind::Directive).then(|| self.text()[1..].replace('_', "-"))
    }

    pub fn at_directive(&self, name: &str) -> bool {
        self.directive().is_some_and(|found| found == name)
    }

    /// Whether `name(parameters)[label]` and then `:` or `->` come next. A rule need not end in
    /// `;`, so only this tells the next rule's name from one more symbol.
    pub fn at_rule_head(&self) -> bool {
        if self.kind != TokenKind::Name {
            return false;
        }
        let mut after = self.next();
        if after.at_call_parenthesis() {
            after = after.next();
            while after.kind == TokenKind::Name {
                after = after.next();
                if !after.at(",") {
                    break;
                }
                after = after.next();
            }
            if !after.at(")") {
                return false;
            }
            after = after.next();
        }
        if after.at("[") {
            let label = after.next();
            if label.kind != TokenKind::Name || !label.next().at("]") {
                return false;
            }
            after = label.next().next();
        }
        after.at("->") || after.at(":") && !after.rest().starts_with("::")
    }

    pub fn at_end_of_alternative(&self) -> bool {
        self.kind == TokenKind::End
            || self.at("|")
            || self.at(";")
            || self.at_percent()
            || self.at_rule_head()
    }

    /// An error at this token's first character.
    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(Code::Syntax, self.first_character(), message)
    }

    pub fn expected(&self, what: &str) -> Box<Diagnostic> {
        let Some(character) = self.rest().chars().next() else {
            let end = Loc::new(self.loc.file, self.previous_end, self.previous_end);
            let message = format!("expected {what}, found the end of the file");
            return Diagnostic::error(Code::Syntax, end, message).into();
        };
        let loc = match self.kind {
            TokenKind::Name => self.loc,
            _ => self.first_character(),
        };
        let found = if character.is_control() {
            format!("the control character U+{:04X}", u32::from(character))
        } else {
            format!("`{}`", &self.source[loc.range()])
        };
        let message =
            lookalike(character).unwrap_or_else(|| format!("expected {what}, found {found}"));
        Diagnostic::error(Code::Syntax, loc, message).into()
    }
}
