//! Nullable, FIRST and FOLLOW, each in time linear in the grammar.
//!
//! The textbook repeats a pass over all productions until nothing changes. Here one pass finds the
//! tokens that each set has of its own, and which other sets it includes; [`propagate`] does the rest.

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
        let empty_sets = IdVec::filled(grammar.empty_token_set(), grammar.rules.len());
        let mut analysis = Self {
            nullable: deriving(grammar, Derives::Nothing),
            first: empty_sets.clone(),
            follow: empty_sets,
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
        for &symbol in symbols {
            match symbol {
                Symbol::Token(token) => set.insert(token),
                Symbol::Rule(rule) => set.union_with(&self.first[rule]),
            };
            if !self.is_nullable(symbol) {
                return false;
            }
        }
        true
    }

    /// The tokens on which a top-down parser would choose this production.
    pub fn predict(&self, grammar: &Grammar, production: ProductionId) -> TokenSet {
        let Production { rule, symbols, .. } = &grammar.productions[production];
        let mut set = grammar.empty_token_set();
        let can_be_empty = self.add_first(symbols, &mut set);
        if can_be_empty {
            set.union_with(&self.follow[*rule]);
        }
        set
    }

    fn find_first(&mut self, grammar: &Grammar) {
        let mut begins_with = IdVec::filled(Vec::new(), grammar.rules.len());
        for production in grammar.productions.iter() {
            // A useless rule still gets a set to show, but must not add to a useful one's.
            let rule_is_useful = !grammar.rules[production.rule].productions.is_empty();
            if rule_is_useful && !production.useful {
                continue;
            }
            for &symbol in &production.symbols {
                match symbol {
                    Symbol::Token(token) => {
                        self.first[production.rule].insert(token);
                    }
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
        self.follow[RuleId::ACCEPT].insert(TokenId::END);
        // For each rule, those that it can stand at the end of.
        let mut ends = IdVec::filled(Vec::new(), grammar.rules.len());
        let mut first_of_rest = grammar.empty_token_set();
        for (_, production) in grammar.useful_productions() {
            first_of_rest.clear();
            let mut rest_is_nullable = true;
            for &symbol in production.symbols.iter().rev() {
                if let Symbol::Rule(rule) = symbol {
                    self.follow[rule].union_with(&first_of_rest);
                    if rest_is_nullable {
                        ends[rule].push(production.rule);
                    }
                }
                if !self.is_nullable(symbol) {
                    rest_is_nullable = false;
                    first_of_rest.clear();
                }
                self.add_first(&[symbol], &mut first_of_rest);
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

/// The rules that can derive `what`: those with a production whose symbols all can.
pub fn deriving(grammar: &Grammar, what: Derives) -> IdSet<RuleId> {
    let mut used_in = IdVec::<RuleId, _>::filled(Vec::new(), grammar.rules.len());
    // For each production, how many of its symbols are not yet known to derive `what`.
    let mut unproven = IdVec::<ProductionId, usize>::filled(0, grammar.productions.len());
    let mut proven = Vec::new();
    for (id, production) in grammar.productions.enumerate() {
        for &symbol in &production.symbols {
            match (symbol, what) {
                (Symbol::Token(_), Derives::Sentence) => {}
                (Symbol::Token(_), Derives::Nothing) => unproven[id] += 1,
                (Symbol::Rule(rule), _) => {
                    used_in[rule].push(id);
                    unproven[id] += 1;
                }
            }
        }
        if unproven[id] == 0 {
            proven.push(production.rule);
        }
    }
    let mut found = IdSet::new(grammar.rules.len());
    while let Some(rule) = proven.pop() {
        if !found.insert(rule) {
            continue;
        }
        for &user in &used_in[rule] {
            unproven[user] -= 1;
            if unproven[user] == 0 {
                proven.push(grammar.productions[user].rule);
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use super::*;
    use crate::grammar::testing::{grammar, lines, names};

    #[test]
    fn first_and_follow_see_through_empty_rules() {
        let grammar = grammar("%% s : a b 'z' | '(' s ')' ; a : 'x' | %empty ; b : 'y' a | a ;");
        let analysis = Analysis::new(&grammar);
        let shown = grammar.rules.enumerate().skip(1).map(|(id, rule)| {
            let nullable = analysis.nullable.contains(id);
            let first = names(&grammar, analysis.first[id].iter());
            let follow = names(&grammar, analysis.follow[id].iter());
            format!(
                "{}: nullable {nullable}, first {first}, follow {follow}",
                rule.name
            )
        });
        assert_snapshot!(lines(shown), @r"
        s: nullable false, first 'z' '(' 'x' 'y', follow $end ')'
        a: nullable true, first 'x', follow 'z' 'x' 'y'
        b: nullable true, first 'x' 'y', follow 'z'
        ");
    }
}
