//! Why a driver stopped, before it is put in words.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::Span;
use crate::contract::{Failure, Flaw, Tables, Token, Undecided};
use crate::simulate::Simulation;

pub enum Refusal<E> {
    Token(Box<WrongToken<E>>),
    Action(Failure<E>),
    TooDeep(Span),
    Undecided(Box<Undecided>),
    /// A push parser was used again after one of the last three.
    Stopped(Span),
}

pub struct WrongToken<E> {
    pub token: Token,
    pub span: Span,
    pub flaw: Option<Box<Flaw<E>>>,
    pub expected: Vec<Token>,
    /// That of a `%message`.
    pub message: Option<&'static str>,
    /// The token before it, or the end if it is the first.
    pub previous: Token,
    /// The innermost open bracket, if the token is the end.
    pub unclosed: Option<Span>,
}

/// What a stack has to say of a wrong token.
pub struct Expectation {
    pub tokens: Vec<Token>,
    pub message: Option<&'static str>,
}

impl Expectation {
    pub fn of(stack: &mut Simulation<'_, impl Tables>, wrong: Token) -> Self {
        Self {
            tokens: stack.expected(),
            message: stack.message(wrong),
        }
    }
}
