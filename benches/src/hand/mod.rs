//! The baselines: recursive descent with precedence climbing. They report no position and no
//! expected set, and have no depth limit, so they do less than the generated parsers.
//!
//! All but `tuned_json` read logos's tokens through a [`Cursor`].

pub mod calc;
pub mod json;
pub mod lang;
pub mod tuned_json;

use logos::{Lexer, Logos};

/// A lexer with one token of lookahead.
pub struct Cursor<'a, T: Logos<'a>> {
    lexer: Lexer<'a, T>,
    token: T,
    /// What `token` is at the end of input, and at text that is no token.
    end: T,
}

impl<'a, T: Logos<'a, Source = str, Extras = ()> + Copy + PartialEq> Cursor<'a, T> {
    fn new(input: &'a str, end: T) -> Self {
        let mut cursor = Self {
            lexer: T::lexer(input),
            token: end,
            end,
        };
        cursor.bump();
        cursor
    }

    fn bump(&mut self) {
        self.token = match self.lexer.next() {
            Some(Ok(token)) => token,
            _ => self.end,
        };
    }

    fn eat(&mut self, token: T) -> bool {
        let found = self.token == token;
        if found {
            self.bump();
        }
        found
    }

    fn expect(&mut self, token: T) -> Option<()> {
        self.eat(token).then_some(())
    }

    /// Takes the current token's text.
    fn text(&mut self) -> &'a str {
        let text = self.lexer.slice();
        self.bump();
        text
    }

    /// Text that is no token also gives `end`, but has a length.
    fn at_end(&self) -> bool {
        self.token == self.end && self.lexer.span().is_empty()
    }
}
