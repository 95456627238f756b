//! One module a command; those that write a document share one.

pub mod check;
pub mod classify;
pub mod documents;
pub mod parse;
pub mod sample;
pub mod sets;
pub mod table;
