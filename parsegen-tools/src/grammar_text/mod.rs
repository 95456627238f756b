//! Writes a grammar back out as a parsegen file, with its lexer and without its types and actions.

mod file;
mod lexer;
mod spellings;

pub use file::write;
pub use spellings::{Spellings, keyword};
