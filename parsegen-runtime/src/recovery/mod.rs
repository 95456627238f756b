//! Parsing that goes on after errors.
//!
//! After a [`head_start`] in the hot loop, [`run`] tries at each wrong token what the grammar's
//! strategy allows, in this order: a [`repair`], which [`search`] finds in the coming tokens or
//! [`hindsight`] in those before; yacc's [`error_rules`]; and last, to [`skip`] ahead. A program
//! that never calls `recover` links none of this.

mod changes;
mod describe;
mod error_rules;
mod head_start;
mod hindsight;
mod input;
mod recovered;
mod recoverer;
mod remedy;
mod repair;
mod run;
mod search;
mod skip;

pub use input::{Queue, Scout};
pub use recovered::Recovered;
pub use run::recover;
