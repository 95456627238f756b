//! The LR automaton as it runs.
//!
//! 1. `defaults` makes each state's commonest reduction its default.
//! 2. `explore` builds a [`Graph`] of what is still reached once `unit_chains` has merged away the
//!    unit reductions that are no-ops, and states that can only reduce are fused into their entries.
//! 3. `encode` numbers and packs that graph into a [`Machine`].

mod defaults;
mod encode;
mod explore;
mod graph;
mod rivals;
mod unit_chains;

pub use encode::Machine;
pub use explore::graph;
pub use graph::{Goto, Graph, Instruction, NodeId};
pub use rivals::Rivals;

use super::numbering::NoOps;
use crate::grammar::Grammar;
use crate::tables::lr::Automaton;

pub fn machine(grammar: &Grammar, no_ops: &NoOps, automaton: &Automaton) -> Machine {
    Machine::new(grammar, &graph(grammar, no_ops, automaton))
}
