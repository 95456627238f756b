//! What generated code and the engines know of each other.
//!
//! A generated [`Parser`] owns the lexer, the user's parameters, and one stack for each type of
//! value. An [`Automaton`] decides when it shifts and reduces. Every automaton makes the same
//! calls in the same order on input that it accepts.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::any::Any;

use super::drive::{Exit, Registers};
use super::simulate::Stack;
use super::values::Values;
use crate::error::Shared;
use crate::{Span, SyntaxError};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token(pub usize);

impl Token {
    pub const END: Self = Self(0);
    pub const ERROR: Self = Self(1);
    /// Text that is no token, or a token whose value could not be made.
    pub const INVALID: Self = Self(2);
    /// No lookahead is held. No lexer yields `error`, and it is a column of every table.
    pub(crate) const NONE: Self = Self::ERROR;
}

/// A production, numbered among those that the parser can be asked to reduce.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reduction(pub usize);

/// Which stacks hold a symbol's value and span; only the generated code can read it.
#[derive(Clone, Copy)]
pub struct Slot(pub usize);

/// The parse cannot go on; [`Core`] says why.
pub struct Stop;

pub type Flow<T = ()> = Result<T, Stop>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spelling {
    Literal,
    /// One of many texts, such as a number.
    Class,
}

pub struct Description {
    pub text: &'static str,
    /// The tokens that can start the rule, and those that can come just before it.
    pub first: &'static [u32],
    pub after: &'static [u32],
}

pub struct Vocabulary {
    pub tokens: &'static [(&'static str, Spelling)],
    /// Those with the most tokens come first.
    pub descriptions: &'static [Description],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bracket {
    No,
    Open,
    Close,
}

/// What a repair can do with a token's value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Insertion {
    NoValue,
    HasDefault,
    NeedsValue,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strategy {
    Repair,
    ErrorRules,
    RepairThenErrorRules,
}

/// Why the lexer yielded [`Token::INVALID`], if not for want of a pattern.
pub enum Flaw<E> {
    Value(Token, String),
    Action(Token, E),
    Lexer(String, Shared<dyn Any + Send + Sync>),
}

/// What `$errok()` and `$reject(…)` ask of the recovery.
#[derive(Default)]
pub struct Recovery {
    pub(crate) errok: bool,
    pub(crate) rejected: bool,
}

impl Recovery {
    pub fn errok(&mut self) {
        self.errok = true;
    }

    pub fn reject<T, E>(&mut self, error: impl Into<E>) -> Result<T, E> {
        self.rejected = true;
        Err(error.into())
    }
}

/// The state that every parser has.
pub struct Core<E> {
    /// Of the symbols whose spans some action needs.
    pub spans: Values<Span>,
    /// Where the last token that was shifted ends.
    pub end: usize,
    pub recovery: Recovery,
    /// The pattern that lexed the lookahead, if its action can `$become` another token.
    pub chooser: Option<usize>,
    pub(crate) previous: Token,
    pub(crate) brackets: Vec<Span>,
    pub(crate) flaw: Option<Box<Flaw<E>>>,
    pub(crate) failure: Option<Box<(Span, E)>>,
}

impl<E> Core<E> {
    #[allow(clippy::new_without_default)]
    #[inline]
    pub fn new() -> Self {
        Self {
            spans: Values::new(),
            end: 0,
            recovery: Recovery::default(),
            chooser: None,
            previous: Token::END,
            brackets: Vec::new(),
            flaw: None,
            failure: None,
        }
    }

    #[cold]
    pub fn fail(&mut self, span: Span, error: E) -> Stop {
        self.failure = Some(Box::new((span, error)));
        Stop
    }

    #[cold]
    pub fn flawed(&mut self, flaw: Flaw<E>) -> Token {
        self.flaw = Some(Box::new(flaw));
        Token::INVALID
    }

    #[inline]
    pub(crate) fn track_bracket(&mut self, bracket: Bracket, span: Span) {
        match bracket {
            Bracket::No => {}
            Bracket::Open => self.brackets.push(span),
            Bracket::Close => _ = self.brackets.pop(),
        }
    }
}

/// What the automaton does once a reduction's action has run. Each arm of [`Parser::reduce`] calls
/// this with constants, so that an LR driver gets code made for that production.
pub trait Then {
    type Output;
    fn reduced(self, len: usize, rule: usize) -> Self::Output;
}

impl Then for () {
    type Output = ();
    #[inline(always)]
    fn reduced(self, _: usize, _: usize) {}
}

pub trait Parser {
    type Error;
    /// The value of a token between lexing and shifting.
    type Held: Default;

    const VOCABULARY: &'static Vocabulary;
    const HAS_DESCRIPTIONS: bool;
    const MAX_DEPTH: usize;
    const STRATEGY: Strategy;
    /// Lexing the input again has no effect, so open brackets can be found after the fact.
    const CAN_REWIND: bool;

    fn core(&mut self) -> &mut Core<Self::Error>;
    fn held(&mut self) -> &mut Self::Held;
    /// `None` under `%extern`.
    fn source(&self) -> Option<&[u8]>;
    fn rewind(&mut self) {}

    /// Lexes a token, and runs its action. After the input's end, it is `END` for ever.
    fn next(&mut self) -> Token;
    /// Of the token that was lexed last.
    fn span(&self) -> Span;

    /// Stacks the token's value. `LAST` says that it is the token that was lexed last.
    fn shift<const LAST: bool>(&mut self, token: Token, span: Span);
    /// A number that is no reduction's gives `Stop`, with no failure recorded.
    fn reduce<T: Then>(&mut self, reduction: Reduction, then: T) -> Flow<T::Output>;

    fn traits(token: Token) -> (Bracket, Insertion);

    /// The token that a soft keyword can stand for.
    #[inline(always)]
    fn fallback(_keyword: Token) -> Option<Token> {
        None
    }
    /// Makes the keyword's value as its fallback, which it returns unless that fails.
    fn fall_back(&mut self, keyword: Token, _span: Span) -> Token {
        keyword
    }
    /// Runs a [`Core::chooser`]'s action again, for a token that was lexed ahead of its time.
    fn choose_again(&mut self, _chooser: usize, _span: Span) -> Token {
        Token::INVALID
    }
    /// As `shift`, for a token that a repair made up and that has a value.
    fn insert(&mut self, _token: Token, _span: Span) -> Flow {
        Ok(())
    }

    // The rest is for grammars with `error` rules.
    fn hold_error(&mut self, _error: &SyntaxError) {}
    fn token_slot(_token: Token) -> Slot {
        Slot(0)
    }
    /// How many symbols it takes, and where its result goes.
    fn shape(_reduction: Reduction) -> (usize, Slot) {
        (0, Slot(0))
    }
    fn discard(&mut self, _slot: Slot) {}
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    Shift,
    Reduce(Reduction),
    Accept,
    Error,
    /// It needs a token, and was given none.
    Wait,
}

pub trait Automaton {
    /// The most that one move adds to the stack.
    const HEADROOM: usize;

    /// One move on any kind of stack, for all that is not the plain parse.
    fn step(stack: &mut impl Stack, token: Option<Token>) -> Step;

    /// The plain parse, as one loop, until it ends or `slots` is full.
    fn run<P: Parser>(parser: &mut P, slots: &mut [u32], registers: &mut Registers) -> Exit;
}
