//! Rules once sugar and parameters are gone, while `%inline` and mid-rule actions are still there.

use crate::base::ids::IdVec;
use crate::grammar::semantics::{ActionId, Recipe, Type};
use crate::grammar::{Expectations, RuleKind, TokenId};
use crate::id_type;
use crate::source::Loc;

id_type!(pub(super) FlatId);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum FlatSymbol {
    Token(TokenId),
    Rule(FlatId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Part {
    Symbol(FlatSymbol),
    /// A Bison file's actions are not lowered.
    MidRule(Option<ActionId>, Loc),
}

pub(super) struct FlatRule {
    pub name: String,
    pub kind: RuleKind,
    pub ty: Option<Type>,
    pub inline: bool,
    pub description: Option<String>,
    pub loc: Loc,
}

pub(super) struct FlatAlternative {
    pub rule: FlatId,
    pub parts: Vec<Part>,
    pub recipe: Recipe,
    pub prec: Option<(TokenId, Loc)>,
    pub expect: Expectations,
    pub loc: Loc,
}

#[derive(Default)]
pub(super) struct Flat {
    pub rules: IdVec<FlatId, FlatRule>,
    /// The author's, in source order, and then those of instances and sugar.
    pub alternatives: Vec<FlatAlternative>,
    pub starts: Vec<FlatId>,
}
