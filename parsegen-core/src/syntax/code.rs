//! The pieces of a grammar file that are in another language: actions, types, patterns and regexes.

use super::ast::{Action, Text};
use super::cursor::Cursor;
use super::{Parsed, foreign};
use crate::diagnostic::{Code, Diagnostic};
use crate::rust::{self, Fragment, Kind, Nesting};

impl Cursor<'_> {
    fn never_closed(&self, opener: &str) -> Diagnostic {
        Diagnostic::error(
            Code::Grammar,
            self.ahead(0..opener.len()),
            format!("this `{opener}` is never closed"),
        )
    }

    /// `{ … }`.
    pub fn braces(&mut self) -> Parsed<Option<Text>> {
        if self.peek() != Some('{') {
            return Ok(None);
        }
        let close = if self.is_bison() {
            foreign::closing_brace(self.rest(), self.language)
        } else {
            let mut depth = 0;
            let close = rust::tokens(self.rest()).find(|token| {
                depth += i32::from(token.text == "{") - i32::from(token.text == "}");
                depth == 0
            });
            close.map(|token| token.start)
        };
        let close = close.ok_or_else(|| self.never_closed("{"))?;
        Ok(Some(self.take(1..close, close + 1)))
    }

    pub fn require_braces(&mut self) -> Parsed<Text> {
        self.braces()?.ok_or_else(|| self.expected("`{`"))
    }

    /// `%{ … %}`.
    pub fn prologue(&mut self) -> Parsed<Text> {
        let rest = self.rest();
        let close = if self.is_bison() {
            foreign::prologue_end(rest, self.language)
        } else {
            let mut starts = rust::tokens(rest).map(|token| token.start);
            starts.find(|&at| rest[at..].starts_with("%}"))
        };
        let close = close.ok_or_else(|| self.never_closed("%{"))?;
        Ok(self.take(2..close, close + 2))
    }

    /// `<T>`.
    pub fn tag(&mut self) -> Parsed<Option<Text>> {
        if self.peek() != Some('<') {
            return Ok(None);
        }
        let rest = self.rest();
        let close = if self.is_bison() {
            foreign::closing_angle(rest)
        } else {
            let mut nesting = Nesting::default();
            let mut tokens =
                rust::tokens(rest).take_while(|token| !matches!(token.text, "%" | "$" | "|"));
            let close = tokens.find(|&token| {
                nesting.step(rest, token);
                nesting.is_outside()
            });
            close
                .filter(|token| token.text == ">")
                .map(|token| token.start)
        };
        let close = close.ok_or_else(|| self.never_closed("<"))?;
        Ok(Some(self.take(1..close, close + 1)))
    }

    pub fn require_tag(&mut self) -> Parsed<Text> {
        self.tag()?.ok_or_else(|| self.expected("`<`"))
    }

    /// The type between a rule's `->` and its `:`.
    pub fn rule_type(&mut self) -> Parsed<Text> {
        let rest = self.rest();
        let (mut nesting, mut end) = (Nesting::default(), 0);
        for token in rust::tokens(rest).take_while(|token| !matches!(token.text, "%" | "$" | "|")) {
            let in_path =
                rest[token.start..].starts_with("::") || rest[..token.start].ends_with(':');
            if token.text == ":" && !in_path && nesting.is_outside() {
                return Ok(self.take(0..end, end));
            }
            nesting.step(rest, token);
            if token.kind != Kind::Comment {
                end = token.end();
            }
        }
        Err(Diagnostic::error(Code::Grammar, self.here(), "expected a type and then `:`").into())
    }

    /// `r"…"`.
    pub fn regex(&mut self) -> Parsed<Option<Text>> {
        let rest = self.rest();
        let Some(token) = rust::tokens(rest).next().filter(|_| self.at_regex()) else {
            return Ok(None);
        };
        let open = rest.find('"').unwrap_or_default() + 1;
        if token.kind == Kind::Unterminated {
            return Err(self.never_closed(&rest[..open]).into());
        }
        Ok(Some(self.take(open..token.end() + 1 - open, token.end())))
    }

    /// What follows `=>`: to the end of the line, or further while a bracket is open.
    pub fn extern_pattern(&mut self) -> Parsed<Text> {
        let rest = self.rest();
        let (mut depth, mut end) = (0, 0);
        for token in rust::tokens(rest).filter(|token| token.kind != Kind::Comment) {
            if depth <= 0
                && (matches!(token.text, ";" | "," | "%") || rest[end..token.start].contains('\n'))
            {
                break;
            }
            depth += i32::from(token.kind == Kind::Open) - i32::from(token.kind == Kind::Close);
            end = token.end();
        }
        if end == 0 {
            return Err(self.expected("a pattern"));
        }
        Ok(self.take(0..end, end))
    }

    /// `{ … }`, `<T>{ … }` or `< … >`. The flag tells the last form, which must end its alternative.
    pub fn action(&mut self) -> Parsed<Option<(Action, bool)>> {
        let start = self.here();
        let mut after_tag = *self;
        let is_type = |ty: &Text| self.is_bison() || rust::check(Fragment::Type, &ty.text).is_ok();
        let tag = after_tag.tag().ok().flatten();
        let ty = tag.filter(|ty| after_tag.peek() == Some('{') && is_type(ty));
        if ty.is_some() {
            *self = after_tag;
        }
        let (code, angled) = match self.braces()? {
            Some(code) => (code, false),
            None if self.peek() == Some('<') && !self.is_bison() => (self.angle_action()?, true),
            None => return Ok(None),
        };
        Ok(Some((
            Action {
                code,
                ty,
                loc: self.since(start),
            },
            angled,
        )))
    }

    /// Ends at the first `>` that ends the alternative and leaves valid Rust before it.
    fn angle_action(&mut self) -> Parsed<Text> {
        // Each try parses the action so far, and a broken action is never followed by a good end.
        const MOST_TRIES: usize = 64;
        let rest = self.rest();
        let mut depth = 0;
        let outside = rust::tokens(rest).skip(1).map_while(|token| {
            depth += i32::from(token.kind == Kind::Open) - i32::from(token.kind == Kind::Close);
            let next_section = rest[token.start..].starts_with("%%");
            (depth >= 0 && !next_section).then_some((token, depth))
        });
        let ends_alternative = |close: usize| {
            let mut after = *self;
            after.advance(close + 1);
            matches!(after.peek(), None | Some('|' | ';' | '%')) || after.at_rule_head()
        };
        let mut first = None;
        let valid = outside
            .filter(|&(token, depth)| {
                depth == 0 && token.text == ">" && ends_alternative(token.start)
            })
            .map(|(token, _)| token.start)
            .take(MOST_TRIES)
            .find(|&close| {
                first.get_or_insert(close);
                rust::check(Fragment::Action, &rest[1..close]).is_ok()
            });
        // If none is valid, lowering reports what is wrong with the shortest.
        let close = valid.or(first).ok_or_else(|| {
            let help = "a `< … >` action must be the last thing in its alternative; write `{ … }` elsewhere";
            self.never_closed("<").help(help)
        })?;
        Ok(self.take(1..close, close + 1))
    }
}
