//! From what a driver found to a [`ParseError`](crate::ParseError).

mod history;
mod refusal;
mod reporter;
pub mod wording;

pub use history::History;
pub use refusal::{Expectation, Refusal, WrongToken};
pub use reporter::Reporter;
