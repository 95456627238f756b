//! The engine behind `parsegen-build` and the `parsegen` command: grammar text in; diagnostics,
//! tables and Rust text out. It touches no file, reads no environment and prints nothing.
//!
//! Depend on `parsegen-build`, not on this crate. Only [`Algorithm`] is stable here; the hidden
//! modules serve parsegen's own crates, which pin this one's exact version.

mod backend;
#[doc(hidden)]
pub mod base;
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod explain;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod live;
#[doc(hidden)]
pub mod lower;
#[doc(hidden)]
pub mod optimise;
#[doc(hidden)]
pub mod pipeline;
#[doc(hidden)]
pub mod resolve;
#[doc(hidden)]
pub mod rust;
#[doc(hidden)]
pub mod scanner;
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod syntax;
#[doc(hidden)]
pub mod tables;

pub use grammar::algorithm::Algorithm;
pub use grammar::backend::Backend;
