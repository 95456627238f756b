//! An LR automaton as code, for `%backend code`.
//!
//! The code is one `match` in a loop, with an arm for each *place*. From a place it runs straight
//! on for as long as it can, and on the way it comes to know the top of the stack. So many a goto
//! needs no look at the stack, and the backend can keep values in locals. In JSON, for the state
//! after some members of an object:
//!
//! ```text
//! members:  ','  shift
//!                STRING  shift
//!                        ':'  shift
//!                             NUMBER  shift, reduce to a value, reduce to members, jump to members
//!                             '{'     shift, jump to the state after '{'
//!           '}'  shift, reduce to a value, and go on by the state below
//! ```
//!
//! States and reductions are copied to where they are entered, as far as the size of the whole allows.

mod planner;
mod program;

pub use program::{Arm, GotoArm, Lookahead, Place, Program, Step};

use super::lr::Graph;
use crate::grammar::{Grammar, TokenId};

/// A larger parser gets fewer copies, since they crowd the processor's cache of code, and rustc's
/// time grows faster than a function's size. Past the last, code was no faster than tables.
const ALLOWANCES: [Allowance; 2] = [
    Allowance {
        ways_in: 2,
        copies: 4,
        steps: 400,
    },
    Allowance {
        ways_in: 1,
        copies: 1,
        steps: 600,
    },
];

#[derive(Clone, Copy)]
struct Allowance {
    /// A state with no more ways in is written where it is shifted to.
    ways_in: usize,
    /// How many reductions in a row are written where they are made.
    copies: usize,
    /// In the whole program.
    steps: usize,
}

/// `None` if the automaton is too large. A token that `is_kept` has a value or a span to keep.
pub fn program(
    grammar: &Grammar,
    graph: &Graph,
    is_kept: &dyn Fn(TokenId) -> bool,
) -> Option<Program> {
    let plan = |allowance| planner::plan(grammar, graph, is_kept, allowance);
    ALLOWANCES.into_iter().find_map(plan)
}
