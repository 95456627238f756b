//! IELR(1), after Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser
//! tables for non-LR(1) grammars with conflict resolution" (2010).
//!
//! Each contested cell of the LALR(1) automaton is traced back to the kernel lookaheads that put a
//! reduction in it. The automaton is then built again, and two states of one core are merged only
//! if every such cell ahead of them would take the same action. Unlike the paper, the lookaheads
//! that a state always generates come from FIRST sets, not from a walk over its successors.

use std::collections::{HashSet, VecDeque};

use super::flow::{
    Flow, KernelIndex, Lookaheads, Origin, flows, origin, origin_before, start_lookaheads,
};
use super::resolve::{contested, winner};
use super::{
    Action, Conflict, Item, State, StateId, States, TooLarge, check_size, predecessors, prune,
};
use crate::base::graph::propagate;
use crate::base::ids::{Id, IdVec};
use crate::grammar::analysis::Analysis;
use crate::grammar::{Grammar, TokenSet};
use crate::id_type;

id_type!(CellId);
id_type!(KernelItemId);

/// When a state makes one reduction appear in a contested cell ahead of it.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Contribution {
    Always,
    /// If one of these kernel items has the cell's token as lookahead.
    Through(Vec<KernelIndex>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Annotation {
    cell: CellId,
    /// One for each of the cell's reductions.
    contributions: Vec<Contribution>,
}

struct Tracer<'a> {
    grammar: &'a Grammar,
    cores: &'a States,
    flows: IdVec<StateId, Flow>,
    cells: IdVec<CellId, Conflict>,
    /// The LALR(1) ones: no split state can have more.
    lookaheads: IdVec<StateId, Lookaheads>,
    annotations: IdVec<StateId, Vec<Annotation>>,
}

/// The split automaton. Its reductions still have their cores' lookaheads.
pub(super) fn split(
    grammar: &Grammar,
    analysis: &Analysis,
    lalr: &States,
) -> Result<States, TooLarge> {
    let cells: IdVec<_, _> = lalr
        .enumerate()
        .flat_map(|(id, state)| contested(grammar, id, state))
        .collect();
    if cells.is_empty() {
        return Ok(lalr.clone());
    }
    let flows = flows(grammar, analysis, lalr);
    let lookaheads = kernel_lookaheads(grammar, lalr, &flows);
    let annotations = IdVec::filled(Vec::new(), lalr.len());
    let mut tracer = Tracer {
        grammar,
        cores: lalr,
        flows,
        cells,
        lookaheads,
        annotations,
    };
    tracer.annotate()?;
    tracer.rebuild()
}

fn kernel_lookaheads(
    grammar: &Grammar,
    states: &States,
    flows: &IdVec<StateId, Flow>,
) -> IdVec<StateId, Lookaheads> {
    let mut sets = IdVec::<KernelItemId, TokenSet>::new();
    let mut first = IdVec::<StateId, usize>::new();
    for state in states.iter() {
        first.push(sets.len());
        match state.symbol {
            Some(_) => state
                .kernel
                .iter()
                .for_each(|_| _ = sets.push(grammar.empty_token_set())),
            None => start_lookaheads(grammar)
                .iter()
                .for_each(|end| _ = sets.push(end.clone())),
        }
    }
    let id = |state: StateId, index: usize| KernelItemId::new(first[state] + index);
    let mut inherits = IdVec::filled(Vec::new(), sets.len());
    for (from, state) in states.enumerate() {
        for (_, to) in state.transitions() {
            for (index, &item) in states[to].kernel.iter().enumerate() {
                let sources = &mut inherits[id(to, index)];
                match origin_before(grammar, state, item) {
                    Origin::Kernel(source) => sources.push(id(from, source.index())),
                    Origin::Predicted(goto) => {
                        sets[id(to, index)].union_with(&flows[from].always[goto]);
                        sources.extend(
                            flows[from].inherits[goto]
                                .iter()
                                .map(|it| id(from, it.index())),
                        );
                    }
                }
            }
        }
    }
    propagate(&inherits, &mut sets);
    let of_state = |(at, state): (StateId, &State)| {
        (0..state.kernel.len())
            .map(|index| sets[id(at, index)].clone())
            .collect()
    };
    states.enumerate().map(of_state).collect()
}

impl Tracer<'_> {
    fn annotate(&mut self) -> Result<(), TooLarge> {
        let (grammar, cores) = (self.grammar, self.cores);
        let predecessors = predecessors(cores);
        let mut work = Vec::new();
        for (
            cell,
            Conflict {
                state, reductions, ..
            },
        ) in self.cells.enumerate()
        {
            let contribution = |&production| {
                let dot = grammar.productions[production].symbols.len() as u32;
                self.contribution(
                    cell,
                    *state,
                    [origin(grammar, &cores[*state], Item { production, dot })],
                )
            };
            work.push((
                *state,
                Annotation {
                    cell,
                    contributions: reductions.iter().map(contribution).collect(),
                },
            ));
        }
        let (mut seen, mut steps) = (HashSet::new(), 0);
        while let Some((state, annotation)) = work.pop() {
            if self.is_split_stable(&annotation) || !seen.insert((state, annotation.clone())) {
                continue;
            }
            let cell = annotation.cell;
            for &from in &predecessors[state] {
                let before = |index: &KernelIndex| {
                    origin_before(grammar, &cores[from], cores[state].kernel[index.index()])
                };
                let contribution = |it: &Contribution| match it {
                    Contribution::Always => Contribution::Always,
                    Contribution::Through(items) => {
                        self.contribution(cell, from, items.iter().map(before))
                    }
                };
                work.push((
                    from,
                    Annotation {
                        cell,
                        contributions: annotation.contributions.iter().map(contribution).collect(),
                    },
                ));
            }
            // An annotation weighs about as much as ten transitions.
            steps += predecessors[state].len() + 10;
            check_size(grammar, 0, steps, 0)?;
            self.annotations[state].push(annotation);
        }
        Ok(())
    }

    fn contribution(
        &self,
        cell: CellId,
        state: StateId,
        origins: impl IntoIterator<Item = Origin>,
    ) -> Contribution {
        let (token, flow) = (self.cells[cell].token, &self.flows[state]);
        let mut items = Vec::new();
        for origin in origins {
            match origin {
                Origin::Kernel(index) => items.push(index),
                Origin::Predicted(goto) if flow.always[goto].contains(token) => {
                    return Contribution::Always;
                }
                Origin::Predicted(goto) => items.extend(flow.inherits[goto].iter()),
            }
        }
        items.retain(|&index| self.lookaheads[state][index].contains(token));
        items.sort();
        items.dedup();
        Contribution::Through(items)
    }

    /// What the cell takes if only the reductions for which `present` holds are in it.
    fn outcome(
        &self,
        annotation: &Annotation,
        present: impl Fn(usize, &[KernelIndex]) -> bool,
    ) -> Option<Action> {
        let cell = &self.cells[annotation.cell];
        let reductions = cell.reductions.iter().enumerate().filter(|&(at, _)| {
            match &annotation.contributions[at] {
                Contribution::Always => true,
                Contribution::Through(items) => !items.is_empty() && present(at, items),
            }
        });
        winner(self.grammar, cell, reductions.map(|it| *it.1))
    }

    /// Whether the cell takes one action however this state is split, so that there is no need to.
    /// Taking none counts as different: the states ahead must still learn which it is.
    fn is_split_stable(&self, annotation: &Annotation) -> bool {
        let with_all = self.outcome(annotation, |_, _| true);
        let with_one = |only| self.outcome(annotation, |at, _| at == only);
        (0..=annotation.contributions.len())
            .map(with_one)
            .all(|it| it == with_all)
    }

    fn are_compatible(&self, core: StateId, a: &Lookaheads, b: &Lookaheads) -> bool {
        self.annotations[core].iter().all(|annotation| {
            let token = self.cells[annotation.cell].token;
            let has = |sets: &Lookaheads, items: &[KernelIndex]| {
                items.iter().any(|&it| sets[it].contains(token))
            };
            let merged = self.outcome(annotation, |_, items| has(a, items) || has(b, items));
            [a, b]
                .into_iter()
                .map(|sets| self.outcome(annotation, |_, items| has(sets, items)))
                .all(|it| it.is_none() || it == merged)
        })
    }

    /// The lookaheads that some annotation asks about; the rest cannot split a state.
    fn filters(&self) -> IdVec<StateId, Lookaheads> {
        let filter = |(core, annotations): (StateId, &Vec<Annotation>)| {
            let count = if annotations.is_empty() {
                0
            } else {
                self.cores[core].kernel.len()
            };
            let mut filter = Lookaheads::filled(self.grammar.empty_token_set(), count);
            for annotation in annotations {
                for contribution in &annotation.contributions {
                    if let Contribution::Through(items) = contribution {
                        items.iter().for_each(|&it| {
                            _ = filter[it].insert(self.cells[annotation.cell].token)
                        });
                    }
                }
            }
            filter
        };
        self.annotations.enumerate().map(filter).collect()
    }

    fn rebuild(&self) -> Result<States, TooLarge> {
        let (grammar, cores) = (self.grammar, self.cores);
        let filters = self.filters();
        let mut states = cores.clone();
        let mut core_of: IdVec<StateId, StateId> = cores.ids().collect();
        let mut twins: IdVec<StateId, Vec<StateId>> = cores.ids().map(|core| vec![core]).collect();
        let blank = |state: &State| match state.symbol {
            Some(_) => Lookaheads::filled(grammar.empty_token_set(), state.kernel.len()),
            None => start_lookaheads(grammar),
        };
        let mut lookaheads: IdVec<StateId, Lookaheads> = cores.iter().map(blank).collect();
        // A core's first state takes whichever lookaheads reach it first.
        let mut reached: IdVec<StateId, bool> =
            cores.iter().map(|it| it.symbol.is_none()).collect();
        let mut queue: VecDeque<StateId> = cores.ids().collect();
        let mut steps = 0;
        while let Some(from) = queue.pop_front() {
            let targets: Vec<_> = states[from].transitions().map(|it| it.1).collect();
            let mut new_targets = Vec::new();
            for &current in &targets {
                let (source, core) = (core_of[from], core_of[current]);
                if filters[core].is_empty() {
                    new_targets.push(current);
                    continue;
                }
                let mut arriving = self.flows[source].pass_on(
                    grammar,
                    &cores[source],
                    &lookaheads[from],
                    &cores[core],
                );
                arriving
                    .iter_mut()
                    .zip(filters[core].iter())
                    .for_each(|(set, filter)| set.intersect_with(filter));
                let fits = |&twin: &StateId| {
                    !reached[twin] || self.are_compatible(core, &lookaheads[twin], &arriving)
                };
                let target = match [current].iter().chain(&twins[core]).copied().find(fits) {
                    Some(twin) => twin,
                    None => {
                        let twin = states.push(cores[core].clone());
                        core_of.push(core);
                        twins[core].push(twin);
                        lookaheads.push(blank(&cores[core]));
                        reached.push(false);
                        twin
                    }
                };
                let mut changed = !std::mem::replace(&mut reached[target], true) && target != core;
                for (set, more) in lookaheads[target].iter_mut().zip(arriving.iter()) {
                    changed |= set.union_with(more);
                }
                if changed && !queue.contains(&target) {
                    queue.push_back(target);
                }
                steps += twins[core].len();
                new_targets.push(target);
            }
            steps += targets.len();
            check_size(grammar, states.len(), steps, 0)?;
            states[from]
                .targets_mut()
                .zip(new_targets)
                .for_each(|(target, new)| *target = new);
        }
        prune(grammar, &mut states);
        Ok(states)
    }
}
