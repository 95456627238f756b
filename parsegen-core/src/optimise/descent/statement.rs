//! The small language that descent functions are written in, and walks over it.

use crate::grammar::{ProductionId, TokenId};
use crate::id_type;
use crate::tables::ll::ChoiceId;

id_type!(
    /// What one `match` would have taken, which a syntax error must know.
    pub DecisionId
);

pub type Block = Vec<Statement>;

#[derive(Clone)]
pub enum Statement {
    /// Takes the token that the enclosing arm matched.
    Take(TokenId),
    /// Takes the token, or fails if another is next.
    Expect(TokenId),
    Reduce(ProductionId),
    Call(ChoiceId),
    Match(Match),
    /// Runs `body` once, and again at each `Continue` with this label.
    Loop {
        label: ChoiceId,
        body: Block,
    },
    Continue(ChoiceId),
    /// Goes on in a function of the same cycle, and does not come back.
    TailCall {
        callee: ChoiceId,
        /// The reductions to make once the cycle has ended, before those deferred earlier.
        deferred: Vec<ProductionId>,
    },
}

/// A choice by the next token.
#[derive(Clone)]
pub struct Match {
    pub decision: DecisionId,
    pub arms: Vec<Arm>,
    /// For any other token. With none, that is an error.
    pub default: Option<Block>,
}

#[derive(Clone)]
pub struct Arm {
    pub tokens: Vec<TokenId>,
    pub body: Block,
}

impl Statement {
    /// The blocks directly inside it.
    fn blocks(&self) -> Vec<&Block> {
        match self {
            Self::Match(Match { arms, default, .. }) => {
                arms.iter().map(|arm| &arm.body).chain(default).collect()
            }
            Self::Loop { body, .. } => vec![body],
            _ => Vec::new(),
        }
    }

    pub(super) fn blocks_mut(&mut self) -> Vec<&mut Block> {
        match self {
            Self::Match(Match { arms, default, .. }) => arms
                .iter_mut()
                .map(|arm| &mut arm.body)
                .chain(default)
                .collect(),
            Self::Loop { body, .. } => vec![body],
            _ => Vec::new(),
        }
    }
}

/// The callee of every call and tail call in `block`, at any depth.
pub fn calls(block: &[Statement]) -> Vec<ChoiceId> {
    let mut callees = Vec::new();
    for statement in block {
        if let Statement::Call(callee) | Statement::TailCall { callee, .. } = *statement {
            callees.push(callee);
        }
        for inner in statement.blocks() {
            callees.extend(calls(inner));
        }
    }
    callees
}

/// How deep blocks lie inside `block`.
pub(super) fn nesting(block: &[Statement]) -> usize {
    let inner = block.iter().flat_map(Statement::blocks);
    inner.map(|inner| 1 + nesting(inner)).max().unwrap_or(0)
}

/// A call that only reductions follow, up to the end of its function.
pub(super) struct LastCall<'a> {
    pub callee: ChoiceId,
    pub reductions: &'a [ProductionId],
}

/// Offers each last call in a function's `body` to `replace`. What that gives stands for the call
/// and its reductions, and must not run on into the statements after it.
pub(super) fn replace_last_calls(
    body: &mut Block,
    mut replace: impl FnMut(LastCall<'_>) -> Option<Statement>,
) {
    replace_in(body, &[], &mut replace);
}

/// `outer` are the reductions that follow `block` in the blocks around it.
fn replace_in(
    block: &mut Block,
    outer: &[ProductionId],
    replace: &mut dyn FnMut(LastCall<'_>) -> Option<Statement>,
) {
    let mut reductions = outer.to_vec();
    for at in (0..block.len()).rev() {
        match block[at] {
            Statement::Reduce(production) => {
                reductions.insert(0, production);
                continue;
            }
            Statement::Call(callee) => {
                if let Some(replacement) = replace(LastCall {
                    callee,
                    reductions: &reductions,
                }) {
                    block.truncate(at);
                    block.push(replacement);
                }
            }
            _ => {
                for inner in block[at].blocks_mut() {
                    replace_in(inner, &reductions, replace);
                }
            }
        }
        return;
    }
}
