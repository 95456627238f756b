//! A start symbol, as the entry points need it.

use proc_macro2::TokenStream;
use quote::quote;

use super::names;
use super::output::index;
use super::plan::Plan;
use crate::grammar::{RuleId, Symbol};
use crate::optimise::StateNumber;
use crate::rust;

pub struct Start {
    /// In `%start` order.
    pub index: usize,
    pub rule: RuleId,
    /// As in `parse_NAME`.
    pub name: String,
    pub ty: TokenStream,
    /// Its start state in `__Tables`, and in `__RecoveryTables` if there are any.
    pub state: TokenStream,
    pub recovery_state: Option<TokenStream>,
}

fn state(number: StateNumber) -> TokenStream {
    let number = index(number);
    quote!(__rt::State(#number))
}

impl Start {
    pub fn all(plan: &Plan<'_>) -> Vec<Self> {
        let start = |(index, rule): (usize, RuleId)| {
            let ll = plan.machines.ll.as_ref().map(|ll| state(ll.starts[index]));
            let mut lr = plan.machines.lr.as_ref().map(|lr| state(lr.starts[index]));
            Self {
                index,
                rule,
                name: rust::identifier_suffix(&plan.grammar.rules[rule].name),
                ty: plan.aliased(plan.semantics.rule_types[rule].as_ref()),
                state: ll.or_else(|| lr.take()).expect("a parser has an automaton"),
                recovery_state: lr,
            }
        };
        plan.grammar.starts().enumerate().map(start).collect()
    }

    /// Takes its value from `values`, once the input is accepted.
    pub fn value(&self, plan: &Plan<'_>, values: &TokenStream) -> TokenStream {
        match plan.layout.stack(Symbol::Rule(self.rule)).map(names::stack) {
            Some(stack) => quote!(__rt::pop(&mut #values.#stack)),
            None => quote!(()),
        }
    }
}
