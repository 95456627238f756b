//! How lookaheads flow through an LR(0) state, from its kernel items to the items that it predicts.
//! Canonical LR(1) and IELR(1) both follow this flow, instead of taking closures again.

use super::{Item, State, StateId, States, position};
use crate::base::graph::propagate;
use crate::base::ids::{Id, IdSet, IdVec};
use crate::grammar::analysis::Analysis;
use crate::grammar::{Grammar, Symbol, TokenId, TokenSet};
use crate::id_type;

id_type!(
    /// A position in one state's kernel.
    pub(super) KernelIndex
);
id_type!(
    /// A position in one state's gotos.
    pub(super) GotoIndex
);

/// The lookahead of each kernel item.
pub(super) type Lookaheads = IdVec<KernelIndex, TokenSet>;

/// Where in a state an item's lookahead is kept.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    Kernel(KernelIndex),
    /// All the predicted items of one rule have the same lookahead.
    Predicted(GotoIndex),
}

pub(super) struct Flow {
    /// What follows each predicted rule whatever the kernel's lookaheads are.
    pub always: IdVec<GotoIndex, TokenSet>,
    /// The kernel items whose lookaheads follow it too.
    pub inherits: IdVec<GotoIndex, IdSet<KernelIndex>>,
}

pub(super) fn flows(
    grammar: &Grammar,
    analysis: &Analysis,
    states: &States,
) -> IdVec<StateId, Flow> {
    states
        .iter()
        .map(|state| Flow::new(grammar, analysis, state))
        .collect()
}

pub(super) fn start_lookaheads(grammar: &Grammar) -> Lookaheads {
    let mut end = grammar.empty_token_set();
    end.insert(TokenId::END);
    vec![end].into()
}

/// `item` must be one of the state's.
pub(super) fn origin(grammar: &Grammar, state: &State, item: Item) -> Origin {
    match state.kernel.binary_search(&item) {
        Ok(index) => Origin::Kernel(KernelIndex::new(index)),
        Err(_) => {
            let index = position(&state.gotos, grammar.productions[item.production].rule);
            Origin::Predicted(GotoIndex::new(
                index.expect("an item is in the kernel or predicted"),
            ))
        }
    }
}

/// Where `from` keeps the lookahead of a kernel item of its successor.
pub(super) fn origin_before(grammar: &Grammar, from: &State, item: Item) -> Origin {
    origin(
        grammar,
        from,
        Item {
            dot: item.dot - 1,
            ..item
        },
    )
}

impl Flow {
    fn new(grammar: &Grammar, analysis: &Analysis, state: &State) -> Self {
        let count = state.gotos.len();
        let mut always = IdVec::filled(grammar.empty_token_set(), count);
        let mut inherits = IdVec::filled(IdSet::new(state.kernel.len()), count);
        let mut ends = IdVec::filled(Vec::new(), count);
        for item in state.items(grammar) {
            if let [Symbol::Rule(rule), after @ ..] = item.rest(grammar)
                && let Some(goto) = position(&state.gotos, *rule).map(GotoIndex::new)
                && analysis.add_first(after, &mut always[goto])
            {
                match origin(grammar, state, item) {
                    Origin::Kernel(index) => _ = inherits[goto].insert(index),
                    Origin::Predicted(outer) => ends[goto].push(outer),
                }
            }
        }
        propagate(&ends, &mut always);
        propagate(&ends, &mut inherits);
        Self { always, inherits }
    }

    pub fn lookahead(&self, kernel: &Lookaheads, origin: Origin) -> TokenSet {
        match origin {
            Origin::Kernel(index) => kernel[index].clone(),
            Origin::Predicted(goto) => {
                let mut set = self.always[goto].clone();
                self.inherits[goto]
                    .iter()
                    .for_each(|index| _ = set.union_with(&kernel[index]));
                set
            }
        }
    }

    /// The lookaheads that `to` gets from `from`, whose flow this is.
    pub fn pass_on(
        &self,
        grammar: &Grammar,
        from: &State,
        kernel: &Lookaheads,
        to: &State,
    ) -> Lookaheads {
        let lookahead = |&item: &Item| self.lookahead(kernel, origin_before(grammar, from, item));
        to.kernel.iter().map(lookahead).collect()
    }
}
