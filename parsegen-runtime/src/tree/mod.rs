//! Syntax trees that hold every byte of the input, for grammars that declare `%tree`.
//!
//! A generated `tree` function gives a [`Tree`] of [`Node`]s, whatever the input. The parser's own
//! module `tree` has these two with their parameters filled in, and a [`View`] for each rule.
//!
//! A tree is one array, in which each node comes before its children. So nothing here recurses,
//! and dropping a tree frees one block.

#[allow(missing_docs)]
pub(crate) mod build;
#[allow(missing_docs)]
pub(crate) mod entry;
pub(crate) mod read;

pub use read::{Node, Tree, View, Visit, Walk};
