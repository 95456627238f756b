//! Nullable, FIRST and FOLLOW.

use crate::base::graph::propagate;
use crate::base::ids::{IdSet, IdVec};
use crate::grammar::{Grammar, Production, ProductionId, RuleId, Symbol, TokenId, TokenSet};

#[derive(Clone, Debug)]
pub struct Analysis {
    pub nullable: IdSet<RuleId>,
    pub first: IdVec<RuleId, TokenSet>,
    /// Holds `$end` where a sentence can end.
    pub follow: IdVec<RuleId, TokenSet>,
}

impl Analysis {
    pub fn new(grammar: &Grammar) -> Self {
        let sets = IdVec::filled(grammar.empty_token_set(), grammar.rules.len());
        let mut analysis = Self {
            nullable: deriving(grammar, Derives::Nothing),
            first: sets.clone(),
            follow: sets,
        };
        analysis.find_first(grammar);
        analysis.find_follow(grammar);
        analysis
    }

    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Rule(rule) if self.nullable.contains(rule))
    }

    /// Adds FIRST of `symbols` to `set`, and tells whether they can all be empty.
    pub fn add_first(&self, symbols: &[Symbol], set: &mut TokenSet) -> bool {
        symbols.iter().all(|&symbol| {
            match symbol {
                Symbol::Token(token) => set.insert(token),
                Symbol::Rule(rule) => set.union_with(&self.first[rule]),
            };
            self.is_nullable(symbol)
        })
    }

    /// The tokens on which a top-down parser would choose this production.
    pub fn predict(&self, grammar: &Grammar, production: ProductionId) -> TokenSet {
        let Production { rule, symbols, .. } = &grammar.productions[production];
        let mut set = grammar.empty_token_set();
        if self.add_first(symbols, &mut set) {
            set.union_with(&self.follow[*rule]);
        }
        set
    }

    fn find_first(&mut self, grammar: &Grammar) {
        let mut begins_with = IdVec::filled(Vec::new(), grammar.rules.len());
        // A useless rule still gets a set to show, but must not add to a useful one's.
        let counts = |it: &&Production| it.useful || grammar.rules[it.rule].productions.is_empty();
        for production in grammar.productions.iter().filter(counts) {
            for &symbol in &production.symbols {
                match symbol {
                    Symbol::Token(token) => _ = self.first[production.rule].insert(token),
                    Symbol::Rule(rule) => begins_with[production.rule].push(rule),
                }
                if !self.is_nullable(symbol) {
                    break;
                }
            }
        }
        propagate(&begins_with, &mut self.first);
    }

    fn find_follow(&mut self, grammar: &Grammar) {
        let mut ends = IdVec::filled(Vec::new(), grammar.rules.len());
        self.follow[RuleId::ACCEPT].insert(TokenId::END);
        let mut after = grammar.empty_token_set();
        for (_, production) in grammar.useful_productions() {
            let mut at_end = true;
            after.clear();
            for &symbol in production.symbols.iter().rev() {
                if let Symbol::Rule(rule) = symbol {
                    self.follow[rule].union_with(&after);
                    if at_end {
                        ends[rule].push(production.rule);
                    }
                }
                if !self.is_nullable(symbol) {
                    at_end = false;
                    after.clear();
                }
                self.add_first(&[symbol], &mut after);
            }
        }
        propagate(&ends, &mut self.follow);
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Derives {
    /// The empty string.
    Nothing,
    /// Some finite string of tokens.
    Sentence,
}

/// The rules that can derive `what`, in time linear in the grammar.
pub fn deriving(grammar: &Grammar, what: Derives) -> IdSet<RuleId> {
    let mut used_in = IdVec::<RuleId, _>::filled(Vec::new(), grammar.rules.len());
    let mut unproven = IdVec::<ProductionId, usize>::filled(0, grammar.productions.len());
    let mut proven = Vec::new();
    for (id, production) in grammar.productions.enumerate() {
        for &symbol in &production.symbols {
            match symbol {
                Symbol::Rule(rule) => used_in[rule].push(id),
                Symbol::Token(_) if what == Derives::Sentence => continue,
                Symbol::Token(_) => {}
            }
            unproven[id] += 1;
        }
        if unproven[id] == 0 {
            proven.push(production.rule);
        }
    }
    let mut found = IdSet::new(grammar.rules.len());
    while let Some(rule) = proven.pop() {
        if found.insert(rule) {
            for &id in &used_in[rule] {
                unproven[id] -= 1;
                if unproven[id] == 0 {
                    proven.push(grammar.productions[id].rule);
                }
            }
        }
    }
    found
}
