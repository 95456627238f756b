//! Why a driver stopped, before it is put in words.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::Span;
use crate::contract::{Failure, Flaw, Token};

pub enum Refusal<E> {
    Token(Box<WrongToken<E>>),
    Action(Failure<E>),
    TooDeep(Span),
    /// A push parser was used again after one of the last two.
    Stopped(Span),
}

pub struct WrongToken<E> {
    pub token: Token,
    pub span: Span,
    pub flaw: Option<Box<Flaw<E>>>,
    pub expected: Vec<Token>,
    /// The token before it, or the end if it is the first.
    pub previous: Token,
    /// The innermost open bracket, if the token is the end.
    pub unclosed: Option<Span>,
}
