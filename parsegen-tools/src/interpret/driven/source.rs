//! A task's lexemes, as the runtime's `Source`.

use parsegen_core::grammar::{Grammar, TokenId};
use parsegen_runtime::__private as rt;
use parsegen_runtime::Span;

use super::columns::{column, token_of};
use crate::interpret::outcome::Reason;
use crate::interpret::stream::TokenStream;
use crate::interpret::task::Task;

/// The one way in which a sink here fails: the parser would never stop.
pub struct Endless;

pub struct Lexemes<'a> {
    grammar: &'a Grammar,
    /// It stays at the lookahead until the sink shifts that, as a trace shows it among the input.
    pub tokens: TokenStream<'a>,
    payload: rt::Payload<(), Endless>,
}

impl<'a> Lexemes<'a> {
    pub fn new(task: Task<'a>) -> Self {
        Self {
            grammar: task.grammar,
            tokens: TokenStream::new(task),
            payload: rt::Payload::default(),
        }
    }

    pub fn reason(&self, refusal: rt::Refusal<Endless>, has_run_away: bool) -> Reason {
        match refusal {
            rt::Refusal::Token(wrong) if !has_run_away && !self.tokens.is_overrun() => {
                let tokens = wrong
                    .expected
                    .iter()
                    .map(|&column| token_of(self.grammar, column));
                let expected = tokens.filter(|&token| token != TokenId::ERROR).collect();
                Reason::Unexpected { expected }
            }
            _ => Reason::Endless,
        }
    }
}

impl rt::Source for Lexemes<'_> {
    type Error = Endless;
    type Value = ();

    fn lex<P: rt::Oracle>(&mut self, _: &mut P) -> rt::Token {
        if self.tokens.is_overrun() {
            return rt::Token::INVALID;
        }
        column(self.grammar, self.tokens.peek())
    }

    /// Places are told by the lexeme's index instead.
    fn span(&self) -> Span {
        Span::default()
    }

    fn payload(&mut self) -> &mut rt::Payload<(), Endless> {
        &mut self.payload
    }

    fn fall_back(&mut self, _: rt::Token, fallback: rt::Token, _: Span) -> rt::Token {
        self.tokens.replace(token_of(self.grammar, fallback));
        fallback
    }
}
