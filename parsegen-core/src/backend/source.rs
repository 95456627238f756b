//! `__Source`: the input, the lookahead's value and the `%param`s, as the runtime's `Source`.

use proc_macro2::TokenStream;
use quote::quote;

use super::plan::Plan;
use super::signature::Signature;
use super::{coded, external, lexer, patterns, reduce, scanner};

pub fn items(plan: &Plan<'_>) -> TokenStream {
    let Signature {
        generics, error, ..
    } = &plan.signature;
    let declared = &generics.declared;
    let held = held(plan);
    let value = plan.held_type();
    let (members, helpers) = if plan.is_extern() {
        (external::source_members(plan), TokenStream::new())
    } else {
        (
            lexer::source_members(plan),
            [lexer::scans(plan), scanner::items(plan)]
                .into_iter()
                .collect(),
        )
    };
    let (generics, source) = (plan.source_generics(), plan.source_type());
    let coded = coded::functions(plan);
    let glances = plan.out.generated(coded.free);
    let functions = [
        patterns::functions(plan),
        reduce::functions(plan),
        coded.methods,
    ];
    let functions = plan.out.generated(functions.into_iter().collect());
    let functions = (!functions.is_empty())
        .then(|| quote!(#[doc(hidden)] impl #generics #source { #functions }));
    quote! {
        #held

        #[doc(hidden)]
        struct __Source<#declared, __Input, __Params> {
            input: __Input,
            payload: __rt::Payload<#value, #error>,
            __params: __Params,
        }

        impl #generics __rt::Source for #source {
            type Error = #error;
            type Value = #value;

            #members

            #[inline]
            fn payload(&mut self) -> &mut __rt::Payload<Self::Value, Self::Error> {
                &mut self.payload
            }
        }

        #functions

        #helpers
        #glances
    }
}

fn held(plan: &Plan<'_>) -> TokenStream {
    let variants = plan.token_values.variants.enumerate().map(|(id, ty)| {
        let (name, ty) = (id.name(), plan.aliased(Some(ty)));
        quote!(#name(#ty))
    });
    let (declared, phantom) = (&plan.signature.generics.declared, &plan.signature.phantom);
    let comment = plan.out.comment("A token's value, until it is shifted.");
    plan.out.generated(quote! {
        #comment
        #[doc(hidden)]
        enum __Held<#declared> {
            #(#variants,)*
            __Generics(#phantom, ::core::convert::Infallible),
        }
    })
}
