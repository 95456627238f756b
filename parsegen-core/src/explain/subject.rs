//! What there is to explain.

use super::advice::Editor;
use crate::diagnostic::Severity;
use crate::grammar::Grammar;
use crate::grammar::analysis::Analysis;
use crate::syntax::Dialect;
use crate::tables::lr::Automaton;
use crate::tables::{Method, ll};

/// A grammar with its tables.
pub struct Subject<'a> {
    pub grammar: &'a Grammar,
    pub analysis: &'a Analysis,
    pub method: Method,
    /// The LALR(1) one, under an LL algorithm.
    pub automaton: &'a Automaton,
    pub ll: Option<&'a ll::Table>,
    /// Whether the algorithm was chosen from outside, so that no edit to the grammar can change it.
    pub is_overridden: bool,
    pub editor: &'a Editor<'a>,
}

impl Subject<'_> {
    /// Bison lets conflicts pass unless the grammar says how many it has.
    pub(super) fn severity(&self) -> Severity {
        let expect = self.grammar.expect;
        let expects_some = expect.shift_reduce.is_some() || expect.reduce_reduce.is_some();
        if self.editor.dialect == Dialect::Bison && !expects_some {
            Severity::Warning
        } else {
            Severity::Error
        }
    }
}
