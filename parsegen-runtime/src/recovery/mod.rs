//! Parsing that goes on after errors.
//!
//! At a wrong token, [`run`] tries what the grammar's strategy allows, in this order: a [`repair`]
//! of the coming tokens, which [`search`] finds; yacc's [`error_rules`]; and last, to [`skip`]
//! ahead. A program that never calls `recover` links none of this.

mod error_rules;
mod input;
mod recovered;
mod recoverer;
mod repair;
mod run;
mod search;
mod skip;

pub use input::{Queue, Scout};
pub use recovered::Recovered;
pub use run::recover;
