//! LR and LL(1) parses, by the very drivers that generated parsers use.
//!
//! Only the three parts differ. The tables are the textbook's, encoded with nothing optimised
//! away, so that a trace shows the states of `parsegen table`. The source is the task's lexemes.
//! And the sink builds a tree and a trace, where a generated one runs actions.

mod columns;
mod general;
mod ll;
mod lr;
mod parser;
mod recorder;
mod source;

pub use parser::TableParser;
