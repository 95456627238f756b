//! The reductions that a GLR parser must make, even if they run no code.

use std::collections::HashMap;

use crate::grammar::{Grammar, ProductionId, Symbol};

/// Those by which it tells one reading from another.
pub(super) fn telling(grammar: &Grammar) -> Vec<ProductionId> {
    let mut telling = Vec::new();
    if grammar.glr.is_none() {
        return telling;
    }
    let mut by_symbols = HashMap::new();
    for (id, production) in grammar.useful_productions() {
        if production.preference.is_stated() {
            telling.push(id);
        }
        // As no-ops, twins would be one reduction.
        if let Some(twin) = by_symbols.insert((production.rule, &production.symbols), id) {
            telling.extend([twin, id]);
        }
        // Two readings of a part must meet in that part, or they would count as two of the whole.
        for symbol in production
            .symbols
            .iter()
            .filter(|_| production.preference.merge.is_some())
        {
            if let Symbol::Rule(rule) = *symbol {
                telling.extend_from_slice(&grammar.rules[rule].productions);
            }
        }
    }
    telling
}
