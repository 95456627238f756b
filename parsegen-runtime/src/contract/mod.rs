//! All that a parser and the drivers know of each other. A parser has three parts:
//!
//! - [`Tables`] say what to do next. They are data: constants in generated code, or built at run
//!   time by the `parsegen` command.
//! - A [`Source`] gives tokens, and can ask an [`Oracle`] what the parser would take.
//! - A [`Sink`] is told of each shift and reduction. It runs the user's actions, or builds a tree.
//!
//! On input that they accept, all drivers tell the sink the same things in the same order.

mod automaton;
mod cells;
mod endings;
mod ids;
mod language;
mod oracle;
mod sink;
mod source;

pub use automaton::{Automaton, Stack, Step, Tables};
pub use cells::{Cells, Matrix};
pub use endings::{Ending, Endings};
pub use ids::{Mode, ModeChange, Pattern, Reduction, Rule, State, Symbol, Token};
pub use language::{
    Bracket, Description, Insertion, Language, Shape, Spelling, Strategy, TokenName, TokenTraits,
    Vocabulary,
};
pub use oracle::{Lenient, Oracle, falls_back};
pub use sink::{AfterReduce, Failure, Requests, Sink};
pub use source::{Flaw, Misindentation, Payload, Source};

/// For what cannot happen while the parts agree, as those made from one grammar do.
#[cold]
#[inline(never)]
pub fn out_of_step() -> ! {
    unreachable!("parsegen: the parts of a parser are out of step")
}

/// Marks a path as rare, so that the compiler keeps its registers for the others.
#[cold]
#[inline(always)]
pub fn unlikely() {}
