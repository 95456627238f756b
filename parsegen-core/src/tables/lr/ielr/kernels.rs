//! The LALR(1) lookaheads of kernel items, where [`lalr`](crate::tables::lr::lalr) finds only those
//! of reductions.

use crate::base::graph::propagate;
use crate::base::ids::{Id, IdVec};
use crate::grammar::{Grammar, TokenId, TokenSet};
use crate::id_type;
use crate::tables::lr::flow::{Flows, KernelIndex, Origin, initial_lookaheads};
use crate::tables::lr::state::{StateId, States};

id_type!(
    /// A kernel item of any state. Those of one state are numbered in a row.
    KernelItemId
);

pub(super) struct KernelLookaheads {
    first_item: IdVec<StateId, usize>,
    sets: IdVec<KernelItemId, TokenSet>,
}

impl KernelLookaheads {
    /// An item gets its lookahead from the item before it in each predecessor.
    pub fn new(grammar: &Grammar, states: &States, flows: &Flows) -> Self {
        let mut all = Self {
            first_item: IdVec::new(),
            sets: IdVec::new(),
        };
        for state in states.iter() {
            all.first_item.push(all.sets.len());
            for set in initial_lookaheads(grammar, state).iter() {
                all.sets.push(set.clone());
            }
        }
        let mut inherits = IdVec::filled(Vec::new(), all.sets.len());
        for (from, state) in states.enumerate() {
            for to in state.targets() {
                for (index, item) in states[to].kernel.iter().enumerate() {
                    let heir = all.id(to, KernelIndex::new(index));
                    match Origin::of(grammar, state, item.previous()) {
                        Origin::Kernel(source) => inherits[heir].push(all.id(from, source)),
                        Origin::Predicted(rule) => {
                            all.sets[heir].union_with(&flows[from].always[rule]);
                            let sources = flows[from].inherits[rule].iter();
                            inherits[heir].extend(sources.map(|source| all.id(from, source)));
                        }
                    }
                }
            }
        }
        propagate(&inherits, &mut all.sets);
        all
    }

    pub fn contains(&self, state: StateId, item: KernelIndex, token: TokenId) -> bool {
        self.sets[self.id(state, item)].contains(token)
    }

    fn id(&self, state: StateId, item: KernelIndex) -> KernelItemId {
        KernelItemId::new(self.first_item[state] + item.index())
    }
}
