//! The finished predict table.

use super::branch::{Branch, BranchId, ChoiceId};
use crate::base::ids::IdVec;
use crate::grammar::{Grammar, Production, ProductionId, RuleId, TokenId};

#[derive(Clone, Debug)]
pub struct Table {
    pub choices: IdVec<ChoiceId, Choice>,
    pub branches: IdVec<BranchId, Branch>,
    /// Where parsing starts for each of `Grammar::entries()`. `$end` follows; no `$accept` marker does.
    pub entries: Vec<ChoiceId>,
    /// The choices and branches without their markers, numbered alike.
    pub plain: Grammar,
    pub conflicts: Vec<Conflict>,
    /// Cells that precedence settled.
    pub resolved: usize,
    /// The author's rules that still begin with themselves, behind something that can be empty.
    pub left_recursive: Vec<RuleId>,
}

/// One row of the table.
#[derive(Clone, Debug)]
pub struct Choice {
    /// The author's rule that this is, or is a part of.
    pub origin: RuleId,
    /// It is a tail or a remainder, and not the whole rule or a copy of it.
    pub is_part: bool,
    /// Empty if nothing leads here any more.
    pub branches: Vec<BranchId>,
    /// Sorted by token. No defaults: an empty branch is listed under its FOLLOW tokens.
    pub cells: Vec<Cell>,
    /// The branch that the table takes to derive nothing, if the choice is nullable.
    pub empty_branch: Option<BranchId>,
}

/// One filled cell of the table.
#[derive(Clone, Debug)]
pub struct Cell {
    pub token: TokenId,
    /// `None` where `%nonassoc` makes the token an error.
    pub taken: Option<BranchId>,
    /// The unresolved rivals of `taken`.
    pub rivals: Vec<BranchId>,
}

/// A cell that more than one branch claims.
#[derive(Clone, Debug)]
pub struct Conflict {
    pub choice: ChoiceId,
    pub token: TokenId,
    /// The one taken comes first.
    pub claims: Vec<Claim>,
}

/// A branch that a token predicts.
#[derive(Clone, Copy, Debug)]
pub struct Claim {
    pub branch: BranchId,
    /// The author's production to blame.
    pub production: Option<ProductionId>,
    /// The token starts the branch, rather than follows it.
    pub consumes: bool,
}

impl Table {
    pub fn cell(&self, choice: ChoiceId, token: TokenId) -> Option<&Cell> {
        let cells = &self.choices[choice].cells;
        let at = cells.binary_search_by_key(&token, |cell| cell.token).ok()?;
        Some(&cells[at])
    }

    /// The branch that a running parser takes, with defaults. `None` is a syntax error.
    pub fn branch_or_default(&self, choice: ChoiceId, token: TokenId) -> Option<BranchId> {
        match self.cell(choice, token) {
            Some(cell) => cell.taken,
            None => self.choices[choice].default_branch(),
        }
    }

    pub fn name(&self, choice: ChoiceId) -> &str {
        &self.plain.rules[choice.rule()].name
    }

    /// Whether rewriting changed anything.
    pub fn is_rewritten(&self, grammar: &Grammar) -> bool {
        let ours = &self.plain.productions;
        let differ =
            |(a, b): (&Production, &Production)| a.rule != b.rule || a.symbols != b.symbols;
        ours.len() != grammar.productions.len()
            || ours.iter().zip(grammar.productions.iter()).any(differ)
    }

    pub fn is_ll1(&self) -> bool {
        self.conflicts.is_empty() && self.left_recursive.is_empty()
    }
}

impl Choice {
    /// The branch to take on a token that has no cell. A wrong token is still found before it is shifted.
    pub fn default_branch(&self) -> Option<BranchId> {
        match self.branches[..] {
            [only] => Some(only),
            _ => self.empty_branch,
        }
    }
}
