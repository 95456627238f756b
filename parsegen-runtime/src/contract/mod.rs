//! All that a parser and the drivers know of each other. A parser has three parts:
//!
//! - [`Tables`] say what to do next. They are data: constants in generated code, or built at run
//!   time by the `parsegen` command.
//! - A [`Source`] gives tokens, and can ask an [`Oracle`] what the parser would take.
//! - A [`Sink`] is told of each shift and reduction. It runs the user's actions, or builds a tree.
//!
//! On input that they accept, all drivers tell the sink the same things in the same order.

mod automaton;
mod backlog;
mod cells;
mod endings;
mod event;
mod hints;
mod ids;
mod language;
mod oracle;
mod rivals;
mod sink;
mod source;
mod splits;
mod stack;

pub use automaton::{Automaton, Step, Tables};
pub use backlog::{Backlog, Undecided, Unheard};
pub use cells::{Cells, Matrix};
pub use endings::{Ending, Endings};
pub use event::{Amendment, Event, Skipped};
pub use hints::{out_of_step, unlikely};
pub use ids::{Mode, ModeChange, Pattern, Reduction, Rule, Slot, State, Symbol, Token};
pub use language::{
    Bracket, Description, Insertion, Language, Shape, Spelling, Strategy, TokenName, TokenTraits,
    Vocabulary,
};
pub use oracle::{Lenient, Oracle, falls_back};
pub use rivals::Rivals;
pub use sink::{AfterReduce, Failure, Requests, Sink};
pub use source::{Flaw, Misindentation, Payload, Source};
pub use splits::{Merges, Move, Path, PathEntry, Replay, Splits, Standing, Stretch, Transfer};
pub use stack::Stack;
