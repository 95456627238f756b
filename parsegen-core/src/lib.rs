//! The engine behind `parsegen-build` and the `parsegen` command: grammar text in; diagnostics,
//! tables and Rust text out. It touches no file, reads no environment and prints nothing.
//!
//! Depend on `parsegen-build`, not on this crate. Only [`Algorithm`] is stable here; the hidden
//! modules serve parsegen's own crates, which pin this one's exact version.

mod algorithm;
#[doc(hidden)]
pub mod analysis;
#[doc(hidden)]
pub mod diagnostic;
mod emit;
#[doc(hidden)]
pub mod explain;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod graph;
#[doc(hidden)]
pub mod ids;
#[doc(hidden)]
pub mod lexicon;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod listing;
#[doc(hidden)]
pub mod ll;
#[doc(hidden)]
pub mod lower;
#[doc(hidden)]
pub mod lr;
mod optimise;
#[doc(hidden)]
pub mod pipeline;
#[doc(hidden)]
pub mod rust;
#[doc(hidden)]
pub mod semantics;
#[doc(hidden)]
pub mod shortest;
mod sort;
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod syntax;
#[doc(hidden)]
pub mod tree;

pub use algorithm::Algorithm;
