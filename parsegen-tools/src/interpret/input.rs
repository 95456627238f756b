//! The input of `parse`, as text and as tokens.

use std::collections::HashMap;
use std::ops::Range;

use parsegen_core::diagnostic::{Code, Diagnostic};
use parsegen_core::grammar::{Grammar, TokenId};
use parsegen_core::source::{Decoded, Loc, Sources};

use super::Lexeme;
use super::lexer::Lexer;

pub struct Input {
    pub name: String,
    pub bytes: Vec<u8>,
    pub lexemes: Vec<Lexeme>,
    /// What to say if the parser gets as far as an invalid token, in place of "unexpected".
    pub flaw: Option<String>,
    /// What the user should know of how it was read.
    pub note: Option<&'static str>,
}

impl Input {
    pub fn of_text(name: String, bytes: Vec<u8>, lexer: &Lexer) -> Self {
        let lexemes = lexer.lex(&bytes);
        let last = lexemes.last().map_or(0..0, |it| it.range.clone());
        let flaw = String::from_utf8_lossy(&bytes[last])
            .chars()
            .next()
            .and_then(parsegen_core::syntax::lookalike);
        Self {
            name,
            bytes,
            lexemes,
            flaw,
            note: None,
        }
    }

    /// However an editor saved it.
    pub fn of_file(name: String, bytes: Vec<u8>, lexer: &Lexer) -> Self {
        let Decoded { text, guessed } = Decoded::new(&bytes);
        if lexer.lexicon.bytes {
            let raw = Self::of_text(name.clone(), bytes, lexer);
            let decoded = raw
                .stops_at()
                .filter(|it| it.start < 2 && guessed.is_empty())
                .map(|_| Self::of_text(name, text.into(), lexer));
            return decoded.unwrap_or(raw);
        }
        let mut input = Self::of_text(name, text.clone().into(), lexer);
        // A guess does no harm in what is skipped.
        let first_guess = |it: &Lexeme| {
            guessed
                .get(guessed.partition_point(|&at| at < it.range.start))
                .copied()
                .filter(|&at| at < it.range.end)
        };
        if let Some((index, at)) = input
            .lexemes
            .iter()
            .enumerate()
            .find_map(|(index, it)| Some((index, first_guess(it)?)))
        {
            input.lexemes.truncate(index);
            input.lexemes.push(Lexeme {
                token: TokenId::INVALID,
                range: at..at + text[at..].chars().next().map_or(0, char::len_utf8),
            });
            input.flaw = Some("this byte is not UTF-8; save the file as UTF-8".into());
        } else if input
            .stops_at()
            .is_some_and(|it| text[it.start..].starts_with('\r'))
        {
            input = Self::of_text(
                input.name,
                text.replace("\r\n", "\n").replace('\r', "\n").into(),
                lexer,
            );
            input.note = Some(
                "this grammar's lexer does not take carriage returns, so line ends were read as LF; a generated parser would stop at them",
            );
        }
        input
    }

    fn stops_at(&self) -> Option<Range<usize>> {
        self.lexemes
            .last()
            .filter(|it| it.token == TokenId::INVALID)
            .map(|it| it.range.clone())
    }

    pub fn of_tokens(grammar: &Grammar, text: &str) -> Self {
        let ordinary = || {
            grammar
                .tokens
                .enumerate()
                .rev()
                .filter(|it| it.0.is_ordinary() || it.0 == TokenId::ERROR)
        };
        let mut words: HashMap<String, TokenId> = ordinary()
            .map(|(id, it)| (it.display.clone(), id))
            .collect();
        words.extend(ordinary().map(|(id, _)| (grammar.spelling(id), id)));
        words.extend(ordinary().filter_map(|(id, it)| Some((it.literal.clone()?, id))));
        words.extend(ordinary().map(|(id, it)| (it.name.clone(), id)));
        let spaced: Vec<_> = ordinary()
            .map(|it| it.1.name.as_str())
            .filter(|it| it.contains(char::is_whitespace))
            .collect();
        let (mut lexemes, mut rest, mut flaw) = (Vec::new(), text.trim_start(), None);
        while !rest.is_empty() && flaw.is_none() {
            let word = spaced
                .iter()
                .copied()
                .find(|it| rest.starts_with(it))
                .or(rest.split(char::is_whitespace).next())
                .unwrap_or(rest);
            let (start, token) = (text.len() - rest.len(), words.get(word).copied());
            let near = || {
                parsegen_core::diagnostic::closest(word, words.keys().map(String::as_str))
                    .map(|it| format!("; did you mean `{it}`?"))
            };
            flaw = token.is_none().then(|| {
                format!(
                    "`{word}` is not a token of this grammar{}",
                    near().unwrap_or_default()
                )
            });
            lexemes.push(Lexeme {
                token: token.unwrap_or(TokenId::INVALID),
                range: start..start + word.len(),
            });
            rest = rest[word.len()..].trim_start();
        }
        lexemes.extend(flaw.is_none().then_some(Lexeme {
            token: TokenId::END,
            range: text.len()..text.len(),
        }));
        Self {
            name: "<tokens>".into(),
            bytes: text.into(),
            lexemes,
            flaw,
            note: None,
        }
    }

    pub fn text(&self, lexeme: &Lexeme) -> std::borrow::Cow<'_, str> {
        String::from_utf8_lossy(&self.bytes[lexeme.range.clone()])
    }

    /// An error at a token, with the sources that it renders against.
    pub fn error(&self, range: Range<usize>, message: &str) -> (Diagnostic, Sources) {
        // Sources have LF line ends and are Unicode, so offsets are measured in that form.
        let measured = |end: usize| {
            String::from_utf8_lossy(&self.bytes[..end])
                .replace("\r\n", "\n")
                .len()
        };
        let (mut sources, text) = (
            Sources::default(),
            format!("\u{feff}{}", String::from_utf8_lossy(&self.bytes)),
        );
        let file = sources.add(&self.name, text.as_bytes());
        let text = &sources.files[file].text;
        let boundary = |at: usize| {
            (0..=at.min(text.len()))
                .rfind(|&it| text.is_char_boundary(it))
                .unwrap_or(0)
        };
        (
            Diagnostic::error(
                Code::InputRefused,
                Loc::new(
                    file,
                    boundary(measured(range.start)),
                    boundary(measured(range.end)),
                ),
                message,
            ),
            sources,
        )
    }
}
