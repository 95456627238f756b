//! Traces each contested cell backwards, and annotates the states whose lookaheads decide it.

use std::collections::HashSet;

use super::annotation::{Annotation, Annotations, CellId, Contribution};
use super::kernels::KernelLookaheads;
use crate::base::ids::{Id, IdVec};
use crate::base::order::Order;
use crate::grammar::{Grammar, TokenId};
use crate::tables::lr::conflict::Conflict;
use crate::tables::lr::flow::{Flows, KernelIndex, Origin};
use crate::tables::lr::item::Item;
use crate::tables::lr::size::{Size, TooLarge};
use crate::tables::lr::state::{StateId, States, predecessors};

/// An annotation takes about as long as this many transitions.
const ANNOTATION_WORK: usize = 10;

pub(super) fn annotate(
    grammar: &Grammar,
    cores: &States,
    flows: &Flows,
    cells: IdVec<CellId, Conflict>,
) -> Result<Annotations, TooLarge> {
    let tracer = Tracer {
        grammar,
        cores,
        flows,
        lalr: KernelLookaheads::new(grammar, cores, flows),
    };
    let predecessors = predecessors(cores);
    let mut work: Vec<_> = cells
        .enumerate()
        .map(|(id, cell)| (cell.state, tracer.at_cell(id, cell)))
        .collect();
    let mut annotations = Annotations {
        cells,
        by_core: IdVec::filled(Vec::new(), cores.len()),
    };
    let mut seen = HashSet::new();
    let mut size = Size::default();
    while let Some((state, annotation)) = work.pop() {
        if annotations.is_split_stable(grammar, &annotation)
            || !seen.insert((state, annotation.clone()))
        {
            continue;
        }
        let token = annotations.cells[annotation.cell].token;
        for &from in &predecessors[state] {
            work.push((from, tracer.step_back(&annotation, token, state, from)));
        }
        annotations.by_core[state].push(annotation);
        size.work += ANNOTATION_WORK + predecessors[state].len();
        size.check(grammar)?;
    }
    Ok(annotations)
}

struct Tracer<'a> {
    grammar: &'a Grammar,
    cores: &'a States,
    flows: &'a Flows,
    /// No copy of a state can have a lookahead that is not among these.
    lalr: KernelLookaheads,
}

impl Tracer<'_> {
    /// The annotation of the cell's own state.
    fn at_cell(&self, id: CellId, cell: &Conflict) -> Annotation {
        let contribution = |&production| {
            self.contribution(
                cell.state,
                cell.token,
                &[Item::at_end(self.grammar, production)],
            )
        };
        Annotation {
            cell: id,
            contributions: cell.reductions.iter().map(contribution).collect(),
        }
    }

    /// An annotation of `state`, said in terms of the kernel of its predecessor `from`.
    fn step_back(
        &self,
        annotation: &Annotation,
        token: TokenId,
        state: StateId,
        from: StateId,
    ) -> Annotation {
        let before = |index: &KernelIndex| self.cores[state].kernel[index.index()].previous();
        let contribution = |later: &Contribution| match later {
            Contribution::Always | Contribution::Never => later.clone(),
            Contribution::Through(indices) => {
                let items: Vec<_> = indices.iter().map(before).collect();
                self.contribution(from, token, &items)
            }
        };
        Annotation {
            cell: annotation.cell,
            contributions: annotation.contributions.iter().map(contribution).collect(),
        }
    }

    /// When one of these items of `state` has `token` in its lookahead.
    fn contribution(&self, state: StateId, token: TokenId, items: &[Item]) -> Contribution {
        let flow = &self.flows[state];
        let mut sources = Vec::new();
        for &item in items {
            match Origin::of(self.grammar, &self.cores[state], item) {
                Origin::Kernel(index) => sources.push(index),
                Origin::Predicted(rule) if flow.always[rule].contains(token) => {
                    return Contribution::Always;
                }
                Origin::Predicted(rule) => sources.extend(flow.inherits[rule].iter()),
            }
        }
        sources.retain(|&index| self.lalr.contains(state, index, token));
        if sources.is_empty() {
            return Contribution::Never;
        }
        sources.order();
        sources.dedup();
        Contribution::Through(sources)
    }
}
