//! Grammar files: where they come from, their text, and places in them.

mod decode;
mod file;
mod loc;
mod sources;

pub use decode::{Decoded, Encoding};
pub use file::{File, Includes, NoIncludes};
pub use loc::{FileId, Loc};
pub use sources::{SourceFile, Sources};
