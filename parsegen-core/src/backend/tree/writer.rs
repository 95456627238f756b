//! What the writing of views works on.

use super::census::Census;
use super::names::Names;
use crate::backend::plan::Plan;
use crate::base::ids::IdVec;
use crate::grammar::{ProductionId, RuleId, Symbol};
use crate::optimise::tree::{FormId, KindId, Schema};

/// The type of a part that has no view.
pub const NODE: &str = "Node";

pub struct Writer<'a> {
    pub plan: &'a Plan<'a>,
    pub schema: &'a Schema<'a>,
    pub census: Census<'a>,
    pub taken: Names,
    pub types: IdVec<KindId, String>,
    pub lines: Vec<String>,
}

/// One as the author wrote it, which `%inline` and instances may have made several productions.
pub struct Alternative {
    pub shape: Shape,
    pub productions: Vec<ProductionId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Node(FormId),
    JustRule(RuleId),
}

/// Grammar text as the code of a doc comment, whatever it holds.
pub fn code(text: &str) -> String {
    let words = Vec::from_iter(text.split_whitespace());
    format!("`` {} ``", words.join(" ").replace("``", "` ` "))
}

impl Writer<'_> {
    pub fn name_of(&self, symbol: Option<Symbol>) -> String {
        match (symbol, self.kind_of(symbol)) {
            (Some(Symbol::Token(token)), _) => self.plan.grammar.tokens[token].constant(),
            (_, kind) => kind.map_or(String::new(), |kind| self.schema.kinds[kind].name.clone()),
        }
    }

    pub fn kind_of(&self, symbol: Option<Symbol>) -> Option<KindId> {
        self.schema.rule_kinds[symbol?.rule()?]
    }

    pub fn type_of(&self, symbol: Symbol) -> &str {
        self.kind_of(Some(symbol))
            .map_or(NODE, |kind| &self.types[kind])
    }

    pub fn doc(&self, alternative: &Alternative) -> String {
        let production = &self.plan.grammar.productions[alternative.productions[0]];
        let text = self.plan.out.alternative(production.loc);
        code(&format!(
            "{} : {text}",
            self.name_of(Some(Symbol::Rule(production.rule)))
        ))
    }
}
