//! The textbook tables and their conflicts. Every report shows these.

pub mod ll;
pub mod lr;
mod method;

pub use method::Method;
