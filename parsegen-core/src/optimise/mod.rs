//! From textbook tables to the ones that run. They accept the same inputs, run the same actions in
//! the same order, and find each error at the same token. Only the emitter sees them.

pub mod descent;
mod ladder;
pub mod layout;
pub mod ll;
pub mod lr;
pub mod pack;
pub mod shortcuts;

use std::collections::HashMap;

use layout::Layout;

use crate::base::ids::IdVec;
use crate::grammar::{Grammar, ProductionId, RuleId};
use crate::id_type;

id_type!(pub ReductionId);

/// The productions that a parser still has to reduce. Silent ones of one rule and length are one.
#[derive(Default)]
pub struct Reductions {
    pub list: IdVec<ReductionId, ProductionId>,
    ids: HashMap<(Option<ProductionId>, RuleId, usize), ReductionId>,
}

impl Reductions {
    fn id(&mut self, grammar: &Grammar, layout: &Layout, id: ProductionId) -> ReductionId {
        let production = &grammar.productions[id];
        let key = (
            (!layout.silent[id]).then_some(id),
            production.rule,
            production.symbols.len(),
        );
        *self.ids.entry(key).or_insert_with(|| self.list.push(id))
    }
}
