//! Tokens written by their names or their literals' text, as the runtime's `Source`.

use parsegen_runtime::__private as rt;
use parsegen_runtime::Span;

use super::source::Endless;
use crate::grammar::Grammar;
use crate::optimise::language::token;

pub struct WordSource<'a> {
    grammar: &'a Grammar,
    text: &'a str,
    span: Span,
    payload: rt::Payload<(), Endless>,
}

impl<'a> WordSource<'a> {
    pub fn new(grammar: &'a Grammar, text: &'a str) -> Self {
        Self {
            grammar,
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
        let word = rest.split_whitespace().next().unwrap_or_default();
        let start = self.text.len() - rest.len();
        self.span = Span::new(start, start + word.len());
        if word.is_empty() {
            return rt::Token::END;
        }
        let mut ordinary = self
            .grammar
            .tokens
            .enumerate()
            .filter(|(id, _)| id.is_ordinary());
        let named = ordinary
            .find(|(_, token)| token.name == word || token.literal.as_deref() == Some(word));
        named.map_or(rt::Token::INVALID, |(id, _)| token(id))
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
