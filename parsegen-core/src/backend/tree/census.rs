//! Which children an alternative's node can have, and how many of each.
//!
//! ```text
//! call : expr[callee] '(' separated(expr, ',') ')'
//!
//! callee: expr  once      '('  once      expr  many      ','  many      ')'  once
//! ```

use std::rc::Rc;

use crate::base::ids::IdVec;
use crate::grammar::semantics::Semantics;
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};
use crate::optimise::tree::labels;

#[derive(Clone)]
pub struct Part {
    pub label: Option<Rc<str>>,
    /// `None` counts all the children that have this label, or that have none.
    pub symbol: Option<Symbol>,
    pub is_many: bool,
    /// It is a separator, or a literal beside something that says more.
    pub is_punctuation: bool,
}

pub struct Census<'a> {
    grammar: &'a Grammar,
    semantics: &'a Semantics,
    of_flat_rules: IdVec<RuleId, Option<Vec<Part>>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Joint {
    Both,
    Either,
}

fn add(parts: &mut Vec<Part>, part: Part, joint: Joint) {
    match parts
        .iter_mut()
        .find(|own| own.label == part.label && own.symbol == part.symbol)
    {
        Some(own) => {
            own.is_many |= part.is_many || joint == Joint::Both;
            own.is_punctuation |= part.is_punctuation;
        }
        None => parts.push(part),
    }
}

impl<'a> Census<'a> {
    pub fn new(grammar: &'a Grammar, semantics: &'a Semantics) -> Self {
        let of_flat_rules = IdVec::filled(None, grammar.rules.len());
        Self {
            grammar,
            semantics,
            of_flat_rules,
        }
    }

    pub fn of_any(&mut self, productions: &[ProductionId]) -> Vec<Part> {
        let mut parts = Vec::new();
        for &production in productions {
            for part in self.of_production(production) {
                add(&mut parts, part, Joint::Either);
            }
        }
        parts
    }

    fn of_production(&mut self, id: ProductionId) -> Vec<Part> {
        let production = &self.grammar.productions[id];
        let (own, symbols) = (Symbol::Rule(production.rule), &production.symbols);
        let is_list = !self.grammar.rule_of(id).is_written() && symbols.first() == Some(&own);
        let labels = labels(self.grammar, self.semantics, id);
        let mut parts = Vec::new();
        for position in usize::from(is_list)..symbols.len() {
            let says_more = |other: usize| {
                labels[other] == labels[position] && !self.is_literal(symbols[other])
            };
            let is_punctuation = is_list && position + 1 < symbols.len()
                || self.is_literal(symbols[position])
                    && (usize::from(is_list)..symbols.len()).any(says_more);
            for mut part in self.of_symbol(symbols[position]) {
                part.label = part.label.or(labels[position].clone());
                part.is_many |= is_list;
                part.is_punctuation |= is_punctuation;
                add(&mut parts, part, Joint::Both);
            }
        }
        parts
    }

    pub fn of_symbol(&mut self, symbol: Symbol) -> Vec<Part> {
        let grammar = self.grammar;
        match symbol {
            Symbol::Token(TokenId::ERROR) => Vec::new(),
            Symbol::Rule(rule) if !grammar.rules[rule].is_written() => {
                if self.of_flat_rules[rule].is_none() {
                    self.of_flat_rules[rule] = Some(self.of_any(&grammar.rules[rule].productions));
                }
                self.of_flat_rules[rule].clone().unwrap_or_default()
            }
            _ => {
                let once = |symbol| Part {
                    label: None,
                    symbol,
                    is_many: false,
                    is_punctuation: false,
                };
                vec![once(Some(symbol)), once(None)]
            }
        }
    }

    pub fn is_literal(&self, symbol: Symbol) -> bool {
        symbol
            .token()
            .is_some_and(|token| self.grammar.tokens[token].literal.is_some())
    }
}
