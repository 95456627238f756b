//! Canonical LR(1): one state for each core and each set of kernel lookaheads that reaches it.

use std::collections::HashMap;
use std::rc::Rc;

use super::flow::{Lookaheads, Origin, flows, initial_lookaheads};
use super::item::Item;
use super::size::{Size, TooLarge};
use super::state::{StateId, States, start_states};
use crate::base::ids::{Id, IdVec};
use crate::grammar::Grammar;
use crate::grammar::analysis::Analysis;

pub(super) fn build(
    grammar: &Grammar,
    analysis: &Analysis,
    cores: &States,
) -> Result<States, TooLarge> {
    let flows = flows(grammar, analysis, cores);
    let mut found = Found::default();
    for core in start_states(grammar) {
        let lookaheads = initial_lookaheads(grammar, &cores[core]);
        found.find_or_add(Kernel { core, lookaheads });
    }
    let mut states = States::new();
    while states.len() < found.kernels.len() {
        let kernel = Rc::clone(&found.kernels[StateId::new(states.len())]);
        let core = &cores[kernel.core];
        let flow = &flows[kernel.core];
        // The copy's transitions lead to cores, until each is pointed at the right copy.
        let mut state = core.clone();
        for target in state.targets_mut() {
            let lookaheads = flow.pass_on(grammar, core, &kernel.lookaheads, &cores[*target]);
            *target = found.find_or_add(Kernel {
                core: *target,
                lookaheads,
            });
        }
        for reduction in &mut state.reductions {
            let item = Item::at_end(grammar, reduction.production);
            reduction.lookahead =
                flow.lookahead(&kernel.lookaheads, Origin::of(grammar, core, item));
        }
        states.push(state);
        found.size.check(grammar)?;
    }
    Ok(states)
}

/// What tells one state from another.
#[derive(PartialEq, Eq, Hash)]
struct Kernel {
    core: StateId,
    lookaheads: Lookaheads,
}

/// The kernels so far. They take most of the memory, so the two directions share them.
#[derive(Default)]
struct Found {
    kernels: IdVec<StateId, Rc<Kernel>>,
    ids: HashMap<Rc<Kernel>, StateId>,
    size: Size,
}

impl Found {
    fn find_or_add(&mut self, kernel: Kernel) -> StateId {
        self.size.work += 1 + kernel.lookaheads.len();
        if let Some(&id) = self.ids.get(&kernel) {
            return id;
        }
        self.size.states += 1;
        // The state's reductions will take about as many sets again.
        self.size.token_sets += 2 * kernel.lookaheads.len();
        let kernel = Rc::new(kernel);
        let id = self.kernels.push(Rc::clone(&kernel));
        self.ids.insert(kernel, id);
        id
    }
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use crate::Algorithm::Lr1;
    use crate::tables::lr::testing::reductions;

    #[test]
    fn a_core_has_a_state_for_each_context() {
        assert_snapshot!(reductions("%% s : c c ; c : 'c' c | 'd' ;", Lr1, "c"), @r"
        c: 'd' on 'c' 'd'
        c: 'c' c on 'c' 'd'
        c: 'd' on $end
        c: 'c' c on $end
        ");
    }
}
