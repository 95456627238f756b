//! The errors that users see.

mod parse_error;
mod renderer;
mod repair;

pub use parse_error::{BoxError, ErrorKind, ParseError, SyntaxError};
pub(crate) use parse_error::{Details, LexerError, Shown, share};
pub use renderer::Renderer;
pub use repair::{Repair, RepairKind};
