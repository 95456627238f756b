//! A conflict as it is reported, whichever algorithm has it.

use super::evidence::Evidence;
use crate::base::ids::IdVec;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, ProductionId, RuleId, TokenId};
use crate::id_type;
use crate::tables::lr::StateId;

/// Causes past this many are listed without an example: fixing the first ones usually changes the rest.
pub(super) const MOST_EXPLAINED: usize = 30;
/// Productions that one message points at.
pub(super) const MOST_MARKED: usize = 8;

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

#[derive(Clone, Debug, Default)]
pub struct Explanation {
    pub conflicts: Vec<ExplainedConflict>,
    pub diagnostics: Vec<Diagnostic>,
}

id_type!(pub ConflictId);

pub type Conflicts = IdVec<ConflictId, ExplainedConflict>;

#[derive(Clone, Debug)]
pub struct ExplainedConflict {
    pub kind: ConflictKind,
    pub place: Place,
    pub token: TokenId,
    /// For LR, those that could be reduced; for LL, those that could be chosen.
    pub productions: Vec<ProductionId>,
    pub evidence: Option<Evidence>,
}

impl ExplainedConflict {
    /// As Bison counts: a cell with three reductions is two conflicts.
    pub fn weight(&self) -> usize {
        match self.kind {
            ConflictKind::ReduceReduce => self.productions.len() - 1,
            _ => 1,
        }
    }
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

/// The tokens of a cause's conflicts, each once: `a`, `a and b`, `a, b and 3 more`.
pub(super) fn list_tokens(
    grammar: &Grammar,
    conflicts: &Conflicts,
    cause: &[ConflictId],
) -> String {
    const MOST: usize = 8;
    let mut seen = grammar.empty_token_set();
    let mut names = Vec::new();
    for token in cause.iter().map(|&id| conflicts[id].token) {
        if seen.insert(token) {
            names.push(grammar.tokens[token].name.clone());
        }
    }
    // "And 1 more" would save nothing.
    if names.len() > MOST + 1 {
        let more = names.split_off(MOST).len();
        names.push(format!("{more} more"));
    }
    in_prose(&names)
}

/// `a, b and c`.
pub(super) fn in_prose(names: &[String]) -> String {
    match names {
        [rest @ .., last] if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => names.concat(),
    }
}
