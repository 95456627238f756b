//! Sends lookaheads forwards through the automaton, and copies a state when those that arrive are
//! not compatible with the ones that it has. States of one core are *isocores*.

use std::collections::VecDeque;

use super::annotation::Annotations;
use crate::base::ids::IdVec;
use crate::grammar::Grammar;
use crate::tables::lr::flow::{Flows, Lookaheads, initial_lookaheads};
use crate::tables::lr::size::{Size, TooLarge};
use crate::tables::lr::state::{StateId, States, prune};

/// The split automaton. Its reductions still have their cores' lookaheads.
pub(super) fn split(
    grammar: &Grammar,
    cores: &States,
    flows: &Flows,
    annotations: &Annotations,
) -> Result<States, TooLarge> {
    let mut splitter = Splitter::new(grammar, cores, flows, annotations);
    while let Some(from) = splitter.queue.pop_front() {
        let mut targets: Vec<_> = splitter.states[from].targets().collect();
        for target in &mut targets {
            *target = splitter.redirect(from, *target);
        }
        splitter.size.work += targets.len();
        splitter.size.states = splitter.states.len();
        splitter.size.check(grammar)?;
        for (target, new_target) in splitter.states[from].targets_mut().zip(targets) {
            *target = new_target;
        }
    }
    // A state is left behind when all the transitions to it are redirected.
    prune(grammar, &mut splitter.states);
    Ok(splitter.states)
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    cores: &'a States,
    flows: &'a Flows,
    annotations: &'a Annotations,
    /// For each core that may have to be split, the lookaheads that matter to it.
    relevant: IdVec<StateId, Option<Lookaheads>>,
    /// For each core, its states. The first has the core's own id.
    isocores: IdVec<StateId, Vec<StateId>>,
    states: States,
    contexts: IdVec<StateId, Context>,
    /// The states whose transitions must be looked at again.
    queue: VecDeque<StateId>,
    size: Size,
}

/// What is known of the ways into one state.
struct Context {
    core: StateId,
    /// The relevant lookaheads that have arrived so far.
    lookaheads: Lookaheads,
    /// Until it is reached, a state takes whichever lookaheads come first.
    is_reached: bool,
}

impl Context {
    fn new(grammar: &Grammar, cores: &States, core: StateId) -> Self {
        Self {
            core,
            lookaheads: initial_lookaheads(grammar, &cores[core]),
            is_reached: false,
        }
    }
}

impl<'a> Splitter<'a> {
    fn new(
        grammar: &'a Grammar,
        cores: &'a States,
        flows: &'a Flows,
        annotations: &'a Annotations,
    ) -> Self {
        let relevant = |core| annotations.relevant_tokens(grammar, core, cores[core].kernel.len());
        Self {
            grammar,
            cores,
            flows,
            annotations,
            relevant: cores.ids().map(relevant).collect(),
            isocores: cores.ids().map(|core| vec![core]).collect(),
            states: cores.clone(),
            contexts: cores
                .ids()
                .map(|core| Context::new(grammar, cores, core))
                .collect(),
            queue: cores.ids().collect(),
            size: Size::default(),
        }
    }

    /// Where the transition from `from` to `current` must lead, given the lookaheads of `from`.
    fn redirect(&mut self, from: StateId, current: StateId) -> StateId {
        let core = self.contexts[current].core;
        let Some(arriving) = self.arriving(from, core) else {
            return current;
        };
        let is_compatible = |&isocore: &StateId| {
            let Context {
                lookaheads,
                is_reached,
                ..
            } = &self.contexts[isocore];
            !is_reached
                || self
                    .annotations
                    .are_compatible(self.grammar, core, lookaheads, &arriving)
        };
        let mut candidates = std::iter::once(current).chain(self.isocores[core].iter().copied());
        let target = match candidates.find(is_compatible) {
            Some(isocore) => isocore,
            None => self.copy(core),
        };
        self.merge(target, &arriving);
        self.size.work += self.isocores[core].len();
        target
    }

    /// The relevant lookaheads that `from` sends to a state of `core`. `None` if none can matter.
    fn arriving(&self, from: StateId, core: StateId) -> Option<Lookaheads> {
        let relevant = self.relevant[core].as_ref()?;
        let source = &self.contexts[from];
        let mut arriving = self.flows[source.core].pass_on(
            self.grammar,
            &self.cores[source.core],
            &source.lookaheads,
            &self.cores[core],
        );
        for (set, relevant) in arriving.iter_mut().zip(relevant.iter()) {
            set.intersect_with(relevant);
        }
        Some(arriving)
    }

    fn copy(&mut self, core: StateId) -> StateId {
        let copy = self.states.push(self.cores[core].clone());
        self.contexts
            .push(Context::new(self.grammar, self.cores, core));
        self.isocores[core].push(copy);
        self.queue.push_back(copy);
        copy
    }

    /// Whatever `state` gains, its successors must hear of.
    fn merge(&mut self, state: StateId, arriving: &Lookaheads) {
        let context = &mut self.contexts[state];
        context.is_reached = true;
        let mut grew = false;
        for (set, more) in context.lookaheads.iter_mut().zip(arriving.iter()) {
            grew |= set.union_with(more);
        }
        if grew && !self.queue.contains(&state) {
            self.queue.push_back(state);
        }
    }
}
