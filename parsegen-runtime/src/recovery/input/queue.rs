//! The coming tokens of the user's own lexer, which gives each only once.

use alloc::collections::VecDeque;

use super::upcoming::{Glimpse, Place, Upcoming};
use crate::contract::{Oracle, Source, Token};
use crate::stepwise::Lexeme;

pub struct Queue<S: Source> {
    lexemes: VecDeque<Lexeme<S>>,
    /// How many of them have been glimpsed.
    spot: usize,
}

impl<S: Source> Queue<S> {
    #[allow(clippy::new_without_default)]
    pub fn new() -> Self {
        Self {
            lexemes: VecDeque::new(),
            spot: 0,
        }
    }
}

impl<S: Source> Upcoming<S> for Queue<S> {
    type Spot = usize;

    fn next(&mut self, source: &mut S, parser: &mut dyn Oracle) -> Lexeme<S> {
        self.lexemes
            .pop_front()
            .unwrap_or_else(|| Lexeme::lex(source, parser))
    }

    fn put_back(&mut self, _: &mut S, lexeme: Lexeme<S>) {
        self.lexemes.push_front(lexeme);
    }

    fn glimpse(&mut self, source: &mut S, parser: &mut dyn Oracle) -> Glimpse {
        if self.spot == self.lexemes.len() {
            self.lexemes.push_back(Lexeme::lex(source, parser));
        }
        let lexeme = &self.lexemes[self.spot];
        self.spot += usize::from(lexeme.token != Token::END);
        Glimpse {
            token: lexeme.intended(),
            span: lexeme.span,
        }
    }

    fn spot(&mut self, _: &mut S) -> usize {
        self.spot
    }

    fn go_to(&mut self, _: &mut S, spot: usize) {
        self.spot = spot;
    }
}

impl Place for usize {
    fn progress(&self) -> usize {
        *self
    }
}
