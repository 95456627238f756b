//! LR(0) items.

use crate::grammar::{Grammar, ProductionId, Symbol};

/// A production with `dot` of its symbols read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub production: ProductionId,
    pub dot: u32,
}

impl Item {
    #[inline(always)]
    pub(super) fn at_start(production: ProductionId) -> Self {
        Self { production, dot: 0 }
    }

    pub(super) fn at_end(grammar: &Grammar, production: ProductionId) -> Self {
        let dot = grammar.productions[production].symbols.len() as u32;
        Self { production, dot }
    }

    /// The item as it was one symbol earlier.
    pub(super) fn previous(self) -> Self {
        let dot = self.dot - 1;
        Self { dot, ..self }
    }

    /// The symbols after the dot.
    pub fn rest(self, grammar: &Grammar) -> &[Symbol] {
        &grammar.productions[self.production].symbols[self.dot as usize..]
    }

    /// `expr: expr • '+' term`.
    pub fn show(self, grammar: &Grammar) -> String {
        let production = &grammar.productions[self.production];
        let symbols = production.symbols.iter();
        let mut names: Vec<_> = symbols.map(|&symbol| grammar.name(symbol)).collect();
        names.insert(self.dot as usize, "•");
        let rule = &grammar.rules[production.rule].name;
        format!("{rule}: {}", names.join(" "))
    }
}
