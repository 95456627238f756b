//! LL(1): the grammar rewritten for top-down parsing, its predict table, and its conflicts.
//!
//! Every production ends in a marker that means "reduce it now". Rewriting carries the markers
//! along, so they fire in the order in which an LR parser reduces, and actions need no change.

use crate::grammar::{ProductionId, RuleId, TokenId};
use crate::id_type;
use crate::ids::IdVec;

id_type!(
    /// A rule of the rewritten grammar: one decision. The first ones number as their `RuleId`s do.
    pub ChoiceId
);
id_type!(
    /// A production of the rewritten grammar. Where nothing was rewritten, it numbers as its `ProductionId`.
    pub BranchId
);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Step {
    Token(TokenId),
    Choice(ChoiceId),
    /// The marker of one of the author's productions.
    Reduce(ProductionId),
}

#[derive(Clone, Debug)]
pub struct Branch {
    pub choice: ChoiceId,
    pub steps: Vec<Step>,
}

/// One filled cell of the predict table.
#[derive(Clone, Debug)]
pub struct Cell {
    pub token: TokenId,
    /// `None` where `%nonassoc` makes the token an error.
    pub taken: Option<BranchId>,
    /// The unresolved rivals of `taken`.
    pub rivals: Vec<BranchId>,
}

#[derive(Clone, Debug)]
pub struct Choice {
    /// Unique. The author's name, or an identifier made from it.
    pub name: String,
    /// The author's rule that this is, or is a part of.
    pub origin: RuleId,
    /// Empty if nothing leads here any more.
    pub branches: Vec<BranchId>,
    /// Sorted by token. No defaults: an empty branch is listed under its FOLLOW tokens.
    pub cells: Vec<Cell>,
    /// The branch that the table takes to derive nothing, if the choice is nullable.
    pub empty_branch: Option<BranchId>,
}

#[derive(Clone, Debug)]
pub struct Table {
    pub choices: IdVec<ChoiceId, Choice>,
    pub branches: IdVec<BranchId, Branch>,
    /// Where parsing starts for each of `Grammar::entries()`. `$end` follows; no `$accept` marker does.
    pub entries: Vec<ChoiceId>,
}
