//! Turns `.y` grammars into parsers, from a build script.
//!
//! ```no_run
//! // build.rs
//! fn main() -> Result<(), parsegen_build::Error> {
//!     parsegen_build::compile("src/calc.y")
//! }
//! ```
//!
//! The crate then has the parser through `parsegen_runtime::include_parser!("calc")`.

#![warn(missing_docs)]

mod cargo;
mod claims;
mod config;
mod error;
#[doc(hidden)]
pub mod files;
mod folder;
mod grammar;
mod ledger;
mod outputs;

use std::path::Path;

pub use config::Config;
pub use error::Error;
pub use parsegen_core::{Algorithm, Backend};

/// Compiles a grammar file, or a folder of them, into `OUT_DIR`. See [`Config::compile`].
pub fn compile(path: impl AsRef<Path>) -> Result<(), Error> {
    Config::new().compile(path)
}
