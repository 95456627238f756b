//! The runtime's lexer and drivers, on tables that are made on the spot. No action runs.

mod messages;
mod owned;
mod parser;
mod scanner;
mod source;
mod whole;
mod words;

pub use messages::Examples;
pub use owned::{Cells, Matrix};
pub use parser::{Family, Job, Lent};
pub use scanner::LiveScanner;
pub use source::{Endless, NoActions, TextSource};
pub use whole::LiveParser;
pub use words::{Vocabulary, WordSource};
