//! The choices that decide which tables a grammar gets.

use super::ll;
use super::lr::{Automaton, TooLarge};
use crate::Algorithm;
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::grammar::analysis::Analysis;

#[derive(Clone, Copy, Debug)]
pub struct Method {
    pub algorithm: Algorithm,
    /// Whether to rewrite the grammar for LL(1).
    pub rewrite: bool,
    /// Whether to keep the LR states that precedence cuts off.
    pub keep_unreachable: bool,
}

impl Method {
    /// The LALR(1) one, under an LL algorithm.
    pub fn automaton(self, grammar: &Grammar, analysis: &Analysis) -> Result<Automaton, TooLarge> {
        if self.keep_unreachable {
            Automaton::with_unreachable(grammar, analysis, self.algorithm)
        } else {
            Automaton::new(grammar, analysis, self.algorithm)
        }
    }

    /// `None` under an LR algorithm.
    pub fn ll_table(
        self,
        grammar: &Grammar,
        analysis: &Analysis,
        lalr: &Automaton,
    ) -> Result<Option<ll::Table>, Box<Diagnostic>> {
        if !self.algorithm.is_ll() {
            Ok(None)
        } else if self.rewrite {
            ll::Table::rewritten(grammar, analysis, lalr).map(Some)
        } else {
            Ok(Some(ll::Table::as_written(grammar)))
        }
    }
}
