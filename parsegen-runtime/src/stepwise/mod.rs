//! Parsing a move at a time, for all that is not the plain parse: `push`, `parse_prefix` and
//! `recover`. It looks before it reduces, so a wrong token leaves no trace. That is slower than
//! the hot loops, and a program that calls none of the three links none of it.

mod checkpoints;
mod lexeme;
mod prefix;
mod push;
mod session;
mod stepper;

pub use lexeme::Lexeme;
pub use prefix::parse_prefix;
pub use push::Feeder;
pub use session::{Halt, Session};
pub use stepper::Stepper;
