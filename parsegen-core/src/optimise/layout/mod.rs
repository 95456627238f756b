//! Where values and spans are kept while parsing, and which reductions therefore need no code.
//!
//! There is one stack for each type, and one for spans. A symbol has an entry on them only if some
//! action, or some error, can come to need it:
//!
//! ```text
//! sum  -> i64 : sum '+' term { $1 + $3 } | term ;
//! term -> i64 : NUM { $1.parse().unwrap() } | '(' sum ')' { $2 } ;
//!
//! symbols read   sum '+' '(' NUM
//! i64            sum
//! &str                       NUM
//! ```
//!
//! `sum: term` and `term: '(' sum ')'` would each pop an `i64` and push it back, so they are no-ops.
//!
//! Invariant: each stack holds, in order, one entry for each symbol on the parser's stack that was
//! assigned to it. The assignment is by symbol, so a reduction knows what to pop from its own symbols.

mod readings;
mod spans;
mod stacks;
mod values;

use spans::Spans;
pub use spans::leading;
pub use stacks::StackId;
use stacks::Stacks;

use super::numbering::NoOps;
use super::tree;
use crate::base::ids::{IdSet, IdVec};
use crate::grammar::analysis::Analysis;
use crate::grammar::semantics::{Semantics, Type};
use crate::grammar::{Grammar, ProductionId, Symbol};

pub struct Layout {
    stacks: Stacks,
    spans: Spans,
    /// The productions whose reduction runs no action, and leaves every value and span where it is.
    pub no_ops: NoOps,
    /// A `%message` must be able to tell one production from another that ends alike.
    pub keeps_places: bool,
}

impl Layout {
    pub fn new(grammar: &Grammar, semantics: &Semantics, analysis: &Analysis) -> Self {
        let stacks = Stacks::new(grammar, semantics);
        let mut no_ops = IdSet::new(grammar.productions.len());
        for (id, production) in grammar.useful_productions() {
            let is_idle =
                semantics.settings.tree.is_none() || tree::is_idle(grammar, semantics, id);
            if is_idle
                && stacks.are_unchanged_by(production, &semantics.reductions[id].value, semantics)
            {
                no_ops.insert(id);
            }
        }
        for id in readings::telling(grammar) {
            no_ops.remove(id);
        }
        let spans = Spans::new(grammar, semantics, analysis, &no_ops);
        for (id, production) in grammar.useful_productions() {
            if !spans.are_unchanged_by(production) {
                no_ops.remove(id);
            }
        }
        Self {
            stacks,
            spans,
            no_ops,
            keeps_places: !semantics.settings.messages.is_empty(),
        }
    }

    /// The type of each value stack.
    pub fn stacks(&self) -> &IdVec<StackId, Type> {
        &self.stacks.types
    }

    /// Where the symbol's value is kept, if it is.
    pub fn stack(&self, symbol: Symbol) -> Option<StackId> {
        self.stacks.of(symbol)
    }

    /// Whether the symbol's span is kept.
    pub fn is_spanned(&self, symbol: Symbol) -> bool {
        self.spans.kept.contains(&symbol)
    }

    /// Whether reducing the production works out its span.
    pub fn computes_span(&self, production: ProductionId) -> bool {
        self.spans.computed.contains(production)
    }

    pub fn has_spans(&self) -> bool {
        !self.spans.kept.is_empty() || !self.spans.computed.is_empty()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::optimise::testing::Example;

    fn show(text: &str) -> String {
        let example = Example::new(text);
        let grammar = example.grammar();
        let layout = example.layout();
        let names = |wanted: &dyn Fn(Symbol) -> bool| {
            let tokens = grammar.tokens.ids().map(Symbol::Token);
            let rules = grammar.rules.ids().skip(1).map(Symbol::Rule);
            let symbols = tokens.chain(rules).filter(|&symbol| wanted(symbol));
            symbols
                .map(|symbol| format!(" {}", grammar.name(symbol)))
                .collect::<String>()
        };
        let mut text = String::new();
        for (stack, ty) in layout.stacks().enumerate() {
            text += &format!(
                "{ty:?}:{}\n",
                names(&|symbol| layout.stack(symbol) == Some(stack))
            );
        }
        text += &format!("spans:{}\n", names(&|symbol| layout.is_spanned(symbol)));
        for production in layout
            .no_ops
            .iter()
            .filter(|id| !grammar.entries().contains(id))
        {
            text += &format!("no-op {}\n", grammar.show(production));
        }
        text
    }

    #[test]
    fn only_values_that_are_read_are_kept() {
        let text = r#"
            %token NUM r"[0-9]+"
            %token NOTE r"[a-z]+"
            %%
            sum -> i64 : sum '+' term { $1 + $3 } | term ;
            term -> i64 : NUM NOTE { $1.parse().unwrap() } | '(' sum ')' { $2 } ;"#;
        insta::assert_snapshot!(show(text), @r"
        i64: sum term
        &'input str: NUM
        spans:
        no-op sum: term
        no-op term: '(' sum ')'
        ");
    }

    #[test]
    fn a_span_needs_those_that_it_can_start_with() {
        let text = "%% s : 'a' item 'z' { note(@2) } ; item : sign 'n' 'm' ; sign : '-' | %empty ;";
        insta::assert_snapshot!(show(text), @r"
        spans: 'n' '-' item sign
        no-op sign: '-'
        ");
    }

    #[test]
    fn a_unit_production_keeps_a_span_to_stay_a_no_op() {
        insta::assert_snapshot!(show("%% s : 'n' name { note(@1) } ; name : 'n' ;"), @r"
        spans: 'n' name
        no-op name: 'n'
        ");
    }
}
