//! The forms that results take: aligned text, JSON, Graphviz and HTML.
//!
//! A result that can be large is an `impl Display`, so that whoever prints it never holds it whole.

mod diagnostics;
pub(crate) mod dot;
pub(crate) mod html;
pub mod json;
pub(crate) mod text;

pub use diagnostics::diagnostics_json;
