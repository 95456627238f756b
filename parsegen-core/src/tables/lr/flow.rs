//! How lookaheads flow through an LR(0) state, from its kernel items to the items that it predicts.
//! Canonical LR(1) and IELR(1) both follow this flow, instead of taking closures again.
//!
//! In the state whose kernel is `s: 'a' • x y`, with `y : 'b' | %empty`, the items of `x` *always*
//! have the lookahead `'b'`. Since `y` can be empty, they also *inherit* the kernel item's.

use super::item::Item;
use super::state::{State, StateId, States, position};
use crate::base::graph::propagate;
use crate::base::ids::{Id, IdSet, IdVec};
use crate::grammar::analysis::Analysis;
use crate::grammar::{Grammar, RuleId, Symbol, TokenId, TokenSet};
use crate::id_type;

id_type!(
    /// A position in one state's kernel.
    pub(super) KernelIndex
);
id_type!(
    /// A position in one state's gotos, which stands for a rule that the state predicts.
    pub(super) GotoIndex
);

/// The lookahead of each kernel item.
pub(super) type Lookaheads = IdVec<KernelIndex, TokenSet>;

/// What a state has before anything flows into it: `$end` for a start state, else nothing.
pub(super) fn initial_lookaheads(grammar: &Grammar, state: &State) -> Lookaheads {
    let set = match state.symbol {
        None => grammar.token_set([TokenId::END]),
        Some(_) => grammar.empty_token_set(),
    };
    IdVec::filled(set, state.kernel.len())
}

/// Where in a state an item's lookahead is kept.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    Kernel(KernelIndex),
    /// All the predicted items of one rule have the same lookahead.
    Predicted(GotoIndex),
}

impl Origin {
    /// `item` must be one of the state's.
    pub fn of(grammar: &Grammar, state: &State, item: Item) -> Self {
        match state.kernel.binary_search(&item) {
            Ok(index) => Self::Kernel(KernelIndex::new(index)),
            Err(_) => Self::Predicted(goto_index(state, grammar.productions[item.production].rule)),
        }
    }
}

fn goto_index(state: &State, rule: RuleId) -> GotoIndex {
    GotoIndex::new(position(&state.gotos, rule).expect("the state predicts this rule"))
}

/// The flow through one state.
pub(super) struct Flow {
    /// What follows each predicted rule whatever the kernel's lookaheads are.
    pub always: IdVec<GotoIndex, TokenSet>,
    /// The kernel items whose lookaheads follow it too.
    pub inherits: IdVec<GotoIndex, IdSet<KernelIndex>>,
}

pub(super) type Flows = IdVec<StateId, Flow>;

pub(super) fn flows(grammar: &Grammar, analysis: &Analysis, states: &States) -> Flows {
    let flow = |state| Flow::new(grammar, analysis, state);
    states.iter().map(flow).collect()
}

impl Flow {
    fn new(grammar: &Grammar, analysis: &Analysis, state: &State) -> Self {
        let rules = state.gotos.len();
        let mut always = IdVec::filled(grammar.empty_token_set(), rules);
        let mut inherits = IdVec::filled(IdSet::new(state.kernel.len()), rules);
        // For each predicted rule, those that it can be the whole of.
        let mut ends = IdVec::filled(Vec::new(), rules);
        for item in state.items(grammar) {
            let [Symbol::Rule(rule), after @ ..] = item.rest(grammar) else {
                continue;
            };
            let predicted = goto_index(state, *rule);
            let can_end_item = analysis.add_first(after, &mut always[predicted]);
            if can_end_item {
                match Origin::of(grammar, state, item) {
                    Origin::Kernel(index) => {
                        inherits[predicted].insert(index);
                    }
                    Origin::Predicted(outer) => ends[predicted].push(outer),
                }
            }
        }
        propagate(&ends, &mut always);
        propagate(&ends, &mut inherits);
        Self { always, inherits }
    }

    /// The lookahead at `origin`, when the kernel has these.
    pub fn lookahead(&self, kernel: &Lookaheads, origin: Origin) -> TokenSet {
        match origin {
            Origin::Kernel(index) => kernel[index].clone(),
            Origin::Predicted(rule) => {
                let mut set = self.always[rule].clone();
                for index in self.inherits[rule].iter() {
                    set.union_with(&kernel[index]);
                }
                set
            }
        }
    }

    /// The lookaheads that `to` gets from `from`, whose flow this is and whose kernel has these.
    pub fn pass_on(
        &self,
        grammar: &Grammar,
        from: &State,
        kernel: &Lookaheads,
        to: &State,
    ) -> Lookaheads {
        let lookahead =
            |item: &Item| self.lookahead(kernel, Origin::of(grammar, from, item.previous()));
        to.kernel.iter().map(lookahead).collect()
    }
}
