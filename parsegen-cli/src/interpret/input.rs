//! The input of `parse`, as text and as tokens.

use std::collections::HashMap;
use std::io::Read;
use std::ops::Range;

use parsegen_core::diagnostic::Diagnostic;
use parsegen_core::grammar::{Grammar, TokenId};
use parsegen_core::lower::Lowered;
use parsegen_core::source::{Decoded, Loc, Sources};

use super::Lexeme;
use super::lexer::Lexer;
use crate::args::Parse;
use crate::job::{Failure, note};

pub struct Input {
    pub name: String,
    pub bytes: Vec<u8>,
    pub lexemes: Vec<Lexeme>,
    /// What to say if the parser gets as far as an invalid token, in place of "unexpected".
    pub flaw: Option<String>,
}

impl Input {
    pub fn read(args: &Parse, lowered: &Lowered) -> Result<Self, Failure> {
        if let Some(tokens) = &args.tokens {
            return Ok(Self::of_tokens(&lowered.grammar, tokens));
        }
        let too_large = || {
            Failure::Usage(
                "this grammar has too many tokens to lex their names; give --tokens".into(),
            )
        };
        let lexer = Lexer::new(lowered).ok_or_else(too_large)?;
        if lexer.lexicon.patterns.iter().any(|it| it.steered_by_action) {
            note(
                "some tokens of this grammar depend on their actions (`$take`, `$become`), which do not run here",
            );
        }
        let mut input = match (
            &args.text,
            args.file.as_ref().filter(|it| it.as_os_str() != "-"),
        ) {
            (Some(text), _) => Self::of_text("<text>".into(), text.as_bytes().into(), &lexer),
            (None, file) => {
                let (name, mut bytes) = (
                    file.map_or("<stdin>".into(), |it| it.display().to_string()),
                    Vec::new(),
                );
                let read = match file {
                    Some(path) => {
                        std::fs::File::open(path).and_then(|mut it| it.read_to_end(&mut bytes))
                    }
                    None => std::io::stdin().read_to_end(&mut bytes),
                };
                read.map_err(|error| Failure::Usage(format!("cannot read {name}: {error}")))?;
                Self::of_file(name, bytes, &lexer)
            }
        };
        if lexer.is_makeshift && input.flaw.is_none() {
            input.flaw = Some(
                "this is no token; those that have no pattern are written as their names".into(),
            );
        }
        Ok(input)
    }

    fn of_text(name: String, bytes: Vec<u8>, lexer: &Lexer) -> Self {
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
        }
    }

    /// However an editor saved it.
    fn of_file(name: String, bytes: Vec<u8>, lexer: &Lexer) -> Self {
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
            note(
                "this grammar's lexer does not take carriage returns, so line ends were read as LF; a generated parser would stop at them",
            );
            input = Self::of_text(
                input.name,
                text.replace("\r\n", "\n").replace('\r', "\n").into(),
                lexer,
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

    fn of_tokens(grammar: &Grammar, text: &str) -> Self {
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
