//! Tokens written by their names or their literals' text, as the runtime's `Source`.

use std::collections::HashMap;

use parsegen_runtime::__private as rt;
use parsegen_runtime::Span;

use super::source::Endless;
use crate::diagnostic::closest;
use crate::grammar::{Grammar, TokenId};
use crate::optimise::language::token;

pub struct WordSource<'a> {
    vocabulary: Vocabulary<'a>,
    text: &'a str,
    span: Span,
    payload: rt::Payload<(), Endless>,
}

impl<'a> WordSource<'a> {
    pub fn new(grammar: &'a Grammar, text: &'a str) -> Self {
        Self {
            vocabulary: Vocabulary::new(grammar),
            text,
            span: Span::default(),
            payload: rt::Payload::default(),
        }
    }
}

impl rt::Source for WordSource<'_> {
    type Error = Endless;
    type Value = ();

    fn lex<P: rt::Oracle>(&mut self, _: &mut P) -> rt::Token {
        let rest = self.text[self.span.end..].trim_start();
        let word = self.vocabulary.first_word(rest);
        let start = self.text.len() - rest.len();
        self.span = Span::new(start, start + word.len());
        if word.is_empty() {
            return rt::Token::END;
        }
        let named = self.vocabulary.token(word).filter(|id| id.is_ordinary());
        named.map_or(rt::Token::INVALID, token)
    }

    fn span(&self) -> Span {
        self.span
    }

    fn payload(&mut self) -> &mut rt::Payload<(), Endless> {
        &mut self.payload
    }

    fn text(&self) -> Option<&[u8]> {
        Some(self.text.as_bytes())
    }
}

/// The words that stand for tokens.
pub struct Vocabulary<'a> {
    tokens: HashMap<String, TokenId>,
    /// Names such as `'end if'`, which white space does not end.
    spaced_names: Vec<&'a str>,
}

impl<'a> Vocabulary<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let can_be_written = |&id: &TokenId| id.is_ordinary() || id == TokenId::ERROR;
        let ids = || grammar.tokens.ids().rev().filter(can_be_written);

        // Where two tokens share a word, the one inserted last keeps it: a name beats a literal's
        // text, which beats an alias, and then an earlier token beats a later.
        let mut tokens = HashMap::new();
        tokens.extend(ids().map(|id| (grammar.tokens[id].display.clone(), id)));
        tokens.extend(ids().map(|id| (grammar.spelling(id), id)));
        tokens.extend(ids().filter_map(|id| Some((grammar.tokens[id].literal.clone()?, id))));
        tokens.extend(ids().map(|id| (grammar.tokens[id].name.clone(), id)));

        let names = ids().map(|id| grammar.tokens[id].name.as_str());
        let spaced_names = names.filter(|name| name.contains(char::is_whitespace));
        Self {
            tokens,
            spaced_names: spaced_names.collect(),
        }
    }

    pub fn first_word<'t>(&self, text: &'t str) -> &'t str {
        let spaced = self
            .spaced_names
            .iter()
            .find(|&name| text.starts_with(name));
        let end = match spaced {
            Some(name) => name.len(),
            None => text.find(char::is_whitespace).unwrap_or(text.len()),
        };
        &text[..end]
    }

    pub fn token(&self, word: &str) -> Option<TokenId> {
        self.tokens.get(word).copied()
    }

    pub fn complaint(&self, word: &str) -> String {
        let complaint = format!("`{word}` is not a token of this grammar");
        match closest(word, self.tokens.keys().map(String::as_str)) {
            Some(near) => format!("{complaint}; did you mean `{near}`?"),
            None => complaint,
        }
    }
}
