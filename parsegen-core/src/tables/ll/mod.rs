//! LL(1): the grammar rewritten for top-down parsing, its predict table, and its conflicts.
//!
//! Every production ends in a *marker*, a step that means "reduce it now". Rewriting treats markers
//! as tokens and carries them along. With `#1` for the marker of production 1:
//!
//! ```text
//! sum : sum '+' 'n' #1      becomes      sum      : 'n' #2 sum_tail ;
//!     | 'n' #2 ;                         sum_tail : '+' 'n' #1 sum_tail | %empty ;
//! ```
//!
//! Invariant: each rule still derives the same strings of tokens and markers. So markers fire in the
//! order in which an LR parser reduces, and actions need no change.
//!
//! A rule of the rewritten grammar is a *choice*, and a production of it a *branch*, to tell them
//! from the author's.
//!
//! The passes work on a `Draft`, in this order:
//!
//! | Pass | Afterwards |
//! |---|---|
//! | `left_recursion` | No choice begins with itself, unless behind something that can be empty |
//! | `factor` | No two branches of a choice begin with the same step |
//! | `operands` | An operand that could either go on or end knows which production it ends |
//! | `predict`, with `precedence` | Each cell has one branch to take, and its rivals are conflicts |

mod branch;
mod draft;
mod empty_prefixes;
mod factor;
mod left_corners;
mod left_recursion;
mod operands;
mod plain;
mod precedence;
mod predict;
mod sets;
mod table;
#[cfg(test)]
mod testing;
mod transform;

pub use branch::{Branch, BranchId, ChoiceId, Step};
use draft::Draft;
pub use left_corners::left_recursive_rules;
pub use table::{Cell, Choice, Claim, Conflict, Table};
pub use transform::{Transform, transform};

use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::grammar::analysis::Analysis;
use crate::tables::lr::Automaton;

impl Table {
    /// The textbook table, with precedence ignored.
    pub fn as_written(grammar: &Grammar) -> Self {
        predict::table(&Draft::with_markers(grammar), None)
    }

    /// `lalr` is the grammar's LALR(1) automaton: precedence settles a choice only where it does there.
    pub fn rewritten(
        grammar: &Grammar,
        analysis: &Analysis,
        lalr: &Automaton,
    ) -> Result<Self, Box<Diagnostic>> {
        let mut draft = Draft::with_markers(grammar);
        left_recursion::remove(&mut draft)?;
        let sets = factor::common_prefixes(&mut draft)?;
        operands::specialise(&mut draft, analysis, &sets)?;
        Ok(predict::table(&draft, Some(lalr)))
    }
}
