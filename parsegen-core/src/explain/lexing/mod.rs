//! What only the tables can tell of how the lexer and the parser work together.

mod contextual;
mod deferred;
mod end;
mod read_ahead;

use crate::diagnostic::Diagnostic;
use crate::lower::Lowered;
use crate::syntax::Dialect;
use crate::tables::lr::Automaton;

/// Under an LL algorithm, `automaton` is the LALR(1) one.
pub fn check(lowered: &Lowered, automaton: &Automaton, is_ll: bool) -> Vec<Diagnostic> {
    if lowered.dialect == Dialect::Bison {
        return Vec::new();
    }
    let mut diagnostics = contextual::check(lowered, automaton);
    diagnostics.extend(read_ahead::check(lowered, automaton));
    diagnostics.extend(deferred::check(lowered, automaton));
    diagnostics.extend(end::check(&lowered.grammar, automaton, is_ll));
    diagnostics
}
