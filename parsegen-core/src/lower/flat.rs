//! Rules with their types and actions, while `%inline` and mid-rule actions are still there.

use std::rc::Rc;

use crate::base::ids::IdVec;
use crate::grammar::semantics::{ActionId, Recipe, Type};
use crate::grammar::{Expectations, Preference, RuleKind, TokenId};
use crate::id_type;
use crate::resolve::resolved::Prec;
use crate::source::Loc;

id_type!(pub(super) FlatId);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum FlatSymbol {
    Token(TokenId),
    Rule(FlatId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct MidRule {
    /// A Bison file's actions are not lowered.
    pub action: Option<ActionId>,
    pub loc: Loc,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum PartKind {
    Symbol(FlatSymbol),
    MidRule(MidRule),
}

#[derive(Clone)]
pub(super) struct Part {
    pub kind: PartKind,
    pub ty: Option<Type>,
    pub label: Option<Rc<str>>,
}

#[derive(Clone)]
pub(super) struct FlatRule {
    pub name: String,
    pub kind: RuleKind,
    pub ty: Option<Type>,
    pub inline: bool,
    pub description: Option<String>,
    pub loc: Loc,
}

#[derive(Clone)]
pub(super) struct FlatAlternative {
    pub rule: FlatId,
    pub parts: Vec<Part>,
    pub recipe: Recipe,
    pub prec: Option<Prec>,
    pub expect: Expectations,
    pub preference: Preference,
    pub loc: Loc,
}

/// Where a part is written.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    rule: FlatId,
    pub alternative: Loc,
    index: usize,
    /// The alternatives of a group all have one `Loc`, so their parts are told apart by what they are.
    used: Option<FlatId>,
}

impl FlatAlternative {
    pub fn place(&self, index: usize) -> Place {
        let used = match self.parts[index].kind {
            PartKind::Symbol(FlatSymbol::Rule(rule)) => Some(rule),
            _ => None,
        };
        Place {
            rule: self.rule,
            alternative: self.loc,
            index,
            used,
        }
    }
}

#[derive(Clone)]
pub(super) struct Flat {
    pub rules: IdVec<FlatId, FlatRule>,
    /// The author's, in source order, and then those of instances and sugar.
    pub alternatives: Vec<FlatAlternative>,
    pub starts: Vec<FlatId>,
}

impl Flat {
    /// The `%inline` rule that `part` is, if it is one.
    pub fn inline_rule(&self, part: &Part) -> Option<FlatId> {
        match part.kind {
            PartKind::Symbol(FlatSymbol::Rule(rule)) if self.rules[rule].inline => Some(rule),
            _ => None,
        }
    }
}
