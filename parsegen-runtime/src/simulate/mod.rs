//! Trying tokens on a stack without changing it, and without running any action.
//!
//! A table row cannot say whether a token fits: with default reductions, or with LALR's merged
//! lookaheads, a wrong token is found out only some reductions later. So expected sets, soft
//! keywords and repairs all run the automaton on a [`Fork`] of the real stack.

mod completion;
mod fork;
mod hash;
mod memo;
mod quick;
mod real;
mod simulation;

pub use completion::{completion, whole_completion};
pub use fork::Fork;
pub use hash::{hash_of, mix};
pub use memo::Memo;
pub use quick::{fits, fits_soon};
pub use real::StateStack;
pub use simulation::Simulation;
