//! From textbook tables to the ones that run. They accept the same inputs, run the same actions in
//! the same order, and find each error at the same token.
//!
//! Most of the gain comes from *no-ops*: productions whose reduction needs no code, such as
//! `sum: term` where the value only passes through. [`layout`] finds those of a parser that runs
//! the author's actions. [`lr`], [`ll`] and [`descent`] take the no-ops as a plain set and may leave
//! their reductions out, so a caller that must see every reduction gives them an empty one.

pub mod coded;
pub mod descent;
pub mod endings;
pub mod language;
pub mod layout;
pub mod ll;
pub mod lr;
pub mod machines;
mod numbering;
pub mod pack;
mod row;
pub mod scanner;
#[cfg(test)]
mod testing;
pub mod tree;

pub use numbering::{NoOps, ReductionId, Reductions, StateNumber};
pub use row::{Cell, Row};
