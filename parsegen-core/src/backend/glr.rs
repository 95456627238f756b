//! What a GLR parser has besides: the backlog in its sink, and the shelves and calls of `%merge`.

use proc_macro2::TokenStream;
use quote::quote;

use super::names;
use super::output::index;
use super::places::Entries;
use super::plan::Plan;
use crate::base::order::Order;
use crate::grammar::Symbol;

/// The symbols that merged readings can share have these entries. Only their types must be `Clone`.
pub fn shared_entries(plan: &Plan<'_>) -> Vec<Entries> {
    let grammar = plan.grammar;
    let under_merges = grammar.rules_under_merges();
    let mut shared = Vec::new();
    for (_, production) in grammar.useful_productions() {
        if production.preference.merge.is_some() || under_merges.contains(production.rule) {
            shared.extend(
                production
                    .symbols
                    .iter()
                    .filter_map(|&symbol| Entries::of(plan, symbol)),
            );
        }
    }
    shared.order();
    shared.dedup();
    shared
}

pub fn sink_methods(plan: &Plan<'_>) -> TokenStream {
    let (held, transfer, merge) = (plan.held_type(), transfer(plan), merge(plan));
    let hot = plan.hot();
    quote! {
        #hot
        fn backlog(&mut self) -> &mut __rt::Backlog<#held> {
            &mut self.backlog
        }
        #transfer
        #merge
    }
}

fn transfer(plan: &Plan<'_>) -> Option<TokenStream> {
    let shared = shared_entries(plan);
    shared.first()?;
    let switch = Entries::switch(plan, &|entries| {
        shared.contains(&entries).then(|| {
            let value = entries.stack.map(|id| {
                let (stack, shelf) = (names::stack(id), names::shelf(id));
                let call = quote!(__rt::transfer(&mut self.#stack, &mut self.#shelf, __transfer, __slot););
                plan.out.at(plan.layout.stacks()[id].loc, call)
            });
            let span = entries.has_span.then(|| {
                quote!(__rt::transfer(&mut self.spans.stack, &mut self.shelved_spans, __transfer, __slot);)
            });
            quote!(#value #span)
        })
    });
    Some(quote! {
        fn transfer(&mut self, __symbol: __rt::Symbol, __transfer: __rt::Transfer, __slot: __rt::Slot) {
            #switch
        }
    })
}

fn merge(plan: &Plan<'_>) -> Option<TokenStream> {
    let mut arms = TokenStream::new();
    for (id, &production) in plan.machines.reductions.enumerate() {
        let production = &plan.grammar.productions[production];
        let Some(merge) = &production.preference.merge else {
            continue;
        };
        let (id, rule) = (index(id), Symbol::Rule(production.rule));
        let function = plan.out.located(&merge.function, merge.function_loc);
        let value = match plan.layout.stack(rule).map(names::stack) {
            Some(stack) => quote!(__rt::merge(&mut self.#stack, #function);),
            None => quote!(__rt::merge_units(#function);),
        };
        let span =
            (plan.layout.is_spanned(rule)).then(|| quote!(__rt::discard(&mut self.spans.stack);));
        arms.extend(quote!(#id => { #value #span }));
    }
    (!arms.is_empty()).then(|| {
        let switch = plan.out.switch("__reduction.0", quote!(#arms _ => {}));
        quote!(fn merge(&mut self, __reduction: __rt::Reduction) { #switch })
    })
}
