//! LL(1): the grammar rewritten for top-down parsing, its predict table, and its conflicts.
//!
//! Every production ends in a marker that means "reduce it now". Rewriting carries the markers
//! along, so they fire in the order in which an LR parser reduces, and actions need no change.

mod draft;
mod factor;
mod left_recursion;
mod moves;
mod precedence;
mod predict;

use draft::Draft;
pub use left_recursion::left_recursive_rules;

use crate::base::ids::{Id, IdVec};
use crate::diagnostic::Diagnostic;
use crate::grammar::analysis::Analysis;
use crate::grammar::{Grammar, ProductionId, RuleId, TokenId};
use crate::id_type;
use crate::tables::lr::Automaton;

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
    pub steps: Vec<Step>,
    /// The author's production that this is a part of. `None` where a left-recursive rule just ends.
    pub source: Option<ProductionId>,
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

/// A cell that more than one branch claims.
#[derive(Clone, Debug)]
pub struct Conflict {
    pub choice: ChoiceId,
    pub token: TokenId,
    /// The one taken comes first.
    pub claims: Vec<Claim>,
}

#[derive(Clone, Copy, Debug)]
pub struct Claim {
    pub branch: BranchId,
    /// The author's production to blame.
    pub production: Option<ProductionId>,
    /// The token starts the branch, rather than follows it.
    pub consumes: bool,
}

/// What to do to a grammar for reading or for another tool, where no action has to keep its place.
#[derive(Clone, Copy, Debug)]
pub struct Transform {
    pub left_recursion: bool,
    pub left_factor: bool,
}

impl Table {
    /// The textbook table, with precedence ignored.
    pub fn as_written(grammar: &Grammar) -> Self {
        predict::table(Draft::with_markers(grammar), None)
    }

    /// `lalr` is the grammar's LALR(1) automaton: precedence settles a choice only where it does there.
    pub fn rewritten(
        grammar: &Grammar,
        analysis: &Analysis,
        lalr: &Automaton,
    ) -> Result<Self, Box<Diagnostic>> {
        let mut draft = Draft::with_markers(grammar);
        left_recursion::remove(&mut draft)?;
        let moves = factor::common_prefixes(&mut draft)?;
        precedence::specialise(&mut draft, analysis, &moves)?;
        Ok(predict::table(draft, Some(lalr)))
    }

    pub fn cell(&self, choice: ChoiceId, token: TokenId) -> Option<&Cell> {
        let cells = &self.choices[choice].cells;
        Some(&cells[cells.binary_search_by_key(&token, |cell| cell.token).ok()?])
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
        let (ours, written) = (self.plain.productions.iter(), grammar.productions.iter());
        !ours
            .map(|it| (it.rule, &it.symbols))
            .eq(written.map(|it| (it.rule, &it.symbols)))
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

impl ChoiceId {
    pub fn of(rule: RuleId) -> Self {
        Self::new(rule.index())
    }

    /// Its rule in [`Table::plain`].
    pub fn rule(self) -> RuleId {
        RuleId::new(self.index())
    }
}

impl BranchId {
    /// Its production in [`Table::plain`].
    pub fn production(self) -> ProductionId {
        ProductionId::new(self.index())
    }
}

impl Step {
    pub fn choice(self) -> Option<ChoiceId> {
        match self {
            Self::Choice(choice) => Some(choice),
            _ => None,
        }
    }
}

/// A grammar with the same sentences. Its tokens keep their precedence, and its productions get the
/// `%prec` that makes it choose as before, unless that cannot be done.
pub fn transform(grammar: &Grammar, what: Transform) -> Result<Grammar, Box<Diagnostic>> {
    let is_done = |draft: &Draft<'_>| {
        !what.left_recursion || left_recursive_rules(&draft.finish().0).is_empty()
    };
    let rewrite = |draft: &mut Draft<'_>| {
        if what.left_recursion {
            left_recursion::remove(draft)
        } else {
            Ok(())
        }
    };
    let ranked = grammar
        .useful_productions()
        .any(|(id, _)| grammar.precedence(id).is_some());
    let mut draft = if ranked {
        Draft::with_markers(grammar)
    } else {
        Draft::new(grammar)
    };
    rewrite(&mut draft)?;
    if !is_done(&draft) {
        draft = Draft::new(grammar);
        left_recursion::expose(&mut draft)?;
        rewrite(&mut draft)?;
    }
    let moves = match what.left_factor {
        true => Some(factor::common_prefixes(&mut draft)?),
        false => None,
    };
    if draft.has_markers {
        let moves = moves.map_or_else(|| moves::AllMoves::new(&draft), Ok)?;
        precedence::specialise(&mut draft, &Analysis::new(grammar), &moves)?;
    }
    let mut plain = draft.finish().0;
    if !draft.has_markers {
        plain.tokens.iter_mut().for_each(|it| it.precedence = None);
    }
    Ok(plain)
}
