//! The parser's state: it takes tokens, keeps every one, and gets back in step after an error.

use std::ops::Range;

use super::ast::{Literal, Symbol, Text};
use super::cursor::Cursor;
use super::dialect::Dialect;
use super::foreign::Language;
use super::lexer::first_token;
use super::literals;
use super::tree::{Token, TokenKind};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::{FileId, Loc};

pub(super) type Parsed<T> = Result<T, Box<Diagnostic>>;

/// Shows the right form with the error, if there is one.
pub(super) fn written_as<T>(parsed: Parsed<T>, example: &str) -> Parsed<T> {
    parsed.map_err(|error| {
        error
            .help(format!("it is written as in `{example}`"))
            .into()
    })
}

/// After this many errors a file is not a grammar, and looking for more only costs time.
const MOST_ERRORS: usize = 100;
/// Likewise after this much text has been searched in vain for the ends of pieces of code.
const MOST_BYTES_SEARCHED: usize = 4 << 20;

/// Only [`take_token`](Self::take_token) moves the cursor, so `tokens` always joins to the text
/// before `cursor.previous_end`.
pub(super) struct Parser<'a> {
    pub cursor: Cursor<'a>,
    pub dialect: Dialect,
    /// That of a Bison file's code.
    pub language: Language,
    source: &'a str,
    tokens: Vec<Token>,
    diagnostics: &'a mut Vec<Diagnostic>,
    errors: usize,
    bytes_searched: usize,
}

impl<'a> Parser<'a> {
    pub fn new(
        file: FileId,
        source: &'a str,
        dialect: Dialect,
        diagnostics: &'a mut Vec<Diagnostic>,
    ) -> Self {
        Self {
            cursor: Cursor::new(file, source, dialect),
            dialect,
            language: match dialect {
                Dialect::Bison => Language::of(source),
                Dialect::Parsegen => Language::C,
            },
            source,
            tokens: Vec::new(),
            diagnostics,
            errors: 0,
            bytes_searched: 0,
        }
    }

    /// Call this at the end of the file.
    pub fn into_tokens(mut self) -> Vec<Token> {
        self.keep_trivia(self.source.len());
        self.tokens
    }

    pub fn is_bison(&self) -> bool {
        self.dialect == Dialect::Bison
    }

    /// Keeps the trivia before `range`, and then `range` as one token, and moves on.
    pub fn take_token(&mut self, kind: TokenKind, range: Range<usize>) -> Loc {
        self.keep_trivia(range.start);
        let loc = Loc::new(self.cursor.loc.file, range.start, range.end);
        if !range.is_empty() {
            self.tokens.push(Token { kind, loc });
        }
        self.cursor = self.cursor.moved_to(range.end);
        loc
    }

    fn keep_trivia(&mut self, end: usize) {
        let mut start = self.cursor.previous_end;
        while start < end {
            let (kind, len) = first_token(&self.source[start..], self.dialect);
            let loc = Loc::new(self.cursor.loc.file, start, start + len);
            let comment = self.source[loc.range()].strip_prefix("/*");
            if comment.is_some_and(|inside| !inside.ends_with("*/")) {
                let message = "this comment is never closed";
                self.report(Diagnostic::error(Code::Syntax, loc.part(0..2), message));
            }
            self.tokens.push(Token { kind, loc });
            start = loc.end;
        }
    }

    /// Takes the token at the cursor.
    pub fn bump(&mut self) -> Loc {
        self.take_token(self.cursor.kind, self.cursor.loc.range())
    }

    /// Takes all that follows the last thing read, comments too, as one token.
    pub fn take_rest(&mut self, kind: TokenKind) -> Loc {
        self.take_token(kind, self.cursor.previous_end..self.source.len())
    }

    pub fn text(&self, loc: Loc) -> Text {
        let text = self.source[loc.range()].to_owned();
        Text { text, loc }
    }

    pub fn since(&self, start: Loc) -> Loc {
        self.cursor.since(start)
    }

    pub fn eat(&mut self, sign: &str) -> bool {
        let found = self.cursor.at(sign);
        if found {
            self.bump();
        }
        found
    }

    pub fn eat_directive(&mut self, name: &str) -> bool {
        let found = self.cursor.at_directive(name);
        if found {
            self.bump();
        }
        found
    }

    pub fn require(&mut self, sign: &str) -> Parsed<()> {
        if self.eat(sign) {
            return Ok(());
        }
        Err(self.cursor.expected(&format!("`{sign}`")))
    }

    pub fn name(&mut self) -> Option<Text> {
        if self.cursor.kind != TokenKind::Name {
            return None;
        }
        let loc = self.bump();
        Some(self.text(loc))
    }

    pub fn require_name(&mut self, what: &str) -> Parsed<Text> {
        self.name().ok_or_else(|| self.cursor.expected(what))
    }

    pub fn number(&mut self) -> Parsed<Option<usize>> {
        if self.cursor.kind != TokenKind::Number {
            return Ok(None);
        }
        let number = literals::number(&self.cursor)?;
        self.bump();
        Ok(Some(number))
    }

    pub fn require_number(&mut self) -> Parsed<usize> {
        self.number()?
            .ok_or_else(|| self.cursor.expected("a number"))
    }

    pub fn literal(&mut self) -> Parsed<Option<Literal>> {
        let literal = literals::literal(&self.cursor)?;
        if literal.is_some() {
            self.bump();
        }
        Ok(literal)
    }

    pub fn require_string(&mut self) -> Parsed<Literal> {
        self.literal()?
            .ok_or_else(|| self.cursor.expected("a string"))
    }

    /// A name that does not start the next rule, or a literal.
    pub fn symbol(&mut self) -> Parsed<Option<Symbol>> {
        if self.cursor.at_rule_head() {
            return Ok(None);
        }
        Ok(match self.name() {
            Some(name) => Some(Symbol::Name(name)),
            None => self.literal()?.map(Symbol::Literal),
        })
    }

    pub fn require_symbol(&mut self) -> Parsed<Symbol> {
        self.symbol()?
            .ok_or_else(|| self.cursor.expected("a token"))
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.errors += usize::from(diagnostic.is_error());
        self.diagnostics.push(diagnostic);
    }

    /// Notes that what starts at the cursor has no end, which may have taken the rest of the file
    /// to find out.
    pub fn searched_in_vain(&mut self) {
        self.bytes_searched += self.cursor.rest().len();
    }

    pub fn has_given_up(&self) -> bool {
        self.errors >= MOST_ERRORS || self.bytes_searched >= MOST_BYTES_SEARCHED
    }

    /// Reports `error`, in what began at `start`, and skips to a later line that begins something
    /// new. Gives all from `start` to there.
    pub fn recover(&mut self, start: Loc, error: Diagnostic) -> Loc {
        self.report(error);
        if self.has_given_up() {
            self.take_rest(TokenKind::Skipped);
        }
        loop {
            let cursor = self.cursor;
            let is_new = cursor.at_percent() && !cursor.at_directive("prec")
                || cursor.at("|")
                || cursor.at_rule_head();
            let is_later_line = cursor.loc.start > start.start && cursor.starts_line();
            if cursor.kind == TokenKind::End || is_later_line && is_new {
                return self.since(start);
            }
            let line = cursor.rest().find('\n').unwrap_or(cursor.rest().len());
            self.take_token(TokenKind::Skipped, cursor.ahead(0..line).range());
        }
    }
}
