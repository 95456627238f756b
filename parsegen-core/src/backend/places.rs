//! A symbol's places in `__Values`, and the code that works on them.

use proc_macro2::TokenStream;
use quote::quote;

use super::names;
use super::output::numbers_pattern;
use super::plan::Plan;
use super::token_values::VariantId;
use crate::base::ids::Id;
use crate::base::sorted::SortedMap;
use crate::grammar::Symbol;
use crate::optimise::layout::StackId;

/// Where a symbol has entries while it is read and not yet reduced.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entries {
    pub stack: Option<StackId>,
    pub has_span: bool,
}

impl Entries {
    /// `None` if it has none.
    pub fn of(plan: &Plan<'_>, symbol: Symbol) -> Option<Self> {
        let (stack, has_span) = (plan.layout.stack(symbol), plan.layout.is_spanned(symbol));
        (stack.is_some() || has_span).then_some(Self { stack, has_span })
    }

    /// That of a token: what the source holds, or else `text`.
    pub fn push_value(self, held: Option<VariantId>, text: &TokenStream) -> Option<TokenStream> {
        let stack = names::stack(self.stack?);
        Some(match held.map(VariantId::name) {
            Some(variant) => quote! {
                if let __rt::Option::Some(__Held::#variant(__value)) = __rt::take_value(&mut __source.payload) {
                    __rt::push(&mut self.#stack, __value);
                }
            },
            None => quote!(__rt::push(&mut self.#stack, #text);),
        })
    }

    pub fn push_span(self) -> Option<TokenStream> {
        self.has_span
            .then(|| quote!(__rt::push(&mut self.spans.stack, __span);))
    }

    pub fn discard(self) -> TokenStream {
        let value = self
            .stack
            .map(names::stack)
            .map(|stack| quote!(__rt::discard(&mut self.#stack);));
        let span = self
            .has_span
            .then(|| quote!(__rt::discard(&mut self.spans.stack);));
        quote!(#value #span)
    }

    /// A `match` on `__symbol`, with an arm wherever `body` has one for a symbol's entries.
    pub fn switch(plan: &Plan<'_>, body: &dyn Fn(Self) -> Option<TokenStream>) -> TokenStream {
        let mut alike = SortedMap::<Self, (Vec<TokenStream>, Vec<usize>)>::new();
        for token in plan.grammar.tokens.ids() {
            if let Some(entries) = Self::of(plan, Symbol::Token(token)) {
                alike.or_default(entries).0.push(plan.token(token));
            }
        }
        for rule in plan.grammar.rules.ids() {
            if let Some(entries) = Self::of(plan, Symbol::Rule(rule)) {
                alike.or_default(entries).1.push(rule.index());
            }
        }
        let mut arms = TokenStream::new();
        for (entries, (tokens, rules)) in alike {
            let Some(body) = body(entries) else { continue };
            if !tokens.is_empty() {
                arms.extend(quote!(__rt::Symbol::Token(#(#tokens)|*) => { #body }));
            }
            if !rules.is_empty() {
                let rules = numbers_pattern(&rules);
                arms.extend(quote!(__rt::Symbol::Rule(__rt::Rule(#rules)) => { #body }));
            }
        }
        plan.out.switch("__symbol", quote!(#arms _ => {}))
    }
}
