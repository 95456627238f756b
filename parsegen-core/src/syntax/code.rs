//! The pieces of a grammar file that are in another language: actions, types, patterns and regexes.

use super::ast::{Action, Text};
use super::cursor::Cursor;
use super::directives;
use super::foreign;
use super::parser::{Parsed, Parser};
use super::tree::TokenKind;
use crate::diagnostic::{Code, Diagnostic};
use crate::rust::{self, Kind, TypeNesting};

impl Parser<'_> {
    fn never_closed(&mut self) -> Diagnostic {
        self.searched_in_vain();
        let message = format!("this `{}` is never closed", self.cursor.text());
        Diagnostic::error(Code::Syntax, self.cursor.loc, message)
    }

    /// Takes the opener at the cursor, the code after it, and the `closer` that is `close` bytes
    /// on.
    fn delimited(&mut self, close: Option<usize>, closer: &str) -> Parsed<Text> {
        let close = close.ok_or_else(|| self.never_closed())?;
        let closer = self.cursor.ahead(close..close + closer.len());
        let opener = self.bump();
        let code = self.take_token(TokenKind::Code, opener.end..closer.start);
        self.take_token(TokenKind::Punctuation, closer.range());
        Ok(self.text(code))
    }

    /// Takes `len` bytes of code that has no delimiters.
    fn bare_code(&mut self, len: usize) -> Text {
        let code = self.take_token(TokenKind::Code, self.cursor.ahead(0..len).range());
        self.text(code)
    }

    /// `{ … }`.
    pub fn braces(&mut self) -> Parsed<Option<Text>> {
        if !self.cursor.at("{") {
            return Ok(None);
        }
        let close = if self.is_bison() {
            foreign::closing_brace(self.cursor.rest(), self.language)
        } else {
            closing_brace(self.cursor.rest())
        };
        self.delimited(close, "}").map(Some)
    }

    pub fn require_braces(&mut self) -> Parsed<Text> {
        self.braces()?.ok_or_else(|| self.cursor.expected("`{`"))
    }

    /// `%{ … %}`.
    pub fn prologue(&mut self) -> Parsed<Text> {
        let rest = self.cursor.rest();
        let close = if self.is_bison() {
            foreign::prologue_end(rest, self.language)
        } else {
            let mut starts = rust::tokens(rest).map(|token| token.start);
            starts.find(|&start| rest[start..].starts_with("%}"))
        };
        self.delimited(close, "%}")
    }

    /// `<T>`.
    pub fn tag(&mut self) -> Parsed<Option<Text>> {
        if !self.cursor.at("<") {
            return Ok(None);
        }
        self.delimited(closing_angle(&self.cursor), ">").map(Some)
    }

    pub fn require_tag(&mut self) -> Parsed<Text> {
        self.tag()?.ok_or_else(|| self.cursor.expected("`<`"))
    }

    /// The type between a rule's `->` and its `:`.
    pub fn rule_type(&mut self) -> Parsed<Text> {
        let rest = self.cursor.rest();
        let mut nesting = TypeNesting::default();
        let mut end = 0;
        for token in rust::code_tokens(rest) {
            if cannot_be_in_type(rest, token, &nesting) {
                break;
            }
            let in_path =
                rest[token.start..].starts_with("::") || rest[..token.start].ends_with(':');
            if token.text == ":" && !in_path && nesting.is_outside() {
                return Ok(self.bare_code(end));
            }
            nesting.step(rest, token);
            end = token.end();
        }
        self.searched_in_vain();
        Err(self.cursor.error("expected a type and then `:`").into())
    }

    /// `r"…"`.
    pub fn regex(&mut self) -> Parsed<Option<Text>> {
        if self.cursor.kind != TokenKind::Regex {
            return Ok(None);
        }
        let opener = self.cursor.text().len();
        let closer = opener - "r".len();
        let string = rust::tokens(self.cursor.rest()).next();
        let string = string.filter(|string| string.kind == Kind::Literal);
        let len = string.ok_or_else(|| self.never_closed())?.end();
        let whole = self.take_token(TokenKind::Regex, self.cursor.ahead(0..len).range());
        Ok(Some(self.text(whole.part(opener..len - closer))))
    }

    pub fn require_regex(&mut self) -> Parsed<Text> {
        self.regex()?
            .ok_or_else(|| self.cursor.expected(r#"a regex, such as r"[ \t]+""#))
    }

    /// What follows `=>`: to the end of the line, or further while a bracket is open.
    pub fn extern_pattern(&mut self) -> Parsed<Text> {
        let rest = self.cursor.rest();
        let mut depth = 0;
        let mut end = 0;
        // The `<` of `Tok::<A, B>::Name` is a bracket too.
        let mut angles = 0;
        for token in rust::code_tokens(rest) {
            let is_past_end = match token.text {
                ";" | "," => true,
                "%" if starts_declaration(
                    self.cursor.moved_to(self.cursor.loc.start + token.start),
                ) =>
                {
                    true
                }
                _ => rest[end..token.start].contains('\n'),
            };
            if depth <= 0 && angles == 0 && is_past_end {
                break;
            }
            match token.text {
                "<" if angles > 0 || rest[..end].ends_with("::") => angles += 1,
                ">" if angles > 0 && !rest[..end].ends_with('-') => angles -= 1,
                _ => {}
            }
            depth += bracket_step(token);
            end = token.end();
        }
        if end == 0 {
            return Err(self.cursor.expected("a pattern"));
        }
        // A string that is never closed would take the blanks at the end of the file.
        Ok(self.bare_code(rest[..end].trim_end().len()))
    }

    /// `{ … }`, `<T>{ … }` or `< … >`.
    pub fn action(&mut self) -> Parsed<Option<Action>> {
        let start = self.cursor.loc;
        let ty = if self.at_typed_action() {
            self.tag()?
        } else {
            None
        };
        let code = match self.braces()? {
            Some(code) => code,
            None if self.cursor.at("<") && !self.is_bison() => self.angle_action()?,
            None => return Ok(None),
        };
        Ok(Some(Action {
            code,
            ty,
            loc: self.since(start),
        }))
    }

    fn at_typed_action(&self) -> bool {
        let cursor = &self.cursor;
        let is_typed_action = |close: usize| {
            let is_type = || self.is_bison() || rust::parse::ty(&cursor.rest()[1..close]).is_ok();
            cursor.moved_to(cursor.loc.start + close + 1).at("{") && is_type()
        };
        cursor.at("<") && closing_angle(cursor).is_some_and(is_typed_action)
    }

    /// Ends at the first `>` that ends the alternative and leaves valid Rust before it.
    fn angle_action(&mut self) -> Parsed<Text> {
        // Each try parses the action so far, and a broken action is never followed by a good end.
        const MOST_TRIES: usize = 64;
        let cursor = self.cursor;
        let mut shortest = None;
        for close in angle_action_ends(cursor).take(MOST_TRIES) {
            if rust::parse::check_action(&cursor.rest()[1..close]).is_ok() {
                return self.delimited(Some(close), ">");
            }
            shortest.get_or_insert(close);
        }
        // If none is valid, lowering reports what is wrong with the shortest.
        self.delimited(shortest, ">").map_err(|error| {
            let help = "a `< … >` action must be the last thing in its alternative; write `{ … }` elsewhere";
            error.help(help).into()
        })
    }
}

fn bracket_step(token: rust::Token<'_>) -> i32 {
    match token.kind {
        Kind::Open => 1,
        Kind::Close => -1,
        _ => 0,
    }
}

/// Tells the `%` of a declaration from Rust's remainder.
fn starts_declaration(percent: Cursor<'_>) -> bool {
    match percent.directive() {
        Some(name) => directives::is_known(&name),
        None => !percent.at("%"),
    }
}

/// The offset of the `}` that closes the `{` which `text` starts with.
fn closing_brace(text: &str) -> Option<usize> {
    let mut depth = 0;
    for token in rust::tokens(text) {
        match token.text {
            "{" => depth += 1,
            "}" if depth == 1 => return Some(token.start),
            "}" => depth -= 1,
            _ => {}
        }
    }
    None
}

/// The offset of the `>` that closes the `<` at the cursor, if a type could stand between them.
fn closing_angle(cursor: &Cursor<'_>) -> Option<usize> {
    let rest = cursor.rest();
    if cursor.is_bison() {
        return foreign::closing_angle(rest);
    }
    let mut nesting = TypeNesting::default();
    for token in rust::tokens(rest) {
        if cannot_be_in_type(rest, token, &nesting) {
            break;
        }
        nesting.step(rest, token);
        if nesting.is_outside() {
            return (token.text == ">").then_some(token.start);
        }
    }
    None
}

/// Stopping at these keeps a type that is not closed from swallowing the rules after it.
fn cannot_be_in_type(text: &str, token: rust::Token<'_>, nesting: &TypeNesting) -> bool {
    match token.text {
        "%" | "|" | ";" => !nesting.is_in_brackets() || text[..token.start].ends_with('%'),
        other => other == "$",
    }
}

/// The offsets of each `>` after the `<` at the cursor that is outside brackets and could end the
/// alternative.
fn angle_action_ends(cursor: Cursor<'_>) -> impl Iterator<Item = usize> {
    let rest = cursor.rest();
    let mut tokens = rust::tokens(rest).skip(1);
    let mut depth = 0;
    std::iter::from_fn(move || {
        loop {
            let token = tokens.next()?;
            depth += bracket_step(token);
            if depth < 0 || rest[token.start..].starts_with("%%") {
                return None;
            }
            let after = || cursor.moved_to(cursor.loc.start + token.end());
            if depth == 0 && token.text == ">" && after().at_end_of_alternative() {
                return Some(token.start);
            }
        }
    })
}
