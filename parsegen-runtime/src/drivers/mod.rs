//! The plain parse, which stops at the first error and is made for speed.
//!
//! [`parse`] runs the hot loop of [`lr`], [`glr`] or [`ll`] on a parser's tables. [`descent`] is what the
//! generated functions of a recursive-descent parser share, and [`coded`] what the states of an LR
//! parser stand on when they are code.

pub mod coded;
pub mod descent;
mod glr;
mod hot_loop;
mod ll;
mod lr;
mod room;
mod table_driven;

pub use hot_loop::{HotLoop, Pace};
pub use room::Room;
pub use table_driven::{Pause, parse, run, run_to_error};
