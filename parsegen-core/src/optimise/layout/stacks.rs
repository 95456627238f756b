//! Gives a stack to each rule that has a type, and to each token whose value some reduction reads.

use std::collections::HashMap;

use crate::base::ids::IdVec;
use crate::grammar::semantics::{Semantics, Type, Value};
use crate::grammar::{Grammar, Production, Symbol};
use crate::id_type;

id_type!(
    /// The stack of all values of one type.
    pub StackId
);

#[derive(Default)]
pub(super) struct Stacks {
    pub types: IdVec<StackId, Type>,
    by_spelling: HashMap<String, StackId>,
    by_symbol: HashMap<Symbol, StackId>,
}

impl Stacks {
    pub fn new(grammar: &Grammar, semantics: &Semantics) -> Self {
        let mut stacks = Self::default();
        for (id, production) in grammar.useful_productions() {
            stacks.keep(Symbol::Rule(production.rule), semantics);
            let reduction = &semantics.reductions[id];
            let symbols = reduction.visible_symbols(production);
            for value in reduction.value.computed(semantics) {
                for input in value.inputs(semantics) {
                    let part = &value.parts[input];
                    // A part with a recipe was inlined, and is computed on the spot.
                    if part.recipe.is_none() {
                        stacks.keep(symbols[part.symbols.start], semantics);
                    }
                }
            }
        }
        stacks
    }

    fn keep(&mut self, symbol: Symbol, semantics: &Semantics) {
        if let Some(ty) = semantics.type_of(symbol) {
            let stack = self.by_spelling.entry(ty.text.clone());
            let stack = *stack.or_insert_with(|| self.types.push(ty.clone()));
            self.by_symbol.insert(symbol, stack);
        }
    }

    pub fn of(&self, symbol: Symbol) -> Option<StackId> {
        self.by_symbol.get(&symbol).copied()
    }

    /// Whether making `value` runs no action, and would push back just what it popped.
    pub fn are_unchanged_by(
        &self,
        production: &Production,
        value: &Value,
        semantics: &Semantics,
    ) -> bool {
        let computed = value.computed(semantics);
        if computed
            .iter()
            .any(|value| value.action(semantics).is_some())
        {
            return false;
        }
        let symbols = &production.symbols;
        let popped: Vec<usize> = (0..symbols.len())
            .filter(|&at| self.of(symbols[at]).is_some())
            .collect();
        let pushed = self.of(Symbol::Rule(production.rule));
        match popped[..] {
            [] => pushed.is_none(),
            [only] => value.passed_symbol() == Some(only) && self.of(symbols[only]) == pushed,
            _ => false,
        }
    }
}
