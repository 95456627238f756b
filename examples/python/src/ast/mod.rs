//! The tree. It has the classes of CPython's `ast`, and borrows from the source wherever it can.
//!
//! A name is as it is written, where CPython has its NFKC form.

mod expression;
mod pattern;
mod statement;

pub use expression::*;
pub use parsegen_runtime::Span;
pub use pattern::*;
pub use statement::*;
