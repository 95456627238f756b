//! The textbook tables and their conflicts. Every report shows these.

pub mod ll;
pub mod lr;
