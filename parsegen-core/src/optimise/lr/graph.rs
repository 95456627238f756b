//! The optimised LR automaton, before it is turned into numbers.

use crate::base::ids::IdVec;
use crate::grammar::{RuleId, Symbol, TokenId};
use crate::id_type;
use crate::optimise::endings::{Ending, Site};
use crate::optimise::numbering::{ReductionId, Reductions};
use crate::optimise::row::{Cell, Row};

id_type!(
    /// A state of the optimised automaton. It stands for one textbook state, or for several merged.
    pub NodeId
);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    /// Shift, or go, to this node.
    Enter(NodeId),
    /// Shift or go, and reduce at once: the state between could do nothing else.
    EnterAndReduce(ReductionId),
    Reduce(ReductionId),
    Error,
    Accept,
}

#[derive(Clone, Copy, Debug)]
pub struct Goto {
    pub from: NodeId,
    /// `Enter` or `EnterAndReduce`.
    pub instruction: Instruction,
}

pub struct Graph {
    /// One for each of `Grammar::entries()`.
    pub starts: Vec<NodeId>,
    pub actions: IdVec<NodeId, Row<TokenId, Instruction>>,
    /// A rule that no reduction makes any more has none.
    pub gotos: IdVec<RuleId, Vec<Goto>>,
    pub reductions: Reductions,
    pub endings: IdVec<NodeId, Vec<Ending>>,
    pub sites: IdVec<NodeId, Site>,
    /// One that leads to each node, other than a start.
    pub symbols: IdVec<NodeId, Option<Symbol>>,
    /// What a GLR parser does where `actions` has an error in place of a conflict.
    pub rivals: IdVec<NodeId, Vec<Cell<TokenId, Instruction>>>,
}

impl Graph {
    /// Whether the node must see the next token to know what to do.
    pub fn needs_token(&self, node: NodeId) -> bool {
        let row = &self.actions[node];
        !(row.cells.is_empty() && matches!(row.default, Instruction::Reduce(_)))
    }
}
