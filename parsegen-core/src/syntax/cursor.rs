//! The small pieces of a grammar file: blanks, names, numbers and literals.

use std::ops::Range;

use super::ast::{Literal, Quote, Symbol, Text};
use super::{Dialect, Parsed, foreign};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::{FileId, Loc};

/// A place in one file. It always rests on something that is not blank or a comment.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    file: FileId,
    text: &'a str,
    at: usize,
    /// Where the last thing read ended.
    end: usize,
    unclosed_comment: Option<usize>,
    pub dialect: Dialect,
    pub language: foreign::Language,
}

fn starts_name(character: char) -> bool {
    character.is_alphabetic() || matches!(character, '_' | '.')
}

pub(super) fn continues_name(character: char) -> bool {
    starts_name(character) || character.is_ascii_digit() || character == '-'
}

/// Names a character that word processors and web pages put in place of a plain one.
pub fn lookalike(character: char) -> Option<String> {
    let (name, plain) = match character {
        '‘' | '’' | '′' => ("a curly quote", "`'`"),
        '“' | '”' | '„' | '″' => ("a curly quote", "`\"`"),
        '\u{a0}' | '\u{202f}' | '\u{2007}' => ("a no-break space", "a plain space"),
        '\u{2000}'..='\u{200a}' | '\u{3000}' => ("a wide or thin space", "a plain space"),
        '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}' => ("an invisible character", "nothing"),
        '–' | '—' | '−' => ("a typographic dash", "`-`"),
        _ => return None,
    };
    Some(format!(
        "found {name} (U+{:04X}); replace it with {plain}",
        u32::from(character)
    ))
}

/// The length of the comment that `text` starts with. An unclosed one takes the rest.
fn comment_len(text: &str) -> Option<usize> {
    match text.as_bytes() {
        [b'/', b'/', ..] => Some(text.find('\n').unwrap_or(text.len())),
        [b'/', b'*', ..] => Some(text[2..].find("*/").map_or(text.len(), |end| end + 4)),
        _ => None,
    }
}

/// The comments in a stretch of declarations that holds no code.
pub fn comments(text: &str) -> Vec<Range<usize>> {
    let (mut found, mut at) = (Vec::new(), 0);
    while let Some(character) = text[at..].chars().next() {
        let rest = &text[at..];
        let comment = comment_len(rest);
        found.extend(comment.map(|len| at..at + len));
        at += comment
            .or_else(|| foreign::quoted_len(rest))
            .unwrap_or(character.len_utf8());
    }
    found
}

impl<'a> Cursor<'a> {
    pub fn new(file: FileId, text: &'a str, dialect: Dialect) -> Self {
        let language = foreign::Language::of(text);
        let mut cursor = Self {
            file,
            text,
            at: 0,
            end: 0,
            unclosed_comment: None,
            dialect,
            language,
        };
        cursor.advance(0);
        cursor
    }

    pub fn is_bison(&self) -> bool {
        self.dialect == Dialect::Bison
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    /// Whether nothing stands between the last thing read and the next.
    pub fn is_adjacent(&self) -> bool {
        self.at == self.end
    }

    /// A range of [`rest`](Self::rest).
    pub fn ahead(&self, range: Range<usize>) -> Loc {
        Loc::new(self.file, self.at + range.start, self.at + range.end)
    }

    /// The next character.
    pub fn here(&self) -> Loc {
        self.ahead(0..self.peek().map_or(0, char::len_utf8))
    }

    pub fn since(&self, start: Loc) -> Loc {
        Loc::new(self.file, start.start, self.end.max(start.start))
    }

    pub fn advance(&mut self, len: usize) {
        self.at += len;
        self.end = self.at;
        loop {
            // Ctrl-Z is how DOS editors ended a file.
            let rest = self
                .rest()
                .trim_start_matches([' ', '\t', '\n', '\x0b', '\x0c', '\x1a']);
            self.at = self.text.len() - rest.len();
            let line_marker = self.is_bison() && rest.starts_with("#line ");
            let marker_len = || rest.find('\n').filter(|_| line_marker);
            let Some(len) = comment_len(rest).or_else(|| line_marker.then(marker_len)?) else {
                return;
            };
            if rest.starts_with("/*") && !rest[2..len].ends_with("*/") {
                self.unclosed_comment = Some(self.at);
            }
            self.at += len;
        }
    }

    /// Reads `len` bytes, of which `inner` is the text that matters.
    pub fn take(&mut self, inner: Range<usize>, len: usize) -> Text {
        let text = self.rest()[inner.clone()].to_owned();
        let loc = self.ahead(inner);
        self.advance(len);
        Text { text, loc }
    }

    /// All that follows the last thing read, comments too.
    pub fn take_rest(&mut self) -> Text {
        (self.at, self.unclosed_comment) = (self.end, None);
        self.take(0..self.rest().len(), self.rest().len())
    }

    pub fn unclosed_comment(&self) -> Option<Diagnostic> {
        let loc = |at| Loc::new(self.file, at, at + 2);
        Some(Diagnostic::error(
            Code::Grammar,
            loc(self.unclosed_comment?),
            "this comment is never closed",
        ))
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        if found {
            self.advance(text.len());
        }
        found
    }

    pub fn require(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{text}`")))
        }
    }

    pub fn expected(&self, what: &str) -> Box<Diagnostic> {
        let Some(character) = self.peek() else {
            let end = Loc::new(self.file, self.end, self.end);
            return Diagnostic::error(
                Code::Grammar,
                end,
                format!("expected {what}, found the end of the file"),
            )
            .into();
        };
        let loc = self.ahead(0..self.name_len().max(character.len_utf8()));
        let found = &self.text[loc.range()];
        let message = lookalike(character).unwrap_or_else(|| match character.is_control() {
            true => format!(
                "expected {what}, found the control character U+{:04X}",
                u32::from(character)
            ),
            false => format!("expected {what}, found `{found}`"),
        });
        Diagnostic::error(Code::Grammar, loc, message).into()
    }

    /// Moves on to where a line after `start` begins something new, which may be here.
    pub fn skip_to_fresh_line(&mut self, start: Loc) {
        loop {
            let begins_line = self.at > start.start && self.text[self.end..self.at].contains('\n');
            let is_new = matches!(self.peek(), Some('%' | '|')) && !self.at_directive("prec")
                || self.at_rule_head();
            if self.peek().is_none() || begins_line && is_new {
                return;
            }
            self.advance(self.rest().find('\n').unwrap_or(self.rest().len()));
        }
    }

    pub fn at_regex(&self) -> bool {
        let after_r = self.rest().strip_prefix('r');
        !self.is_bison()
            && after_r.is_some_and(|rest| rest.trim_start_matches('#').starts_with('"'))
    }

    fn name_len(&self) -> usize {
        let rest = self.rest();
        if !rest.starts_with(starts_name) || self.at_regex() {
            return 0;
        }
        let len = rest.find(|it| !continues_name(it)).unwrap_or(rest.len());
        len - usize::from(rest[..len].ends_with('-') && rest[len..].starts_with('>'))
    }

    pub fn name(&mut self) -> Option<Text> {
        let len = self.name_len();
        (len > 0).then(|| self.take(0..len, len))
    }

    pub fn require_name(&mut self, what: &str) -> Parsed<Text> {
        self.name().ok_or_else(|| self.expected(what))
    }

    /// A directive's name without its `%`, and with `-` where old files have `_`.
    pub fn directive(&mut self) -> Option<Text> {
        let rest = self.rest().strip_prefix('%')?;
        let len = rest.find(|it: char| !it.is_ascii_alphanumeric() && it != '-' && it != '_');
        let len = 1 + Some(len.unwrap_or(rest.len())).filter(|&len| len > 0)?;
        let Text { text, loc } = self.take(0..len, len);
        Some(Text {
            text: text[1..].replace('_', "-"),
            loc,
        })
    }

    pub fn at_directive(&self, name: &str) -> bool {
        { *self }.eat_directive(name)
    }

    pub fn eat_directive(&mut self, name: &str) -> bool {
        let mut after = *self;
        let found = after.directive().is_some_and(|it| it.text == name);
        if found {
            *self = after;
        }
        found
    }

    pub fn number(&mut self) -> Parsed<Option<usize>> {
        if !self.rest().starts_with(|it: char| it.is_ascii_digit()) {
            return Ok(None);
        }
        let len = self
            .rest()
            .find(|it: char| !it.is_ascii_alphanumeric() && it != '_');
        let len = len.unwrap_or(self.rest().len());
        let Text { text, loc } = self.take(0..len, len);
        let digits = text.replace('_', "").to_lowercase();
        let value = match digits.strip_prefix("0x") {
            Some(hex) => u32::from_str_radix(hex, 16),
            None => digits.parse(),
        };
        let error = |_| {
            Diagnostic::error(
                Code::Grammar,
                loc,
                format!("`{text}` is not a number below 2^32"),
            )
            .into()
        };
        value.map(|value| Some(value as usize)).map_err(error)
    }

    pub fn require_number(&mut self) -> Parsed<usize> {
        self.number()?.ok_or_else(|| self.expected("a number"))
    }

    pub fn literal(&mut self) -> Parsed<Option<Literal>> {
        let quote = match self.peek() {
            Some('\'') => Quote::Single,
            Some('"') => Quote::Double,
            _ => return Ok(None),
        };
        let Some(len) = foreign::quoted_len(self.rest()) else {
            let line = self.rest().lines().next().unwrap_or_default();
            let error = Diagnostic::error(
                Code::Grammar,
                self.here(),
                "this literal is not closed on its line",
            );
            return Err(line
                .chars()
                .find_map(lookalike)
                .into_iter()
                .fold(error, Diagnostic::note)
                .into());
        };
        let (mut text, mut at) = (String::new(), 1);
        while let Some(character) = self.rest()[at..len - 1].chars().next() {
            let (character, width) = match character {
                '\\' => self.escape(at, len - 1)?,
                _ => (character, character.len_utf8()),
            };
            text.push(character);
            at += width;
        }
        let loc = self.ahead(0..len);
        self.advance(len);
        Ok(Some(Literal { text, quote, loc }))
    }

    /// Reads C's escapes, and Rust's `\u{…}`.
    fn escape(&self, at: usize, end: usize) -> Parsed<(char, usize)> {
        let rest = &self.rest()[at + 1..end];
        let digits = |skip: usize, radix: u32, most: usize| {
            let len = rest[skip..]
                .chars()
                .take(most)
                .take_while(|it| it.is_digit(radix))
                .count();
            (
                u32::from_str_radix(&rest[skip..skip + len], radix).ok(),
                skip + len,
            )
        };
        let letter = rest.chars().next().unwrap_or_default();
        let (code, len) = match letter {
            '0'..='7' => digits(0, 8, 3),
            'x' => digits(1, 16, 2),
            'u' if rest.starts_with("u{") => match digits(2, 16, 6) {
                (code, len) if rest[len..].starts_with('}') => (code, len + 1),
                (_, len) => (None, len),
            },
            'u' => digits(1, 16, 4),
            'U' => digits(1, 16, 8),
            '\\' | '\'' | '"' | '?' => (Some(letter.into()), 1),
            _ => (
                "abtnvfr".find(letter).map(|index| 7 + index as u32),
                letter.len_utf8(),
            ),
        };
        let error =
            |message: &str| Diagnostic::error(Code::Grammar, self.ahead(at..at + 1 + len), message);
        match code.and_then(char::from_u32) {
            Some(character)
                if character.is_ascii() || matches!(letter, 'u' | 'U') || self.is_bison() =>
            {
                Ok((character, 1 + len))
            }
            Some(_) => Err(
                error("a literal is text, so it cannot hold a byte above 0x7F")
                    .help(r#"write a character as `\u{e9}`, or a byte as a regex: r"\xE9""#)
                    .into(),
            ),
            None => Err(error("unknown escape")
                .help(r#"write a backslash as `\\`; a regex is a raw string: r"…""#)
                .into()),
        }
    }

    /// A name that does not start the next rule, or a literal.
    pub fn symbol(&mut self) -> Parsed<Option<Symbol>> {
        if let Some(literal) = self.literal()? {
            return Ok(Some(Symbol::Literal(literal)));
        }
        Ok(if self.at_rule_head() {
            None
        } else {
            self.name().map(Symbol::Name)
        })
    }

    pub fn require_symbol(&mut self) -> Parsed<Symbol> {
        self.symbol()?.ok_or_else(|| self.expected("a token"))
    }

    /// `[name]`.
    pub fn reference(&mut self) -> Parsed<Option<Text>> {
        if !self.eat("[") {
            return Ok(None);
        }
        let name = self.require_name("a name for the symbol")?;
        self.require("]")?;
        Ok(Some(name))
    }

    /// `(a, b)`, straight after a rule's name.
    pub fn parameters(&mut self) -> Option<Vec<Text>> {
        let mut names = Vec::new();
        if !self.is_adjacent() || self.is_bison() || !self.eat("(") {
            return Some(names);
        }
        while !self.eat(")") {
            names.push(self.name()?);
            if !self.eat(",") && self.peek() != Some(')') {
                return None;
            }
        }
        Some(names)
    }

    pub fn at_rule_head(&self) -> bool {
        let mut after = *self;
        let len = after.name_len();
        if len == 0 {
            return false;
        }
        after.advance(len);
        after.parameters().is_some()
            && after.reference().is_ok()
            && matches!(after.rest().as_bytes(), [b':', ..] | [b'-', b'>', ..])
            && !after.rest().starts_with("::")
    }
}
