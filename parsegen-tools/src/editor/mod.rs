//! What an editor asks about a grammar, in terms of files and byte offsets. The protocol is the
//! command's business.
//!
//! A [`Snapshot`] is the grammar as far as its names go. It is quick to take, and there is one of
//! any text, however broken. Every question is put to that, so none waits for a [`check`].

pub mod check;
pub mod complete;
mod derive;
mod dialect;
mod directives;
mod files;
pub mod highlight;
pub mod hover;
mod mentions;
pub mod navigate;
pub mod outline;
mod read;
pub mod rename;
mod snapshot;
mod symbols;
#[cfg(test)]
mod tests;

pub use dialect::guess_dialect;
pub use files::Files;
pub use snapshot::{Place, Snapshot, SymbolKind};
