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
//! A state is written where it is shifted to if nothing else leads to it. Reductions are copied to
//! where they are made, as far as the size of the whole allows.

mod planner;
mod program;

pub use program::{Arm, GotoArm, Lookahead, Place, Program, Step};

use super::lr::Graph;
use crate::grammar::{Grammar, TokenId};

/// How many reductions in a row are copied, and up to how many steps in all. rustc's time grows
/// faster than a function's size, so a larger parser gets fewer copies.
const ALLOWANCES: [Allowance; 3] = [
    Allowance {
        copies: 4,
        steps: 600,
    },
    Allowance {
        copies: 1,
        steps: 3_000,
    },
    Allowance {
        copies: 0,
        steps: 12_000,
    },
];

#[derive(Clone, Copy)]
struct Allowance {
    copies: usize,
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
