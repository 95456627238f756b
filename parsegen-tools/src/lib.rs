//! What the `parsegen` command does with a grammar beyond generating its parser. Like
//! `parsegen-core`, it touches no file, reads no environment and prints nothing.
//!
//! Nothing here is stable: the command pins this crate's exact version.

#![doc(hidden)]

pub mod grammar_text;
pub mod import;
pub mod interpret;
pub mod report;
pub mod sample;
pub mod strong_ll;
pub mod text;
