//! The choice of algorithm.

use super::driven::TableParser;

/// An algorithm, with what it needs beyond the grammar.
#[derive(Clone, Copy)]
pub enum Method<'a> {
    Tables(&'a TableParser<'a>),
    Earley,
    Backtrack { max_steps: usize },
}

impl Method<'_> {
    pub(super) fn is_top_down(self) -> bool {
        match self {
            Self::Tables(parser) => parser.is_top_down(),
            Self::Earley => false,
            Self::Backtrack { .. } => true,
        }
    }
}
