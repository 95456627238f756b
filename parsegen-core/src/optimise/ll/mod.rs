//! The LL(1) automaton as it runs.
//!
//! The textbook parser keeps single steps on its stack, and looks up one expansion at a time. Here a
//! state is a whole list of steps, the markers of no-ops are gone, and one look-up goes much further:
//!
//! ```text
//! sum  : term sum_tail ;     sum_tail  : '+' term sum_tail | %empty ;
//! term : 'n' term_tail ;     term_tail : '*' 'n' term_tail | %empty ;
//!
//! stack, top first     token   the textbook's look-ups, which become one move
//! sum                  'n'     expand sum, expand term, match 'n'
//! term_tail sum_tail   '+'     skip term_tail, expand sum_tail, match '+'
//! term_tail sum_tail   $end    skip term_tail, skip sum_tail
//! ```
//!
//! `explore` makes all the expansions that a token causes into one move. `lists` joins neighbouring
//! tails into one state, so that the move can pass them all. `encode` numbers the result.
//!
//! Invariant: the lists on the stack, joined, are the textbook parser's stack without those markers.

mod encode;
mod explore;
mod lists;

pub use encode::{Machine, Marker, Move, POP};
pub use explore::MOST_PUSHES;

use super::numbering::NoOps;
use crate::grammar::Grammar;
use crate::tables::ll::Table;

pub fn machine(grammar: &Grammar, no_ops: &NoOps, table: &Table) -> Machine {
    Machine::new(
        grammar,
        no_ops,
        table,
        &explore::graph(grammar, no_ops, table),
    )
}
