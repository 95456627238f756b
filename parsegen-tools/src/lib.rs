//! What the `parsegen` command does with a grammar beyond generating its parser. Like
//! `parsegen-core`, it touches no file, reads no environment and prints nothing: it returns values.
//!
//! | Module | Serves |
//! |---|---|
//! | [`inspect`] | `check`, `table`, `sets` and `classify` |
//! | [`interpret`] | `parse` |
//! | [`format`](mod@format), [`editor`] | `fmt` and `lsp` |
//! | [`sample`], [`report`], [`import`], [`transform`] | The commands of those names |
//! | [`render`], `grammar_text` | The others, with their forms of output |
//!
//! Nothing here is stable: the command pins this crate's exact version.

#![doc(hidden)]

pub mod editor;
pub mod format;
mod grammar_text;
pub mod import;
pub mod inspect;
pub mod interpret;
pub mod render;
pub mod report;
pub mod sample;
#[cfg(test)]
mod testing;
pub mod transform;
