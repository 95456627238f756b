//! Conflicts in the author's terms: whether they were expected, what causes them, and how to fix them.

mod advice;
mod causes;
mod evidence;
mod expect;
mod ll;
mod lr;
mod precedence;
mod search;

pub use evidence::{Derivation, Evidence, Example};
pub use ll::explain_ll;
pub use lr::explain_lr;
pub use precedence::idle_precedence;

use crate::diagnostic::Diagnostic;
use crate::grammar::{ProductionId, RuleId, TokenId};
use crate::tables::lr::StateId;

/// How much searching to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// No examples.
    Count,
    /// One example for each cause that is reported.
    Causes,
    /// An example for every conflict, expected ones too.
    Everything,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ConflictKind {
    ShiftReduce,
    ReduceReduce,
    FirstFirst,
    FirstFollow,
}

impl ConflictKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::ShiftReduce => "shift/reduce",
            Self::ReduceReduce => "reduce/reduce",
            Self::FirstFirst => "FIRST/FIRST",
            Self::FirstFollow => "FIRST/FOLLOW",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Place {
    State(StateId),
    Rule(RuleId),
}

#[derive(Clone, Debug)]
pub struct ExplainedConflict {
    pub kind: ConflictKind,
    pub place: Place,
    pub token: TokenId,
    /// For LR, those that could be reduced; for LL, those that could be chosen.
    pub productions: Vec<ProductionId>,
    pub evidence: Option<Evidence>,
}

#[derive(Clone, Debug, Default)]
pub struct Explanation {
    pub conflicts: Vec<ExplainedConflict>,
    pub diagnostics: Vec<Diagnostic>,
}

/// Causes past this many are listed without an example: fixing the first ones usually changes the rest.
const MOST_EXPLAINED: usize = 30;
