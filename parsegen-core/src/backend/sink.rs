//! `__Values`: a stack for each type of value, as the runtime's `Sink`.

use proc_macro2::TokenStream;
use quote::quote;

use super::output::index;
use super::places::Entries;
use super::plan::Plan;
use super::signature::Signature;
use super::token_values::VariantId;
use super::{actions, glr, made_up, names};
use crate::base::sorted::SortedMap;
use crate::grammar::{Symbol, TokenId};

/// Up to this many reductions, each has its own copy of what the driver does after it.
const MOST_SPECIALISED: usize = 400;

pub fn items(plan: &Plan<'_>) -> TokenStream {
    let aliases = (plan.layout.stacks().iter()).map(|ty| &plan.aliases[&ty.text].definition);
    let phantom = &plan.signature.phantom_definition;
    let definition = definition(plan);
    let source = plan.source_type();
    let mut methods = vec![shift(plan, &source), reduce(plan, &source)];
    if !plan.semantics.inserts.is_empty() || plan.language.inserts_auto {
        methods.push(insert(plan, &source));
    }
    if plan.grammar.uses_error() {
        methods.extend([shift_error(plan), discard(plan)]);
    }
    if plan.is_glr() {
        methods.push(glr::sink_methods(plan));
    }
    if plan.has_requests() {
        methods.push(quote! {
            fn requests(&mut self) -> __rt::Option<&mut __rt::Requests> {
                __rt::some(&mut self.requests)
            }
        });
    }
    let methods = plan.out.generated(methods.into_iter().collect());
    let generics = plan.source_generics();
    let values = &plan.signature.values;
    quote! {
        #(#aliases)*
        #phantom
        #definition
        impl #generics __rt::Sink<#source> for #values { #methods }
    }
}

/// The fields of `__Values`, less the one that only uses its generics.
pub struct Field {
    pub name: TokenStream,
    pub ty: TokenStream,
    empty: TokenStream,
}

pub fn fields(plan: &Plan<'_>) -> Vec<Field> {
    let mut fields = Vec::new();
    for (id, ty) in plan.layout.stacks().enumerate() {
        let (name, ty) = (names::stack(id), plan.aliased(Some(ty)));
        fields.push(Field {
            name: quote!(#name),
            ty: quote!(__rt::Values<#ty>),
            empty: quote!(__rt::Values::EMPTY),
        });
    }
    let optional = [
        (plan.layout.has_spans(), quote!(spans), quote!(__rt::Spans)),
        (
            plan.has_requests(),
            quote!(requests),
            quote!(__rt::Requests),
        ),
    ];
    for (is_needed, name, ty) in optional {
        if is_needed {
            let empty = quote!(#ty::EMPTY);
            fields.push(Field { name, ty, empty });
        }
    }
    if plan.is_glr() {
        fields.extend(glr_fields(plan));
    }
    fields
}

fn glr_fields(plan: &Plan<'_>) -> Vec<Field> {
    let shelf = |name, ty| Field {
        name,
        ty: quote!(__rt::Shelf<#ty>),
        empty: quote!(__rt::Vec::new()),
    };
    let (held, shared) = (plan.held_type(), glr::shared_entries(plan));
    let mut fields = vec![Field {
        name: quote!(backlog),
        ty: quote!(__rt::Backlog<#held>),
        empty: quote!(__rt::Backlog::EMPTY),
    }];
    for (id, ty) in plan.layout.stacks().enumerate() {
        if shared.iter().any(|entries| entries.stack == Some(id)) {
            let name = names::shelf(id);
            fields.push(shelf(quote!(#name), plan.aliased(Some(ty))));
        }
    }
    if shared.iter().any(|entries| entries.has_span) {
        fields.push(shelf(quote!(shelved_spans), quote!(__rt::Span)));
    }
    fields
}

fn definition(plan: &Plan<'_>) -> TokenStream {
    let Signature {
        generics,
        values,
        phantom,
        ..
    } = &plan.signature;
    let declared = &generics.declared;
    let fields = fields(plan);
    let declarations = fields
        .iter()
        .map(|Field { name, ty, .. }| quote!(#name: #ty));
    let initial = fields
        .iter()
        .map(|Field { name, empty, .. }| quote!(#name: #empty));
    let comment = plan
        .out
        .comment("The values of the symbols that are read and not yet reduced, by type.");
    quote! {
        #comment
        #[doc(hidden)]
        struct __Values<#declared> {
            #(#declarations,)*
            __generics: #phantom,
        }

        #[doc(hidden)]
        const fn __no_values<#declared>() -> #values {
            __Values { #(#initial,)* __generics: ::core::marker::PhantomData }
        }
    }
}

fn note_end(plan: &Plan<'_>) -> Option<TokenStream> {
    plan.layout
        .has_spans()
        .then(|| quote!(self.spans.end = __span.end;))
}

fn shift(plan: &Plan<'_>, source: &TokenStream) -> TokenStream {
    let mut alike = SortedMap::<(Entries, Option<VariantId>), Vec<TokenId>>::new();
    for token in plan
        .grammar
        .used_tokens()
        .iter()
        .filter(|&token| token != TokenId::ERROR)
    {
        if let Some(entries) = Entries::of(plan, Symbol::Token(token)) {
            alike
                .or_default((entries, plan.token_values.held[token]))
                .push(token);
        }
    }
    let arms = alike.into_iter().map(|((entries, held), tokens)| {
        let push_value =
            entries.push_value(held, &quote!(__rt::Lexer::text(&__source.input, __span)));
        let (tokens, push_span) = (plan.tokens(&tokens), entries.push_span());
        quote!(#tokens => { #push_value #push_span })
    });
    let switch = plan.out.switch("__token", quote!(#(#arms)* _ => {}));
    let (hot, note_end) = (plan.hot(), note_end(plan));
    quote! {
        #hot
        fn shift(&mut self, __source: &mut #source, __token: __rt::Token, __span: __rt::Span) {
            #note_end
            #switch
        }
    }
}

fn reduce(plan: &Plan<'_>, source: &TokenStream) -> TokenStream {
    let reductions = &plan.machines.reductions;
    let is_small = reductions.len() <= MOST_SPECIALISED;
    // An LL driver does nothing after a reduction.
    let specialises = is_small && plan.machines.ll.is_none();
    let mut arms = TokenStream::new();
    for (id, &production) in reductions.enumerate() {
        let id = index(id);
        let name = names::reduce(production);
        let call =
            (!plan.layout.no_ops.contains(production)).then(|| quote!(__source.#name(self)?;));
        if specialises {
            arms.extend(quote!(#id => { #call __rt::reduced(__after, __rt::Reduction(#id)) }));
        } else if call.is_some() {
            arms.extend(quote!(#id => { #call }));
        }
    }
    let body = if specialises {
        plan.out
            .switch("__reduction.0", quote!(#arms _ => __rt::out_of_step(),))
    } else {
        let switch = plan.out.switch("__reduction.0", quote!(#arms _ => {}));
        quote!(#switch __rt::reduced(__after, __reduction))
    };
    let inline = if is_small {
        plan.hot()
    } else {
        quote!(#[inline])
    };
    let error = &plan.signature.error;
    quote! {
        #inline
        fn reduce<__After: __rt::AfterReduce>(
            &mut self,
            __source: &mut #source,
            __reduction: __rt::Reduction,
            __after: __After,
        ) -> __rt::Result<__After::Output, __rt::Failure<#error>> {
            #body
        }
    }
}

fn insert(plan: &Plan<'_>, source: &TokenStream) -> TokenStream {
    let arms = plan.semantics.inserts.iter().map(|&(token, action)| {
        let mut call = actions::call(plan, action, &quote!(__source), |_| quote!(__span));
        if plan.semantics.actions[action].fallible {
            call = quote!(__rt::located(#call, __span)?);
        }
        let entries = Entries::of(plan, Symbol::Token(token));
        let store = match entries.and_then(|entries| entries.stack).map(names::stack) {
            Some(stack) => quote!(__rt::push(&mut self.#stack, #call);),
            None => quote!(__rt::mention(#call);),
        };
        let (token, push_span) = (plan.token(token), entries.and_then(Entries::push_span));
        quote!(#token => { #store #push_span })
    });
    let automatic = made_up::all(plan).into_iter().filter_map(|(token, texts)| {
        let entries = Entries::of(plan, Symbol::Token(token))?;
        let push_value = entries.push_value(plan.token_values.held[token], &texts[0].text);
        let (token, push_span) = (plan.token(token), entries.push_span());
        Some(quote!(#token => { #push_value #push_span }))
    });
    let switch = plan
        .out
        .switch("__token", quote!(#(#arms)* #(#automatic)* _ => {}));
    let (note_end, error) = (note_end(plan), &plan.signature.error);
    quote! {
        fn insert(
            &mut self,
            __source: &mut #source,
            __token: __rt::Token,
            __span: __rt::Span,
        ) -> __rt::Result<(), __rt::Failure<#error>> {
            #note_end
            #switch
            __rt::ok(())
        }
    }
}

fn shift_error(plan: &Plan<'_>) -> TokenStream {
    let entries = Entries::of(plan, Symbol::Token(TokenId::ERROR));
    let push_value = (entries.and_then(|entries| entries.stack).map(names::stack))
        .map(|stack| quote!(__rt::push(&mut self.#stack, ::core::clone::Clone::clone(__cause));));
    let (note_end, push_span) = (note_end(plan), entries.and_then(Entries::push_span));
    quote! {
        fn shift_error(&mut self, __cause: &__rt::SyntaxError, __span: __rt::Span) {
            #note_end
            #push_value
            #push_span
        }
    }
}

fn discard(plan: &Plan<'_>) -> TokenStream {
    let switch = Entries::switch(plan, &|entries| Some(entries.discard()));
    quote! {
        fn discard(&mut self, __symbol: __rt::Symbol) {
            #switch
        }
    }
}
