//! Lists the conflicts of a table, as they are counted and reported.

use std::collections::HashSet;

use super::conflict::{ConflictId, ConflictKind, Conflicts, ExplainedConflict, Place};
use crate::base::ids::IdVec;
use crate::grammar::ProductionId;
use crate::tables::ll;
use crate::tables::lr::Automaton;

pub(super) fn of_tables(automaton: &Automaton, table: Option<&ll::Table>) -> Conflicts {
    match table {
        Some(table) => of_ll_table(table),
        None => of_automaton(automaton),
    }
}

/// A cell with a shift and several reductions has a conflict of each kind.
pub(super) fn of_automaton(automaton: &Automaton) -> Conflicts {
    let mut conflicts = Conflicts::new();
    for cell in &automaton.conflicts {
        let conflict = |kind| ExplainedConflict {
            kind,
            place: Place::State(cell.state),
            token: cell.token,
            productions: cell.reductions.clone(),
            evidence: None,
        };
        if cell.shift {
            conflicts.push(conflict(ConflictKind::ShiftReduce));
        }
        if cell.reductions.len() > 1 {
            conflicts.push(conflict(ConflictKind::ReduceReduce));
        }
    }
    conflicts
}

/// One conflict for each of [`distinct_cells`].
pub(super) fn of_ll_table(table: &ll::Table) -> Conflicts {
    let conflict = |cell: &&ll::Conflict| {
        let kind = match &cell.claims[..] {
            [taken, rival, ..] if taken.consumes && !rival.consumes => ConflictKind::FirstFollow,
            _ => ConflictKind::FirstFirst,
        };
        let mut productions: Vec<_> = cell
            .claims
            .iter()
            .filter_map(|claim| claim.production)
            .collect();
        productions.dedup();
        ExplainedConflict {
            kind,
            place: Place::Rule(table.choices[cell.choice].origin),
            token: cell.token,
            productions,
            evidence: None,
        }
    };
    distinct_cells(table).iter().map(conflict).collect()
}

/// Rewriting copies rules, and with them their conflicts. These are the first of each.
pub(super) fn distinct_cells(table: &ll::Table) -> IdVec<ConflictId, &ll::Conflict> {
    let mut seen = HashSet::new();
    let is_new = |cell: &&ll::Conflict| seen.insert((cell.token, written_claims(cell)));
    table.conflicts.iter().filter(is_new).collect()
}

/// A claim in the author's terms, whichever branch of the rewritten grammar makes it.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct WrittenClaim {
    production: Option<ProductionId>,
    consumes: bool,
}

pub(super) fn written_claims(cell: &ll::Conflict) -> Vec<WrittenClaim> {
    let written = |claim: &ll::Claim| WrittenClaim {
        production: claim.production,
        consumes: claim.consumes,
    };
    cell.claims.iter().map(written).collect()
}
