//! What `%tree` adds: the module `tree`, in the notation of the runtime's macro, and a function's body.

mod accessors;
mod census;
mod names;
mod variants;
mod views;
mod writer;

use proc_macro2::TokenStream;
use quote::quote;

use super::actions;
use super::output::index;
use super::plan::Plan;
use super::start::Start;
use crate::grammar::semantics::Action;
use crate::optimise::tree::Schema;
use crate::rust;

pub fn items(plan: &Plan<'_>, schema: &Schema<'_>) -> TokenStream {
    let out = &plan.out;
    let kind_names = names::kinds(plan.grammar, schema);
    let (mut kinds, mut forms, mut skips, mut reductions) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (id, kind) in schema.kinds.enumerate() {
        kinds.push(format!("{} {:?}", kind_names[id], kind.name));
    }
    for &kind in schema.forms.iter() {
        forms.push(kind_names[kind].clone());
    }
    for form in schema.skips.iter() {
        skips.push(form.to_string());
    }
    for &id in plan.machines.reductions.iter() {
        let mut fields = Vec::new();
        for (position, field) in schema.fields(id) {
            fields.push(format!("{position}: {field}"));
        }
        let made = schema.made[id].map_or(String::new(), |form| format!(" => {form}"));
        let len = plan.grammar.productions[id].symbols.len();
        reductions.push(format!("{len}{made} [{}]", fields.join(", ")));
    }
    let [kinds, forms, skips, reductions] =
        [kinds, forms, skips, reductions].map(|list| out.elements(list));
    let (text, first_pattern) = (
        &plan.signature.text,
        out.text(plan.grammar.tokens.len().to_string()),
    );
    let views = out.lines(views::all(plan, schema));
    let alias = alias(plan);
    let tables = out.inside(
        "__rt::tree::module!",
        quote! {
            text! { #text }
            kinds! { #kinds }
            forms! { #forms }
            first_pattern! { #first_pattern }
            skips! { #skips }
            reductions! { #reductions }
            #views
        },
    );
    // A path to these would set off `unused_qualifications` where the user has imported them.
    quote!(use self::tree::{Kind as __Kind, KINDS as __KINDS, SCHEMA as __SCHEMA}; #alias #tables)
}

/// `Tree` is declared out here, where the user's error type has its meaning.
fn alias(plan: &Plan<'_>) -> TokenStream {
    let settings = &plan.semantics.settings;
    let error = settings.error_type.as_ref().map_or("", |ty| &ty.text);
    let mut generics = String::from("'input");
    for generic in &settings.generics[1..] {
        if rust::tokens(error).any(|token| token.text == generic.name) {
            let is_const = generic.declaration.starts_with("const ");
            generics = format!(
                "{generics}, {}",
                if is_const {
                    &generic.declaration
                } else {
                    &generic.name
                }
            );
        }
    }
    let (generics, tree) = (plan.out.text(generics), result(plan));
    plan.out.generated(quote! {
        #[doc = " The syntax tree of one input, and the errors in it."]
        #[doc(hidden)]
        pub type __Tree<#generics> = #tree;
    })
}

pub fn result(plan: &Plan<'_>) -> TokenStream {
    let (error, text) = (&plan.signature.error, &plan.signature.text);
    quote!(::parsegen_runtime::tree::Tree<'input, __Kind, #error, #text>)
}

/// With `__source` and `__values` in scope.
pub fn body(
    plan: &Plan<'_>,
    start: &Start,
    tables: &TokenStream,
    state: &TokenStream,
) -> TokenStream {
    let sink = if lexer_needs_actions(plan) {
        quote!(__values)
    } else {
        quote!(__rt::tree::Silent::in_place_of(__values, &__Tables))
    };
    let root = plan
        .tree
        .as_ref()
        .and_then(|schema| schema.written(start.rule));
    let root = root.expect("a start symbol is a rule of the author's");
    let (bare, last) = (index(root.bare), index(root.last));
    quote! {
        let __root = __rt::tree::Root { bare: __rt::tree::Form(#bare), last: __rt::tree::Form(#last) };
        __rt::tree::build(#tables, &mut __source, #sink, #state, __SCHEMA, __root).over(__input, __KINDS)
    }
}

/// Whether what the tokens are can depend on rules' actions, beyond the changes of mode that are sure.
fn lexer_needs_actions(plan: &Plan<'_>) -> bool {
    let semantics = plan.semantics;
    let mut read = Vec::new();
    for &id in semantics.pattern_actions.iter().flatten() {
        let action @ Action {
            takes,
            may_change_mode,
            fallible,
            becomes,
            ..
        } = &semantics.actions[id];
        if *takes || *may_change_mode || *fallible || !becomes.is_empty() {
            read.extend(
                actions::mentioned_params(plan, action)
                    .iter()
                    .map(|param| param.position),
            );
        }
    }
    let steers = |action: &Action| {
        action.may_change_mode
            || actions::mentioned_params(plan, action)
                .iter()
                .any(|param| read.contains(&param.position))
    };
    plan.grammar
        .productions
        .ids()
        .any(|id| semantics.actions_of(id).any(steers))
}
