//! What an algorithm returns.

use parsegen_core::grammar::tree::{Forest, NodeId};
use parsegen_core::grammar::{Grammar, ProductionId, RuleId, TokenId};

use super::trace::Step;

pub struct Outcome {
    pub result: Result<Trees, Refusal>,
    /// In the order applied, as far as the parse got.
    pub productions: Vec<ProductionId>,
    /// Only if the task asked for it.
    pub trace: Option<Vec<Step>>,
    /// How many choices were undone, by an algorithm that can undo them.
    pub undone: Option<usize>,
}

/// The parse of an input that was accepted. A tree's leaves are the lexemes, in order.
pub struct Trees {
    pub forest: Forest,
    pub root: NodeId,
    /// A second tree, if Earley finds the input ambiguous, or a `%merge` joins two.
    pub other_root: Option<NodeId>,
}

impl Trees {
    pub(super) fn single(forest: Forest, root: NodeId) -> Self {
        Self {
            forest,
            root,
            other_root: None,
        }
    }
}

/// Where and why an input was not accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    /// Of the lexeme that the parser stopped at.
    pub index: usize,
    pub reason: Reason,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The lexeme cannot come next, and these tokens could.
    Unexpected { expected: Vec<TokenId> },
    /// The parser would never stop, because of how a conflict was resolved.
    Endless,
    /// A GLR parser found two readings of this many lexemes.
    Ambiguous { len: usize },
    /// A GLR parser passed its limit on work.
    TooAmbiguous,
    /// Earley's chart passed its limits.
    ChartTooLarge,
    /// Backtracking would never return from this rule.
    LeftRecursive(RuleId),
    /// Backtracking took this many steps, which is all that it was allowed.
    StepLimit(usize),
}

impl Reason {
    /// Lists the tokens that the parser `accepts`, with `$end` last.
    pub(super) fn unexpected(grammar: &Grammar, accepts: impl Fn(TokenId) -> bool) -> Self {
        let ordinary = grammar.tokens.ids().filter(|token| token.is_ordinary());
        let candidates = ordinary.chain([TokenId::END]);
        let expected = candidates.filter(|&token| accepts(token)).collect();
        Self::Unexpected { expected }
    }
}
