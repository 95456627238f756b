//! The LL(1) table's decisions as structured code: a function for each of the author's rules.
//!
//! `bodies` writes a function for each choice. `inline` folds the choices that rewriting made back
//! into their rules. `cycles` turns right recursion into loops, and `ladders` turns layers of
//! expressions into precedence climbing.
//!
//! Invariant of every step: the program reads tokens and makes reductions in the order in which the
//! table does. Only the calls between them change.

mod bodies;
mod cycles;
mod inline;
mod ladders;
mod program;
mod statement;
#[cfg(test)]
mod testing;

pub use program::{Decision, Ladder, Level, Program};
pub use statement::{Arm, Block, DecisionId, Match, Statement, calls};

use super::numbering::NoOps;
use crate::grammar::Grammar;
use crate::tables::ll::Table;

pub fn program(grammar: &Grammar, no_ops: &NoOps, table: &Table) -> Program {
    let mut program = bodies::one_for_each_choice(grammar, no_ops, table);
    program.drop_uncalled(&table.entries);
    inline::parts(&mut program, table);
    cycles::find(&mut program);
    ladders::find(&mut program, grammar);
    program.drop_uncalled(&table.entries);
    program
}
