//! The productions as JSON, for the listings that refer to them by number.

use parsegen_core::grammar::{Grammar, Production};
use serde_json::{Value, json};

pub fn json(grammar: &Grammar) -> Value {
    let object = |production: &Production| {
        let symbols = production.symbols.iter();
        let rhs: Vec<_> = symbols.map(|&symbol| grammar.name(symbol)).collect();
        json!({"lhs": grammar.rules[production.rule].name, "rhs": rhs})
    };
    grammar.productions.iter().map(object).collect()
}
