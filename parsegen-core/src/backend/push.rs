//! The push parsers of an `%extern` grammar.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::plan::Plan;
use super::signature::{Generics, Signature, generics_used_in};
use super::sink;
use super::start::Start;

fn type_name(start: &Start) -> Ident {
    format_ident!("__Push{}", start.index)
}

/// The function that makes one, and the module of the same name that names its type.
pub fn function(
    plan: &Plan<'_>,
    start: &Start,
    name: &Ident,
    attributes: &TokenStream,
) -> TokenStream {
    let Generics { declared, applied } = &plan.signature.generics;
    let (parser, state) = (type_name(start), &start.state);
    let doc = format!(
        " A parser for `{}` that is fed a token at a time.",
        start.name
    );
    let stacks = plan.is_glr().then(|| quote!(stacks: __rt::Stacks::new(),));
    let function = plan.out.generated(quote! {
        #[doc = #doc]
        #attributes
        #[inline]
        pub fn #name<#declared>() -> #parser<#applied> {
            #parser { feeder: __rt::Feeder::new(#state), #stacks values: __no_values() }
        }
    });
    let is_taken = plan.user_names.types.contains(&name.to_string());
    let module = (!is_taken).then(|| quote!(__rt::push_module!(#attributes #name, #parser);));
    quote!(#function #module)
}

pub fn types(plan: &Plan<'_>) -> TokenStream {
    let Some(token) = &plan.semantics.settings.extern_type else {
        return TokenStream::new();
    };
    let token = plan.out.ty(token);
    let mut items = values_clone(plan);
    if plan.is_glr() {
        items.extend(held_clone(plan));
    }
    for start in Start::all(plan) {
        items.extend([definition(plan, &start), methods(plan, &start, &token)]);
    }
    items
}

/// A bound that makes `ty` `Clone`, and that is no error while nobody clones.
fn if_clone(ty: &TokenStream) -> TokenStream {
    quote!(for<'__any> __rt::Later<'__any, '__any, #ty>: ::core::clone::Clone)
}

fn values_clone(plan: &Plan<'_>) -> TokenStream {
    let settings = &plan.semantics.settings;
    let mut types: Vec<_> = plan
        .layout
        .stacks()
        .iter()
        .map(|ty| ty.text.as_str())
        .collect();
    if plan.is_glr() {
        // The backlog's type names them all.
        types.extend(
            settings
                .generics
                .iter()
                .map(|generic| generic.name.as_str()),
        );
    }
    let Generics { declared, applied } = generics_used_in(&types, settings, &plan.out);
    let fields = sink::fields(plan);
    let names = fields.iter().map(|field| &field.name);
    let bounds = fields.iter().map(|field| if_clone(&field.ty));
    quote! {
        impl<#declared> ::core::clone::Clone for __Values<#applied> where #(#bounds,)* {
            fn clone(&self) -> Self {
                Self {
                    #(#names: ::core::clone::Clone::clone(&self.#names),)*
                    __generics: ::core::marker::PhantomData,
                }
            }
        }
    }
}

/// A GLR parser holds the values of the tokens that it has not yet shifted.
fn held_clone(plan: &Plan<'_>) -> TokenStream {
    let variants = &plan.token_values.variants;
    let types: Vec<_> = variants.iter().map(|ty| ty.text.as_str()).collect();
    let Generics { declared, applied } =
        generics_used_in(&types, &plan.semantics.settings, &plan.out);
    let (mut bounds, mut arms) = (TokenStream::new(), TokenStream::new());
    for (id, ty) in variants.enumerate() {
        let (name, bound) = (id.name(), if_clone(&plan.aliased(Some(ty))));
        bounds.extend(quote!(#bound,));
        arms.extend(
            quote!(Self::#name(__value) => Self::#name(::core::clone::Clone::clone(__value)),),
        );
    }
    let switch = plan.out.switch(
        "self",
        quote!(#arms Self::__Generics(..) => __rt::out_of_step(),),
    );
    quote! {
        impl<#declared> ::core::clone::Clone for __Held<#applied> where #bounds {
            fn clone(&self) -> Self {
                #switch
            }
        }
    }
}

fn definition(plan: &Plan<'_>, start: &Start) -> TokenStream {
    let Signature {
        generics, values, ..
    } = &plan.signature;
    let Generics { declared, applied } = generics;
    let unnamed = generics_used_in(&[], &plan.semantics.settings, &plan.out);
    let (unnamed_declared, unnamed_applied) = (unnamed.declared, unnamed.applied);
    let parser = type_name(start);
    let doc = format!(
        " Parses `{}`, a token at a time. It is `Clone` if the grammar's values are.",
        start.name
    );
    let stacks = plan.is_glr().then(|| {
        quote! {
            /// Its graph, while it is split.
            stacks: __rt::Stacks,
        }
    });
    let cloned_stacks =
        (plan.is_glr()).then(|| quote!(stacks: ::core::clone::Clone::clone(&self.stacks),));
    let tables = plan.tables(&quote!(self.stacks));
    let definition = plan.out.generated(quote! {
        #[doc = #doc]
        pub struct #parser<#declared> {
            /// The automaton's side.
            feeder: __rt::Feeder,
            #stacks
            /// The actions' side.
            values: #values,
        }
    });
    let bound = if_clone(values);
    quote! {
        #definition

        impl<#declared> ::core::clone::Clone for #parser<#applied> where #bound {
            #[inline]
            fn clone(&self) -> Self {
                Self {
                    feeder: ::core::clone::Clone::clone(&self.feeder),
                    #cloned_stacks
                    values: ::core::clone::Clone::clone(&self.values),
                }
            }
        }

        impl<#unnamed_declared> ::core::fmt::Debug for #parser<#unnamed_applied> {
            #[inline]
            fn fmt(&self, __formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __rt::Feeder::debug(&self.feeder, #tables, __formatter)
            }
        }
    }
}

fn methods(plan: &Plan<'_>, start: &Start, token: &Ident) -> TokenStream {
    let Signature {
        generics, params, ..
    } = &plan.signature;
    let Generics { declared, applied } = generics;
    let fed = plan.new_source(&quote!(__rt::one_token(__token, __span)));
    let ended = plan.new_source(&quote!(__rt::no_token::<#token>(__rt::Feeder::end(&self.feeder))));
    let (feed_result, finish_result) =
        (plan.parse_result(&quote!(())), plan.parse_result(&start.ty));
    let (allow_in_feed, allow_in_finish) =
        (plan.allow_many_arguments(3), plan.allow_many_arguments(1));
    let value = start.value(plan, &quote!(self.values));
    let tables = plan.tables(&quote!(self.stacks));
    let methods = [
        quote! {
            /// Takes the next token. If it cannot come here, that is the error, and the parser is as it was.
            #allow_in_feed
            #[inline]
            pub fn feed(
                &mut self,
                __token: #token,
                __span: impl ::core::convert::Into<::parsegen_runtime::Span>,
                #params
            ) -> #feed_result {
                let mut __source = #fed;
                __rt::Feeder::feed(&mut self.feeder, #tables, &mut __source, &mut self.values)
            }
        },
        quote! {
            /// Ends the input.
            #allow_in_finish
            #[inline]
            pub fn finish(mut self, #params) -> #finish_result {
                let mut __source = #ended;
                __rt::Feeder::feed(&mut self.feeder, #tables, &mut __source, &mut self.values)?;
                __rt::ok(#value)
            }
        },
        quote! {
            /// Exactly the tokens that can come next, named as `ParseError::expected` names them.
            #[inline]
            pub fn expected(&self) -> __rt::Vec<&'static ::core::primitive::str> {
                __rt::Feeder::expected(&self.feeder, #tables)
            }
        },
    ]
    .map(|method| plan.out.generated(method));
    let parser = type_name(start);
    quote!(impl<#declared> #parser<#applied> { #(#methods)* })
}
