//! IELR(1), after Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser
//! tables for non-LR(1) grammars with conflict resolution" (2010).
//!
//! LALR(1) merges all the canonical states of a core, which can change what wins in a cell. IELR(1)
//! keeps apart just those that would. The invariant: wherever a canonical state has an action for a
//! token, the state that it is merged into takes the same one.
//!
//! ```text
//! s : 'a' x 'c' | 'a' y 'd' | 'b' x 'd' | 'b' y 'c' ;
//! x : 'e' ;
//! y : 'e' ;
//! ```
//!
//! LALR(1) has one state for `{x: 'e' •, y: 'e' •}`, where both reductions claim `'c'` and `'d'`.
//!
//! 1. [`annotate`] traces each contested cell back to the kernel lookaheads that put a reduction in
//!    it. For `'c'`, it notes on that state: `x` is there if the first kernel item has `'c'`, and `y`
//!    if the second has. One state earlier nothing is left to chance, so the trace stops.
//! 2. [`split`] sends lookaheads through the automaton again. After `'a' 'e'` only the first item has
//!    `'c'`, so `x` wins; after `'b' 'e'`, `y` does. One state cannot do both, so it is copied.
//! 3. The LALR(1) lookaheads of the split automaton are the result.
//!
//! Unlike the paper, the lookaheads that a state always generates come from FIRST sets, not from a
//! walk over its successors.

mod annotate;
mod annotation;
mod kernels;
mod split;

use super::conflict::contested_cells;
use super::flow::flows;
use super::lalr;
use super::size::TooLarge;
use super::state::States;
use crate::grammar::Grammar;
use crate::grammar::analysis::Analysis;

pub(super) fn build(
    grammar: &Grammar,
    analysis: &Analysis,
    mut cores: States,
) -> Result<States, TooLarge> {
    lalr::set_lookaheads(grammar, analysis, &mut cores);
    let cells = contested_cells(grammar, &cores);
    if cells.is_empty() {
        return Ok(cores);
    }
    let flows = flows(grammar, analysis, &cores);
    let annotations = annotate::annotate(grammar, &cores, &flows, cells.into())?;
    let mut states = split::split(grammar, &cores, &flows, &annotations)?;
    lalr::set_lookaheads(grammar, analysis, &mut states);
    Ok(states)
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use crate::Algorithm::{Ielr1, Lalr1};
    use crate::tables::lr::testing::{NOT_LALR, reductions};

    #[test]
    fn a_state_is_split_where_merging_makes_a_conflict() {
        assert_snapshot!(reductions(NOT_LALR, Ielr1, "x y"), @r"
        x: 'e' on 'c', y: 'e' on 'd'
        x: 'e' on 'd', y: 'e' on 'c'
        ");
    }

    /// Under LALR(1), `%left` has `x: 'a'` reduced on `'a'` even after `'b'`, where no `'a'` can follow `x`.
    #[test]
    fn a_state_is_split_where_merging_misapplies_precedence() {
        let text = "%left 'a' %% s : 'a' x 'a' | 'b' x 'b' ; x : 'a' | 'a' 'a' ;";
        assert_snapshot!(reductions(text, Lalr1, "x"), @"x: 'a' on 'a' 'b'");
        assert_snapshot!(reductions(text, Ielr1, "x"), @r"
        x: 'a' on 'a'
        x: 'a' 'a' on 'a' 'b'
        x: 'a' on 'b'
        ");
    }

    #[test]
    fn a_conflict_that_every_context_has_splits_nothing() {
        let text = "%% s : '(' e ')' | '[' e ']' ; e : e '+' e | 'n' ;";
        assert_eq!(reductions(text, Ielr1, "e"), reductions(text, Lalr1, "e"));
    }
}
