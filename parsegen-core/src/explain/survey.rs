//! The conflicts of a grammar that is only being tried, and how to compare them with another's.
//!
//! A change renumbers states and productions, so conflicts are compared by their kind, their token,
//! and where their productions are written.

use super::conflict::{ConflictKind, Conflicts, ExplainedConflict};
use super::{expect, list};
use crate::Algorithm;
use crate::grammar::analysis::Analysis;
use crate::grammar::{Grammar, ProductionId, RuleKind, TokenId};
use crate::source::Loc;
use crate::tables::Method;
use crate::tables::lr::Automaton;

/// A state, a production or an LL(1) cell takes about as long to make as this many transitions.
pub(super) const ROW_WORK: usize = 20;

pub struct Survey {
    algorithm: Algorithm,
    pub analysis: Analysis,
    /// The LALR(1) one, under an LL algorithm.
    pub automaton: Automaton,
    pub conflicts: Conflicts,
    /// Roughly what building the tables took, in transitions.
    pub work: usize,
}

impl Survey {
    /// `None` if the tables cannot be built.
    pub fn new(grammar: &Grammar, method: Method) -> Option<Self> {
        let analysis = Analysis::new(grammar);
        let automaton = method.automaton(grammar, &analysis).ok()?;
        let table = method.ll_table(grammar, &analysis, &automaton).ok()?;
        let mut work = ROW_WORK * grammar.productions.len();
        for state in automaton.states.iter() {
            work += ROW_WORK + state.shifts.len() + state.gotos.len();
        }
        for choice in table.iter().flat_map(|table| table.choices.iter()) {
            work += ROW_WORK * choice.cells.len();
        }
        Some(Self {
            algorithm: method.algorithm,
            conflicts: list::of_tables(&automaton, table.as_ref()),
            analysis,
            automaton,
            work,
        })
    }

    /// Whether `grammar`, whose survey this is, expects exactly these conflicts.
    pub fn is_accepted(&self, grammar: &Grammar) -> bool {
        let audit = expect::audit(grammar, self.algorithm, &self.conflicts);
        audit.open.is_empty() && audit.errors.is_empty()
    }
}

/// One production's part in a conflict.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Party {
    kind: ConflictKind,
    token: TokenId,
    pub written_at: Loc,
    /// An alternative that is only `x?` is written in the same place as that sugar.
    rule_kind: RuleKind,
}

/// In the order of the conflict's productions.
pub fn parties(grammar: &Grammar, conflict: &ExplainedConflict) -> Vec<Party> {
    let party = |&production: &ProductionId| Party {
        kind: conflict.kind,
        token: conflict.token,
        written_at: grammar.productions[production].loc,
        rule_kind: grammar.rule_of(production).kind,
    };
    conflict.productions.iter().map(party).collect()
}
