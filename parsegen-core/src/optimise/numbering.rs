//! The numbers by which the runtime knows states and reductions.

use std::collections::HashMap;

use crate::base::ids::{IdSet, IdVec};
use crate::grammar::{Grammar, ProductionId, RuleId};
use crate::id_type;

id_type!(
    /// A state of an encoded LR or LL machine.
    pub StateNumber
);
id_type!(
    /// A reduction that is left after optimising.
    pub ReductionId
);

impl StateNumber {
    pub(super) const FIRST: Self = Self(0);
}

/// The productions whose reduction needs no code.
pub type NoOps = IdSet<ProductionId>;

/// For each reduction, its production. No-ops of one rule and length are one reduction, which is
/// listed under one of them.
pub type Reductions = IdVec<ReductionId, ProductionId>;

/// What tells one reduction from another at run time.
#[derive(PartialEq, Eq, Hash)]
enum Effect {
    Code(ProductionId),
    NoOp { rule: RuleId, len: usize },
}

/// Numbers reductions in the order in which they are first asked for.
pub(super) struct ReductionNumbering<'a> {
    grammar: &'a Grammar,
    no_ops: &'a NoOps,
    ids: HashMap<Effect, ReductionId>,
    pub reductions: Reductions,
}

impl<'a> ReductionNumbering<'a> {
    pub fn new(grammar: &'a Grammar, no_ops: &'a NoOps) -> Self {
        Self {
            grammar,
            no_ops,
            ids: HashMap::new(),
            reductions: IdVec::new(),
        }
    }

    pub fn id(&mut self, id: ProductionId) -> ReductionId {
        let production = &self.grammar.productions[id];
        let effect = if self.no_ops.contains(id) {
            Effect::NoOp {
                rule: production.rule,
                len: production.symbols.len(),
            }
        } else {
            Effect::Code(id)
        };
        *self
            .ids
            .entry(effect)
            .or_insert_with(|| self.reductions.push(id))
    }
}
