//! The input of a parse, as bytes and as lexemes.

use std::borrow::Cow;
use std::ops::Range;

use parsegen_core::diagnostic::lookalike;
use parsegen_core::grammar::{Grammar, TokenId};
use parsegen_core::live::Vocabulary;
use parsegen_core::source::Decoded;

use super::guide::Guide;
use super::lexer::Lexer;
use super::task::Lexeme;

pub struct Input {
    /// What messages call it.
    pub name: String,
    pub bytes: Vec<u8>,
    /// They end in `$end`, or at the first invalid token.
    pub lexemes: Vec<Lexeme>,
    /// What to say if the parser gets as far as the invalid token, in place of "unexpected".
    pub why_invalid: Option<String>,
    /// What a `%message` says of its error, or a GLR parser of an ambiguity.
    pub message: Option<String>,
    /// What the user should know of how it was read.
    pub note: Option<&'static str>,
}

impl Input {
    /// Lexes `bytes` just as they are.
    pub fn of_text(name: &str, bytes: Vec<u8>, lexer: &Lexer, guide: Guide<'_>) -> Self {
        let lexed = lexer.lex(&bytes, guide);
        let mut input = Self {
            name: name.into(),
            lexemes: lexed.lexemes,
            bytes,
            why_invalid: lexed.why_invalid,
            message: None,
            note: None,
        };
        if let Some(invalid) = input.invalid().filter(|_| input.why_invalid.is_none()) {
            let first = input.text(invalid).chars().next();
            input.why_invalid = first.and_then(lookalike);
        }
        if input.why_invalid.is_none() && lexer.is_makeshift {
            let why = "this is no token; those that have no pattern are written as their names";
            input.why_invalid = Some(why.into());
        }
        input
    }

    /// Lexes a file in whichever encoding, and with whichever line ends, an editor saved it.
    pub fn of_file(name: &str, bytes: Vec<u8>, lexer: &Lexer, guide: Guide<'_>) -> Self {
        let decoded = Decoded::new(&bytes);
        if !lexer.lexicon.bytes {
            return Self::of_decoded(name, &decoded, lexer, guide);
        }
        // A lexer of bytes gets them raw, unless it stops at a byte-order mark or at UTF-16's first zero.
        let raw = Self::of_text(name, bytes, lexer, guide);
        let stops_at_once = raw.invalid().is_some_and(|bad| bad.range.start < 2);
        if stops_at_once && decoded.guessed.is_empty() {
            Self::of_text(name, decoded.text.into(), lexer, guide)
        } else {
            raw
        }
    }

    fn of_decoded(name: &str, decoded: &Decoded, lexer: &Lexer, guide: Guide<'_>) -> Self {
        let text = &decoded.text;
        let mut input = Self::of_text(name, text.clone().into(), lexer, guide);

        // A character that had to be guessed does no harm in what is skipped, but does in a token.
        for (index, lexeme) in input.lexemes.iter().enumerate() {
            if let Some(range) = first_guess(decoded, &lexeme.range) {
                let token = TokenId::INVALID;
                input.lexemes.truncate(index);
                input.lexemes.push(Lexeme { token, range });
                input.why_invalid = Some("this byte is not UTF-8; save the file as UTF-8".into());
                return input;
            }
        }

        if let Some(invalid) = input.invalid()
            && text[invalid.range.start..].starts_with('\r')
        {
            let unix = text.replace("\r\n", "\n").replace('\r', "\n");
            input = Self::of_text(name, unix.into(), lexer, guide);
            input.note = Some(
                "this grammar's lexer does not take carriage returns, so line ends were read as LF; \
                 a generated parser would stop at them",
            );
        }
        input
    }

    /// Reads tokens by their names or their literals' text, with white space between.
    pub fn of_tokens(grammar: &Grammar, text: &str) -> Self {
        let vocabulary = Vocabulary::new(grammar);
        let mut input = Self {
            name: "<tokens>".into(),
            bytes: text.into(),
            lexemes: Vec::new(),
            why_invalid: None,
            message: None,
            note: None,
        };
        let mut rest = text.trim_start();
        while !rest.is_empty() {
            let word = vocabulary.first_word(rest);
            let start = text.len() - rest.len();
            let range = start..start + word.len();
            let token = vocabulary.token(word).unwrap_or(TokenId::INVALID);
            input.lexemes.push(Lexeme { token, range });
            if token == TokenId::INVALID {
                input.why_invalid = Some(vocabulary.complaint(word));
                return input;
            }
            rest = rest[word.len()..].trim_start();
        }
        input.lexemes.push(Lexeme {
            token: TokenId::END,
            range: text.len()..text.len(),
        });
        input
    }

    pub(super) fn text(&self, lexeme: &Lexeme) -> Cow<'_, str> {
        String::from_utf8_lossy(&self.bytes[lexeme.range.clone()])
    }

    fn invalid(&self) -> Option<&Lexeme> {
        let last = self.lexemes.last()?;
        (last.token == TokenId::INVALID).then_some(last)
    }
}

/// The first character in `range` whose bytes were not Unicode.
fn first_guess(decoded: &Decoded, range: &Range<usize>) -> Option<Range<usize>> {
    let next = decoded.guessed.partition_point(|&at| at < range.start);
    let &at = decoded.guessed.get(next).filter(|&&at| at < range.end)?;
    let width = decoded.text[at..].chars().next()?.len_utf8();
    Some(at..at + width)
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use super::*;
    use crate::testing::Fixture;

    const WORDS: &str = r#"
        %token WORD r"\w+"
        %skip r"[ \n]+"
        %skip r"//.*"
        %%
        s : WORD "end if" '+' ;"#;

    fn show(grammar: &Grammar, input: &Input) -> String {
        let show = |lexeme: &Lexeme| {
            let name = &grammar.tokens[lexeme.token].name;
            format!("{name}@{:?}", lexeme.range)
        };
        let mut words: Vec<_> = input.lexemes.iter().map(show).collect();
        words.extend(input.why_invalid.clone());
        words.join(" ")
    }

    fn file(bytes: &[u8]) -> String {
        let lowered = Fixture::new(WORDS).lowered;
        let lexer = Lexer::new(&lowered).unwrap();
        let input = Input::of_file("f", bytes.into(), &lexer, Guide::Nobody);
        show(&lowered.grammar, &input)
    }

    #[test]
    fn a_stray_byte_matters_only_inside_a_token() {
        assert_snapshot!(file(b"a // \xE9"), @"WORD@0..1 $end@7..7");
        assert_snapshot!(
            file(b"a b\xE9"),
            @"WORD@0..1 $invalid@3..5 this byte is not UTF-8; save the file as UTF-8"
        );
    }

    #[test]
    fn carriage_returns_go_if_the_lexer_would_stop_at_them() {
        assert_snapshot!(file(b"a\r\nb"), @"WORD@0..1 WORD@2..3 $end@3..3");
    }

    #[test]
    fn tokens_are_names_or_literals() {
        let grammar = Fixture::new(WORDS).lowered.grammar;
        assert_snapshot!(
            show(&grammar, &Input::of_tokens(&grammar, "'end if' + WROD +")),
            @"'end if'@0..8 '+'@9..10 $invalid@11..15 `WROD` is not a token of this grammar; did you mean `WORD`?"
        );
    }
}
