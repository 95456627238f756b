//! The LR family: textbook automata, and their conflicts as Bison counts them.

use crate::grammar::{ProductionId, Resolution, RuleId, Symbol, TokenId, TokenSet};
use crate::id_type;
use crate::ids::IdVec;

id_type!(pub StateId);

/// A production with `dot` of its symbols read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub production: ProductionId,
    pub dot: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    Shift(StateId),
    Reduce(ProductionId),
    Accept,
    /// Made by `%nonassoc`.
    Error,
}

#[derive(Clone, Debug)]
pub struct Reduction {
    /// An `$accept` production here stands for accepting on `$end`.
    pub production: ProductionId,
    pub lookahead: TokenSet,
}

/// A state after precedence has had its say. What still overlaps is a conflict: a cell takes its
/// error, else its shift or accept, else its earliest reduction.
#[derive(Clone, Debug)]
pub struct State {
    /// What is read to get here; `None` in a start state.
    pub symbol: Option<Symbol>,
    /// Sorted.
    pub kernel: Vec<Item>,
    /// Sorted by token.
    pub shifts: Vec<(TokenId, StateId)>,
    /// Sorted by rule.
    pub gotos: Vec<(RuleId, StateId)>,
    /// Sorted by production.
    pub reductions: Vec<Reduction>,
    /// The cells that `%nonassoc` made errors, sorted.
    pub errors: Vec<TokenId>,
}

/// One cell that more than one action claims.
#[derive(Clone, Debug)]
pub struct Conflict {
    pub state: StateId,
    pub token: TokenId,
    pub shift: bool,
    pub reductions: Vec<ProductionId>,
}

/// One shift/reduce choice that precedence settled.
#[derive(Clone, Copy, Debug)]
pub struct Resolved {
    pub state: StateId,
    pub token: TokenId,
    pub production: ProductionId,
    pub resolution: Resolution,
}

#[derive(Clone, Debug)]
pub struct Automaton {
    /// State `i` is the start state of `Grammar::entries()[i]`.
    pub states: IdVec<StateId, State>,
    pub conflicts: Vec<Conflict>,
    pub resolved: Vec<Resolved>,
}
