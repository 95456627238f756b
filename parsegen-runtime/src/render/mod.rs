//! Lines, columns and caret snippets. A line ends at LF, CRLF or a lone CR.

mod position;
mod snippet;

pub use position::Position;
pub use snippet::{Label, snippet};
