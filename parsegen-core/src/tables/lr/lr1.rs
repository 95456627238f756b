//! Canonical LR(1): one state for each core and each set of kernel lookaheads that reaches it.

use std::collections::HashMap;
use std::rc::Rc;

use super::flow::{Lookaheads, flows, origin, start_lookaheads};
use super::{Item, StateId, States, TooLarge, check_size};
use crate::base::ids::{Id, IdVec};
use crate::grammar::Grammar;
use crate::grammar::analysis::Analysis;

pub(super) fn build(
    grammar: &Grammar,
    analysis: &Analysis,
    cores: &States,
) -> Result<States, TooLarge> {
    let flows = flows(grammar, analysis, cores);
    let starts = cores.ids().take(grammar.entries().len());
    let mut found: IdVec<StateId, Rc<(StateId, Lookaheads)>> = starts
        .map(|core| Rc::new((core, start_lookaheads(grammar))))
        .collect();
    let (mut ids, mut states) = (HashMap::new(), States::new());
    let (mut work, mut sets) = (0, 0);
    while states.len() < found.len() {
        let (core, kernel) = &*found[StateId::new(states.len())].clone();
        let (from, flow) = (&cores[*core], &flows[*core]);
        let mut state = from.clone();
        for target in state.targets_mut() {
            let key = (
                *target,
                flow.pass_on(grammar, from, kernel, &cores[*target]),
            );
            work += 1 + key.1.len();
            *target = ids.get(&key).copied().unwrap_or_else(|| {
                sets += 2 * key.1.len();
                let key = Rc::new(key);
                *ids.entry(key.clone()).or_insert(found.push(key))
            });
        }
        for reduction in &mut state.reductions {
            let production = reduction.production;
            let item = Item {
                production,
                dot: grammar.productions[production].symbols.len() as u32,
            };
            reduction.lookahead = flow.lookahead(kernel, origin(grammar, from, item));
        }
        states.push(state);
        check_size(grammar, found.len(), work, sets)?;
    }
    Ok(states)
}
