//! The patterns that map a user's tokens to the grammar's.

mod bindings;
mod coverage;

pub use bindings::{UnevenHoles, name_holes, qualify_constants};
pub use coverage::Coverage;
