//! Runs a grammar on some input without compiling it. No action runs.
//!
//! An [`Input`] is text cut into lexemes. Each algorithm is a function from a [`Task`], which holds
//! those lexemes, to an [`Outcome`]; [`Presentation`] gives that as text, JSON or a graph.

mod backtrack;
mod driven;
mod earley;
mod guide;
mod input;
pub(crate) mod lexer;
mod lossless;
mod method;
mod outcome;
mod recover;
mod show;
mod stream;
mod task;
#[cfg(test)]
mod testing;
mod trace;

pub use driven::TableParser;
pub use guide::Guide;
pub use input::Input;
pub use lexer::Lexer;
pub use lossless::Lossless;
pub use method::Method;
pub use outcome::{Outcome, Reason, Refusal, Trees};
pub use recover::{Recovery, Subject};
pub use show::{Presentation, SyntaxError};
pub use task::{Lexeme, Start, Task};
pub use trace::Step;

pub fn parse(task: Task<'_>, method: Method<'_>) -> Outcome {
    match method {
        Method::Tables(parser) => parser.parse(task),
        Method::Earley => earley::parse(task),
        Method::Backtrack { max_steps } => backtrack::parse(task, max_steps),
    }
}
