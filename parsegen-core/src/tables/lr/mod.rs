//! The LR family: textbook automata, and their conflicts as Bison counts them.
//!
//! Every algorithm starts from the LR(0) states. A state of a larger automaton is a copy of one of
//! those, its *core*, with lookaheads of its own. A *cell* is a state and a token; one that several
//! actions claim is *contested*, and is a conflict unless precedence settles it.

mod automaton;
mod conflict;
mod flow;
mod ielr;
mod item;
mod lalr;
mod lr0;
mod lr1;
mod places;
mod precedence;
mod size;
mod slr;
mod state;
#[cfg(test)]
pub(crate) mod testing;

pub use automaton::Automaton;
pub use conflict::Conflict;
pub use item::Item;
pub use places::{Places, Want};
pub use precedence::Resolved;
pub use size::TooLarge;
pub use state::{Action, Reduction, State, StateId, predecessors};

use crate::Algorithm;
use crate::grammar::Grammar;
use crate::grammar::analysis::Analysis;

impl Automaton {
    /// An LL algorithm gets the LALR(1) automaton.
    pub fn new(
        grammar: &Grammar,
        analysis: &Analysis,
        algorithm: Algorithm,
    ) -> Result<Self, TooLarge> {
        let mut automaton = Self::with_unreachable(grammar, analysis, algorithm)?;
        automaton.drop_unreachable(grammar);
        Ok(automaton)
    }

    /// Keeps the states that precedence cut off.
    pub fn with_unreachable(
        grammar: &Grammar,
        analysis: &Analysis,
        algorithm: Algorithm,
    ) -> Result<Self, TooLarge> {
        let mut states = lr0::build(grammar)?;
        match algorithm {
            Algorithm::Lr0 => slr::reduce_on_every_token(grammar, &mut states),
            Algorithm::Slr1 => slr::reduce_on_follow(grammar, analysis, &mut states),
            Algorithm::Lalr1 | Algorithm::Ll1 | Algorithm::Descent => {
                lalr::set_lookaheads(grammar, analysis, &mut states);
            }
            Algorithm::Ielr1 => states = ielr::build(grammar, analysis, states)?,
            Algorithm::Lr1 => states = lr1::build(grammar, analysis, &states)?,
        }
        let resolved = precedence::apply(grammar, &mut states);
        let conflicts = conflict::contested_cells(grammar, &states);
        Ok(Self {
            states,
            conflicts,
            resolved,
        })
    }
}
