//! What generated sources and sinks are built from.
//!
//! Most of it is free functions. Generated code shares a module with the user's, where a method
//! call could be captured by any trait that the user has in scope.

pub mod external;
mod macros;
pub mod shelf;
pub mod sink;
pub mod source;
pub mod spans;
mod tree_macros;
pub mod values;
