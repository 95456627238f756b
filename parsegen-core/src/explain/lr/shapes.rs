//! Recognises the well-known shift/reduce conflicts by the shapes of their productions.

use crate::grammar::{Grammar, Production, Symbol};
use crate::tables::lr::Item;

/// A production that ends in an operand meets one that starts with an operand.
pub(super) fn is_operator(grammar: &Grammar, reduced: &Production, shift: Item) -> bool {
    let Some(&operand @ Symbol::Rule(operand_rule)) = reduced.symbols.last() else {
        return false;
    };
    let shifted = &grammar.productions[shift.production];
    match shift.dot {
        // `e: e • '+' e`.
        1 => shifted.rule == operand_rule && shifted.symbols[0] == operand,
        // `op: • '+'`, against `e: e op e`.
        0 => {
            reduced.rule == operand_rule
                && reduced.symbols.len() > 1
                && reduced.symbols[0] == operand
        }
        _ => false,
    }
}

/// One form of a construct is another cut short, or lacks its optional end.
pub(super) fn is_dangling(grammar: &Grammar, reduced: &Production, shift: Item) -> bool {
    let shifted = &grammar.productions[shift.production];
    let Some(extra) = shifted.symbols.strip_prefix(&reduced.symbols[..]) else {
        return false;
    };
    let short_form_can_nest = reduced.symbols.is_empty() || reduced.ends_in_rule();
    reduced.rule == shifted.rule && short_form_can_nest && matches!(extra, [_, .., Symbol::Rule(_)])
}
