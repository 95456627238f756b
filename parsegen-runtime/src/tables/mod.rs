//! The two families of automaton: how each is encoded, and what one move of it does.

pub mod ll;
pub mod lr;
