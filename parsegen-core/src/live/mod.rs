//! The runtime's lexer, on tables that are made on the spot. No action runs.

mod owned;
mod scanner;
mod source;

pub use owned::{Cells, Matrix};
pub use scanner::LiveScanner;
pub use source::TextSource;
