//! Rules once sugar and parameters are gone, before anything is known of their values.

use super::flat::{FlatId, FlatSymbol};
use super::sugar::Sugar;
use crate::base::ids::IdVec;
use crate::grammar::semantics::Recipe;
use crate::resolve::WrittenRuleId;
use crate::resolve::resolved::AlternativeId;
use crate::source::Loc;

#[derive(Default)]
pub(super) struct Expansion {
    /// The rules with no parameters, and then instances and sugar as they are first used.
    pub rules: IdVec<FlatId, ExpandedRule>,
    /// Those of the rules with no parameters in source order, and then those of instances.
    pub alternatives: Vec<ExpandedAlternative>,
    pub sugar_productions: Vec<SugarProduction>,
    pub starts: Vec<FlatId>,
}

pub(super) struct ExpandedRule {
    pub name: String,
    pub origin: Origin,
    pub loc: Loc,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Origin {
    /// An instance, if it has arguments.
    Written {
        rule: WrittenRuleId,
        arguments: Vec<FlatSymbol>,
    },
    Sugar(Sugar),
}

/// An alternative that the author wrote, in one instance of its rule.
pub(super) struct ExpandedAlternative {
    pub rule: FlatId,
    pub written: AlternativeId,
    /// One for each element: `None` for a mid-rule action, or after an error.
    pub symbols: Vec<Option<FlatSymbol>>,
}

pub(super) struct SugarProduction {
    pub rule: FlatId,
    pub symbols: Vec<FlatSymbol>,
    pub recipe: Recipe,
}
