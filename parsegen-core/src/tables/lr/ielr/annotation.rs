//! What a state's kernel lookaheads decide about the contested cells that lie ahead of it.

use crate::base::ids::IdVec;
use crate::grammar::{Grammar, ProductionId};
use crate::id_type;
use crate::tables::lr::conflict::Conflict;
use crate::tables::lr::flow::{KernelIndex, Lookaheads};
use crate::tables::lr::precedence::{Winner, winner};
use crate::tables::lr::state::StateId;

id_type!(
    /// A contested cell of the LALR(1) automaton.
    pub CellId
);

pub(super) struct Annotations {
    pub cells: IdVec<CellId, Conflict>,
    pub by_core: IdVec<StateId, Vec<Annotation>>,
}

/// One cell, as seen from one state along one path.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Annotation {
    pub cell: CellId,
    /// One for each of the cell's reductions.
    pub contributions: Vec<Contribution>,
}

/// When the annotated state puts one reduction in the cell.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Contribution {
    Always,
    Never,
    /// If one of these kernel items has the cell's token in its lookahead.
    Through(Vec<KernelIndex>),
}

impl Annotations {
    /// What wins in the cell. Of a reduction that depends on kernel items, `is_present` is asked.
    fn winner(
        &self,
        grammar: &Grammar,
        annotation: &Annotation,
        is_present: impl Fn(ProductionId, &[KernelIndex]) -> bool,
    ) -> Option<Winner> {
        let cell = &self.cells[annotation.cell];
        let mut present = Vec::new();
        for (&production, contribution) in cell.reductions.iter().zip(&annotation.contributions) {
            match contribution {
                Contribution::Always => present.push(production),
                Contribution::Through(items) if is_present(production, items) => {
                    present.push(production)
                }
                Contribution::Through(_) | Contribution::Never => {}
            }
        }
        winner(grammar, cell, &present)
    }

    /// Whether the cell has one winner whatever lookaheads the state has, so that there is no need
    /// to split it. Having none counts as different: the states ahead must still learn which it is.
    pub fn is_split_stable(&self, grammar: &Grammar, annotation: &Annotation) -> bool {
        let with_all = self.winner(grammar, annotation, |_, _| true);
        let with_none = self.winner(grammar, annotation, |_, _| false);
        let with_only = |only| self.winner(grammar, annotation, |production, _| production == only);
        let reductions = &self.cells[annotation.cell].reductions;
        with_none == with_all && reductions.iter().all(|&only| with_only(only) == with_all)
    }

    /// Whether one state of `core` can serve both sets of lookaheads: in every cell ahead, each
    /// has no winner of its own, or the one that they have together.
    pub fn are_compatible(
        &self,
        grammar: &Grammar,
        core: StateId,
        left: &Lookaheads,
        right: &Lookaheads,
    ) -> bool {
        self.by_core[core].iter().all(|annotation| {
            let token = self.cells[annotation.cell].token;
            let winner_with = |kernels: &[&Lookaheads]| {
                let has_token =
                    |&item: &KernelIndex| kernels.iter().any(|kernel| kernel[item].contains(token));
                self.winner(grammar, annotation, |_, items| items.iter().any(has_token))
            };
            let together = winner_with(&[left, right]);
            let agrees = |alone: Option<Winner>| alone.is_none() || alone == together;
            agrees(winner_with(&[left])) && agrees(winner_with(&[right]))
        })
    }

    /// For each kernel item of `core`, the tokens that some annotation asks about. No other can
    /// split it. `None` if it has no annotation.
    pub fn relevant_tokens(
        &self,
        grammar: &Grammar,
        core: StateId,
        kernel_size: usize,
    ) -> Option<Lookaheads> {
        if self.by_core[core].is_empty() {
            return None;
        }
        let mut relevant = Lookaheads::filled(grammar.empty_token_set(), kernel_size);
        for annotation in &self.by_core[core] {
            for contribution in &annotation.contributions {
                if let Contribution::Through(items) = contribution {
                    for &item in items {
                        relevant[item].insert(self.cells[annotation.cell].token);
                    }
                }
            }
        }
        Some(relevant)
    }
}
