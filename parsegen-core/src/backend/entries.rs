//! The public functions: `parse`, `recover`, `parse_prefix`, `push` and `tree`, for each start symbol.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::plan::Plan;
use super::signature::Signature;
use super::start::Start;
use super::{coded, push, tree};
use crate::rust;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verb {
    Parse,
    Recover,
    Push,
    ParsePrefix,
    Tree,
}

impl Verb {
    fn name(self) -> &'static str {
        match self {
            Self::Parse => "parse",
            Self::Recover => "recover",
            Self::Push => "push",
            Self::ParsePrefix => "parse_prefix",
            Self::Tree => "tree",
        }
    }
}

pub fn functions(plan: &Plan<'_>) -> TokenStream {
    // A function of the user's wins over one of ours, as a start symbol `prefix` does over `parse_prefix`.
    let mut taken: HashSet<String> = plan.user_names.values.iter().cloned().collect();
    let mut weak_exports = Vec::new();
    let mut of_verb = |verb| for_each_start(plan, verb, &mut taken, &mut weak_exports);
    let mut functions = TokenStream::new();
    for verb in [Verb::Parse, Verb::Recover, Verb::Push, Verb::ParsePrefix] {
        if verb != Verb::Push || plan.is_extern() {
            functions.extend(of_verb(verb));
        }
    }
    if let Some(schema) = &plan.tree {
        let (own, module) = (of_verb(Verb::Tree), tree::items(plan, schema));
        let types = ["Kind", "Node", "Tree"]
            .into_iter()
            .filter(|name| !may_be_imported(plan, name));
        let types = plan.out.elements(types.map(String::from));
        let items = quote!(#own #module __rt::tree::export! { #types });
        functions.extend(plan.out.inside("__rt::with_trees!", items));
    }
    if !weak_exports.is_empty() {
        // The module may have a `parse_prefix` beside `include_parser!`, where we cannot see it.
        let exports = plan.out.elements(weak_exports);
        functions.extend(quote!(__rt::export_weakly! { #exports }));
    }
    functions
}

fn for_each_start(
    plan: &Plan<'_>,
    verb: Verb,
    taken: &mut HashSet<String>,
    weak_exports: &mut Vec<String>,
) -> TokenStream {
    let mut functions = TokenStream::new();
    for start in Start::all(plan) {
        let plain = (start.index == 0).then(|| verb.name().to_owned());
        for name in plain
            .into_iter()
            .chain([format!("{}_{}", verb.name(), start.name)])
        {
            if !taken.insert(name.clone()) {
                continue;
            }
            let public = format_ident!("{name}");
            let private = format_ident!("__{}_{}", verb.name(), taken.len());
            let hidden = quote!(#[doc(hidden)]);
            if verb == Verb::ParsePrefix {
                if !may_be_imported(plan, &name) {
                    functions.extend(function(plan, verb, &start, &private, &hidden));
                    weak_exports.push(format!("{private} as {public}"));
                }
            } else if is_snake_case(&name) {
                functions.extend(function(plan, verb, &start, &public, &quote!()));
            } else {
                functions.extend(function(plan, verb, &start, &private, &hidden));
                functions.extend(quote!(__rt::export!(#private as #public);));
            }
        }
    }
    functions
}

fn is_snake_case(name: &str) -> bool {
    !name.contains(char::is_uppercase) && !name.contains("__")
}

/// Whether the user's code may mean something of its own by `name`, which a `use` brings in.
fn may_be_imported(plan: &Plan<'_>, name: &str) -> bool {
    let items = &plan.semantics.settings.items;
    let mut all_code = items
        .iter()
        .chain(plan.semantics.actions.iter().map(|action| &action.code));
    let names = &plan.user_names;
    names.imported.iter().any(|imported| imported == name)
        || names.has_glob && all_code.any(|code| rust::mentions(&code.text, name))
}

/// What differs between the functions that take the whole input.
struct Parts {
    doc: String,
    result: TokenStream,
    /// With `__source` and `__values` in scope.
    body: TokenStream,
}

fn function(
    plan: &Plan<'_>,
    verb: Verb,
    start: &Start,
    name: &Ident,
    attributes: &TokenStream,
) -> TokenStream {
    let Parts { doc, result, body } = match verb {
        Verb::Parse => parse(plan, start),
        Verb::Recover => recover(plan, start),
        Verb::ParsePrefix => parse_prefix(plan, start),
        Verb::Tree => build_tree(plan, start),
        Verb::Push => return push::function(plan, start, name, attributes),
    };
    let Signature {
        generics,
        params,
        text,
        ..
    } = &plan.signature;
    let (declared, applied) = (&generics.declared, &generics.applied);
    let (input_type, input) = match &plan.semantics.settings.extern_type {
        Some(token) if plan.grammar.reads_end() => (
            token_iterator(&plan.out.ty(token)),
            quote!(__rt::all_tokens(__rt::fused(__input))),
        ),
        Some(token) => (
            token_iterator(&plan.out.ty(token)),
            quote!(__rt::all_tokens(__input)),
        ),
        None => (quote!(&'input #text), quote!(__rt::Lexer::new(__input))),
    };
    let name = plan
        .out
        .located(name.to_string(), plan.grammar.rules[start.rule].loc);
    let source = plan.new_source(&input);
    let allow = plan.allow_many_arguments(1);
    // Descent owns the two, to reach all its state through one pointer. A tree's sink owns the values.
    let mutable = (verb != Verb::Parse || plan.descent.is_none()).then(|| quote!(mut));
    let mutable_values = mutable.as_ref().filter(|_| verb != Verb::Tree);
    // Inlined, a function that is never called is never compiled.
    let function = quote! {
        #[doc = #doc]
        #attributes
        #allow
        #[inline]
        pub fn #name<#declared>(__input: #input_type, #params) -> #result {
            let #mutable __source = #source;
            let #mutable_values __values = __no_values::<#applied>();
            #body
        }
    };
    plan.out.generated(function)
}

fn tables(plan: &Plan<'_>) -> TokenStream {
    plan.tables(&quote!(__rt::Stacks::new()))
}

fn token_iterator(token: &Ident) -> TokenStream {
    let error =
        quote!(impl ::core::fmt::Debug + ::core::marker::Send + ::core::marker::Sync + 'static);
    let span = quote!(::core::ops::Range<::core::primitive::usize>);
    quote!(impl ::core::iter::IntoIterator<Item = (::core::result::Result<#token, #error>, #span)>)
}

fn parse(plan: &Plan<'_>, start: &Start) -> Parts {
    let state = &start.state;
    let body = match &plan.descent {
        Some(descent) => {
            let function = &descent.names[descent.table.entries[start.index]];
            let value = start.value(plan, &quote!(__parser.sink));
            quote! {
                let mut __parser = __rt::Descent::new(__Tables, __source, __values, #state);
                __rt::Descent::run(&mut __parser, __Rules::#function)?;
                __rt::ok(#value)
            }
        }
        None if plan.machines.coded.is_some() => {
            let (hot, walk) = (plan.hot(), coded::start(plan, state));
            let value = start.value(plan, &quote!(__values));
            quote! {
                __rt::parse_by_code(&__Tables, &mut __source, #state, #hot |__lent, __walk, __room| {
                    #walk
                })?;
                __rt::ok(#value)
            }
        }
        None => {
            let value = start.value(plan, &quote!(__values));
            let tables = tables(plan);
            quote! {
                __rt::parse(#tables, &mut __source, &mut __values, #state)?;
                __rt::ok(#value)
            }
        }
    };
    Parts {
        doc: format!(" Parses `{}`, and stops at the first error.", start.name),
        result: plan.parse_result(&start.ty),
        body,
    }
}

fn recover(plan: &Plan<'_>, start: &Start) -> Parts {
    let (ty, error) = (&start.ty, &plan.signature.error);
    let value = start.value(plan, &quote!(__sink));
    let upcoming = if plan.is_extern() {
        quote!(__rt::Queue::new(), __rt::Option::None)
    } else {
        quote!(__rt::Scout::new(), __rt::whole_text(__input))
    };
    let (tables, state) = recovery_tables(plan, start);
    Parts {
        doc: format!(" Parses `{}`, and goes on after errors.", start.name),
        result: quote!(::parsegen_runtime::Recovered<#ty, #error>),
        body: quote!(__rt::recover(#tables, &mut __source, &mut __values, #state, #upcoming, |__sink| #value)),
    }
}

/// Those that `recover` runs on, and its start state there.
fn recovery_tables<'s>(plan: &Plan<'_>, start: &'s Start) -> (TokenStream, &'s TokenStream) {
    match &start.recovery_state {
        Some(state) => (quote!(&__RecoveryTables), state),
        None => (tables(plan), &start.state),
    }
}

fn build_tree(plan: &Plan<'_>, start: &Start) -> Parts {
    let (tables, state) = recovery_tables(plan, start);
    Parts {
        doc: format!(
            " Parses `{}` into a tree that holds all of the input, whatever errors that has.",
            start.name
        ),
        result: tree::result(plan),
        body: tree::body(plan, start, &tables, state),
    }
}

fn parse_prefix(plan: &Plan<'_>, start: &Start) -> Parts {
    let (ty, state, tables) = (&start.ty, &start.state, tables(plan));
    let value = start.value(plan, &quote!(__values));
    Parts {
        doc: format!(
            " Parses one `{}` at the start of the input, and tells where it ends.",
            start.name
        ),
        result: plan.parse_result(&quote!((#ty, ::core::primitive::usize))),
        body: quote! {
            let __end = __rt::parse_prefix(#tables, &mut __source, &mut __values, #state)?;
            __rt::ok((#value, __end))
        },
    }
}

/// Keeps all that the parser uses from being called dead code, in a crate that has yet to call it.
pub fn keep_alive(plan: &Plan<'_>) -> TokenStream {
    let (generics, source, values) = (
        plan.source_generics(),
        plan.source_type(),
        &plan.signature.values,
    );
    quote!(impl #generics __rt::Alive<(#source, #values)> for __Tables {})
}
