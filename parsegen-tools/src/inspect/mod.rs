//! Facts about a grammar and its tables, each as text and as JSON.

pub mod check;
pub mod classify;
mod productions;
pub mod sets;
mod strong_ll;
pub mod table;
