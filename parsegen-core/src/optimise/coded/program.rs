//! The code of an LR automaton, before it is Rust.

use crate::base::sorted::SortedMap;
use crate::grammar::{RuleId, TokenId};
use crate::optimise::ReductionId;
use crate::optimise::lr::NodeId;

pub struct Program {
    pub places: SortedMap<Place, Step>,
}

/// Where a jump can lead.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Node(NodeId),
    /// Its last symbol is on top. For an empty production, that is its rule.
    Reduction(ReductionId),
}

/// What is known of whether the next token has been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lookahead {
    Unread,
    Read,
    Either,
}

pub enum Step {
    /// Makes room on the stack, and acts on the next token. With no arms it may need none.
    Act {
        node: NodeId,
        /// `Read` too if it needs none.
        lookahead: Lookahead,
        arms: Vec<Arm>,
        default: Box<Step>,
    },
    /// `token` is one of those that lead here. If there are others, none is kept.
    Shift {
        node: NodeId,
        token: TokenId,
        then: Box<Step>,
    },
    /// Pushes the node, before an empty production is reduced.
    Cover {
        node: NodeId,
        then: Box<Step>,
    },
    Reduce {
        reduction: ReductionId,
        /// From under the top, which the rule replaces.
        pops: usize,
        then: Box<Step>,
    },
    /// Goes on by the state under the top.
    Goto {
        arms: Vec<GotoArm>,
        default: Box<Step>,
    },
    /// Jumps to the place that the goto table gives.
    LookUp(RuleId),
    Jump(Place),
    Accept,
    Refuse,
}

pub struct Arm {
    pub tokens: Vec<TokenId>,
    pub step: Step,
}

pub struct GotoArm {
    pub from: Vec<NodeId>,
    pub step: Step,
}

impl Step {
    /// Calls `visit` with this step and all that follow it.
    pub fn walk(&self, visit: &mut impl FnMut(&Self)) {
        visit(self);
        match self {
            Self::Act { arms, default, .. } => {
                arms.iter().for_each(|arm| arm.step.walk(visit));
                default.walk(visit);
            }
            Self::Goto { arms, default } => {
                arms.iter().for_each(|arm| arm.step.walk(visit));
                default.walk(visit);
            }
            Self::Shift { then, .. } | Self::Cover { then, .. } | Self::Reduce { then, .. } => {
                then.walk(visit);
            }
            Self::LookUp(_) | Self::Jump(_) | Self::Accept | Self::Refuse => {}
        }
    }
}

impl Program {
    /// The node of each step that may have to read a token.
    pub fn readers(&self) -> Vec<NodeId> {
        let mut readers = Vec::new();
        for start in self.places.values() {
            start.walk(&mut |step| match step {
                Step::Act {
                    node, lookahead, ..
                } if *lookahead != Lookahead::Read => readers.push(*node),
                _ => {}
            });
        }
        readers
    }
}
