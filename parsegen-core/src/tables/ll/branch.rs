//! What a rewritten grammar is made of.

use crate::base::ids::Id;
use crate::grammar::{ProductionId, RuleId, Symbol, TokenId};
use crate::id_type;

id_type!(
    /// A rule of the rewritten grammar: one decision. The first ones number as their `RuleId`s do.
    pub ChoiceId
);
id_type!(
    /// A production of the rewritten grammar. Where nothing was rewritten, it numbers as its
    /// `ProductionId`.
    pub BranchId
);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Step {
    Token(TokenId),
    Choice(ChoiceId),
    /// The marker of one of the author's productions.
    Reduce(ProductionId),
}

#[derive(Clone, Debug)]
pub struct Branch {
    pub steps: Vec<Step>,
    /// The author's production that this is a part of. `None` where a left-recursive rule just ends.
    pub source: Option<ProductionId>,
}

impl ChoiceId {
    pub fn of(rule: RuleId) -> Self {
        Self::new(rule.index())
    }

    /// Its rule in `Table::plain`.
    pub fn rule(self) -> RuleId {
        RuleId::new(self.index())
    }
}

impl BranchId {
    pub(super) fn of(production: ProductionId) -> Self {
        Self::new(production.index())
    }

    /// Its production in `Table::plain`.
    pub fn production(self) -> ProductionId {
        ProductionId::new(self.index())
    }
}

impl Step {
    pub(super) fn of(symbol: Symbol) -> Self {
        match symbol {
            Symbol::Token(token) => Self::Token(token),
            Symbol::Rule(rule) => Self::Choice(ChoiceId::of(rule)),
        }
    }

    pub fn choice(self) -> Option<ChoiceId> {
        match self {
            Self::Choice(choice) => Some(choice),
            _ => None,
        }
    }

    pub(super) fn marker(self) -> Option<ProductionId> {
        match self {
            Self::Reduce(production) => Some(production),
            _ => None,
        }
    }
}

impl Branch {
    pub(super) fn joined(first: &[Step], second: &[Step], source: Option<ProductionId>) -> Self {
        let steps = [first, second].concat();
        Self { steps, source }
    }

    pub(super) fn empty(source: Option<ProductionId>) -> Self {
        Self {
            steps: Vec::new(),
            source,
        }
    }

    /// Its first step, if that is a choice.
    pub(super) fn leader(&self) -> Option<ChoiceId> {
        self.steps.first()?.choice()
    }

    pub(super) fn choices(&self) -> impl Iterator<Item = ChoiceId> {
        self.steps.iter().filter_map(|step| step.choice())
    }

    /// Its steps without the markers.
    pub(super) fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.steps.iter().filter_map(|&step| match step {
            Step::Token(token) => Some(Symbol::Token(token)),
            Step::Choice(choice) => Some(Symbol::Rule(choice.rule())),
            Step::Reduce(_) => None,
        })
    }
}

/// What these branches count for against a limit on size.
pub(super) fn size(branches: &[Branch]) -> usize {
    branches.iter().map(|branch| 1 + branch.steps.len()).sum()
}
