//! What parsegen costs at build time.

pub mod backends;
pub mod cold;
pub mod conflicts;
pub mod large;
mod probe;
