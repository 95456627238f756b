//! What a GLR parser needs besides the LR tables. The runtime's `Rivals` explains the arrays.

use crate::base::ids::Id;
use crate::base::order::Order;
use crate::grammar::{Grammar, ProductionId, Symbol};
use crate::optimise::row::Cell;

pub struct Rivals {
    pub firsts: Vec<usize>,
    pub claims: Vec<usize>,
    pub symbols: Vec<usize>,
    pub preferences: Vec<usize>,
    pub rule_names: Vec<String>,
    /// Of the action table.
    columns: usize,
}

impl Rivals {
    /// With no state yet. `reductions` has the production of each.
    pub fn new(grammar: &Grammar, columns: usize, reductions: &[ProductionId]) -> Self {
        let mut ranks = Vec::new();
        for production in grammar.productions.iter() {
            ranks.extend(production.preference.dprec.map(|dprec| dprec.rank));
        }
        ranks.order();
        let mut functions = Vec::new();
        let mut preferences = Vec::new();
        for &id in reductions {
            let preference = &grammar.productions[id].preference;
            let dprec = preference
                .dprec
                .map_or(0, |own| ranks.partition_point(|&rank| rank <= own.rank));
            let merger = preference.merge.as_ref().map_or(0, |merge| {
                let function = merge.function.trim();
                if !functions.contains(&function) {
                    functions.push(function);
                }
                1 + functions
                    .iter()
                    .take_while(|&&known| known != function)
                    .count()
            });
            preferences.extend([dprec, merger, id.index()]);
        }
        Self {
            firsts: vec![0],
            claims: Vec::new(),
            symbols: Vec::new(),
            preferences,
            rule_names: grammar.rules.iter().map(|rule| rule.name.clone()).collect(),
            columns,
        }
    }

    /// Adds the next state, which `symbol` leads to. Each claim has a column and the code of an action.
    pub fn add_state(&mut self, symbol: Option<Symbol>, claims: &[Cell<usize, usize>]) {
        for claim in claims {
            self.claims.extend([claim.column, claim.value]);
        }
        self.firsts.push(self.claims.len() / 2);
        self.symbols.push(match symbol {
            Some(Symbol::Token(token)) => token.index(),
            Some(Symbol::Rule(rule)) => self.columns + rule.index(),
            None => 0,
        });
    }
}
