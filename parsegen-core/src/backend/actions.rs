//! The user's actions, each in an impl of the runtime's `Action`, and the calls to them.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::output::{index, number};
use super::plan::Plan;
use super::signature::{Generics, Passing, generics_used_in, passing};
use crate::base::sorted::SortedSet;
use crate::grammar::semantics::{Action, ActionId, Argument, Param, Recipe};
use crate::rust;

/// A `%param` that an action mentions.
pub struct Mentioned<'a> {
    /// In the tuple of them all.
    pub position: usize,
    param: &'a Param,
}

pub fn mentioned_params<'a>(plan: &Plan<'a>, action: &Action) -> Vec<Mentioned<'a>> {
    let params = plan.semantics.settings.params.iter().enumerate();
    params
        .filter(|(_, param)| rust::mentions(&action.code.text, param.name.trim_start_matches("r#")))
        .map(|(position, param)| Mentioned { position, param })
        .collect()
}

pub fn mentions_params(plan: &Plan<'_>, action: &Action) -> bool {
    !mentioned_params(plan, action).is_empty()
}

pub fn argument_name(argument: &Argument) -> Ident {
    format_ident!("{}", argument.name())
}

/// `source` is the `__Source` that holds the `%param`s, and `pass` gives the expression for each argument.
pub fn call(
    plan: &Plan<'_>,
    id: ActionId,
    source: &TokenStream,
    mut pass: impl FnMut(&Argument) -> TokenStream,
) -> TokenStream {
    let action = &plan.semantics.actions[id];
    let params = mentioned_params(plan, action).into_iter().map(|mentioned| {
        let position = number(mentioned.position);
        match passing(mentioned.param) {
            Passing::Unique => quote!(&mut *#source.__params.#position),
            Passing::Shared => quote!(#source.__params.#position),
            Passing::Lent => quote!(&mut #source.__params.#position),
        }
    });
    let arguments = params.chain(action.arguments.iter().map(|argument| match argument {
        Argument::Modes => quote!(&mut __rt::Lexer::mode_stack(&mut #source.input)),
        _ => pass(argument),
    }));
    let (values, id) = (&plan.signature.values, index(id));
    quote!(<#values as __rt::Action<#id, _, _>>::run((#(#arguments,)*)))
}

/// Those that the parser can run.
pub fn all(plan: &Plan<'_>) -> TokenStream {
    let semantics = plan.semantics;
    let mut used: SortedSet<_> = semantics
        .pattern_actions
        .iter()
        .flatten()
        .copied()
        .collect();
    used.extend(semantics.inserts.iter().map(|&(_, action)| action));
    for (production, _) in plan.grammar.useful_productions() {
        for value in semantics.reductions[production].value.computed(semantics) {
            if let Some(Recipe::Action(action)) = value.recipe {
                used.insert(action);
            }
        }
    }
    used.into_iter()
        .map(|id| implementation(plan, id))
        .collect()
}

/// One field of the tuple that an action takes.
struct Parameter {
    pattern: TokenStream,
    ty: TokenStream,
}

fn implementation(plan: &Plan<'_>, id: ActionId) -> TokenStream {
    let action = &plan.semantics.actions[id];
    let params = mentioned_params(plan, action);
    let parameters: Vec<_> = (params
        .iter()
        .map(|mentioned| param_parameter(plan, mentioned)))
    .chain(
        action
            .arguments
            .iter()
            .map(|argument| argument_parameter(plan, action, argument)),
    )
    .collect();
    let patterns = parameters.iter().map(|parameter| &parameter.pattern);
    let types = parameters.iter().map(|parameter| &parameter.ty);
    let arguments = quote!((#(#types,)*));

    let value = plan.written(action.result.as_ref());
    let error = &plan.signature.error;
    let output = if action.fallible {
        quote!(__rt::Result<#value, #error>)
    } else {
        value
    };
    let arrow = (action.fallible || action.result.is_some()).then(|| quote!(-> #output));
    let body = with_params(plan, &params, body(plan, action), &output);
    let Generics { declared, applied } = generics(plan, action, &params);
    let id = index(id);
    plan.out.at(
        action.code.loc,
        quote! {
            impl<#declared> __rt::Action<#id, #arguments, #output> for __Values<#applied> {
                #[inline]
                fn run((#(#patterns,)*): #arguments) #arrow {
                    #body
                }
            }
        },
    )
}

/// `&'a mut T` without its lifetime, as it is reborrowed for the call.
fn reborrowed(param: &Param) -> String {
    let mut ty = (*param.ty.syntax).clone();
    if let syn::Type::Reference(reference) = &mut ty
        && reference.mutability.is_some()
    {
        reference.lifetime = None;
    }
    rust::one_line(&ty)
}

fn generics(plan: &Plan<'_>, action: &Action, params: &[Mentioned<'_>]) -> Generics {
    let settings = &plan.semantics.settings;
    let param_types: Vec<_> = params
        .iter()
        .map(|mentioned| reborrowed(mentioned.param))
        .collect();
    let mut texts: Vec<&str> = param_types.iter().map(String::as_str).collect();
    texts.push(&action.code.text);
    let error = settings.error_type.iter().filter(|_| action.fallible);
    texts.extend(action.result.iter().chain(error).map(|ty| ty.text.as_str()));
    for argument in &action.arguments {
        match argument {
            Argument::Value(_, Some(ty)) => texts.push(&ty.text),
            Argument::Text | Argument::Scan => texts.push("'input"),
            _ => {}
        }
    }
    generics_used_in(&texts, settings, &plan.out)
}

fn lent_name(mentioned: &Mentioned<'_>) -> Ident {
    format_ident!("__param{}", mentioned.position)
}

fn param_parameter(plan: &Plan<'_>, mentioned: &Mentioned<'_>) -> Parameter {
    let param = mentioned.param;
    let ty = plan.out.located(reborrowed(param), param.ty.loc);
    if passing(param) == Passing::Lent {
        let name = lent_name(mentioned);
        Parameter {
            pattern: quote!(#name),
            ty: quote!(&mut __rt::Option<#ty>),
        }
    } else {
        let name = plan.out.text(&param.name);
        Parameter {
            pattern: quote!(#name),
            ty: quote!(#ty),
        }
    }
}

fn argument_parameter(plan: &Plan<'_>, action: &Action, argument: &Argument) -> Parameter {
    let name = argument_name(argument);
    let text = &plan.signature.text;
    let ty = match argument {
        Argument::Value(_, ty) => {
            let ty = plan.written(ty.as_ref());
            if !action.in_place {
                return Parameter {
                    pattern: quote!(mut #name),
                    ty,
                };
            }
            quote!(&mut #ty)
        }
        Argument::Span(_) | Argument::OwnSpan => quote!(__rt::Span),
        Argument::Text => quote!(&'input #text),
        Argument::Scan => quote!(&mut __rt::Scan<'input, #text>),
        Argument::Recovery => quote!(&mut __rt::Requests),
        Argument::Modes => quote!(&mut __rt::ModeStack<'_>),
    };
    Parameter {
        pattern: quote!(#name),
        ty,
    }
}

/// The user's code, as an expression of the action's result.
fn body(plan: &Plan<'_>, action: &Action) -> TokenStream {
    let code = plan.out.code(&action.code);
    let ty = plan.aliased(action.result.as_ref());
    let block = if action.assigns {
        quote!(__rt::assigning_action! { __value: #ty; #code })
    } else {
        quote!(__rt::action! { #code })
    };
    match (action.fallible, action.assigns) {
        (false, _) => block,
        (true, true) => quote!(__rt::ok(#block)),
        (true, false) => quote!(__rt::fallible_action! { #ty; #code }),
    }
}

/// Puts the `%param`s in scope for `body`. It may only seem to use one, in a comment or as a field.
fn with_params(
    plan: &Plan<'_>,
    params: &[Mentioned<'_>],
    body: TokenStream,
    output: &TokenStream,
) -> TokenStream {
    let mut before = TokenStream::new();
    let mut after = TokenStream::new();
    for mentioned in params {
        let name = plan.out.text(&mentioned.param.name);
        if passing(mentioned.param) == Passing::Lent {
            let slot = lent_name(mentioned);
            before.extend(quote! {
                let mut #name = __rt::lend(#slot);
                __rt::mention(&mut #name);
            });
            after.extend(quote!(*#slot = __rt::some(#name);));
        } else {
            before.extend(quote!(__rt::mention(&#name);));
        }
    }
    if after.is_empty() {
        return quote!(#before #body);
    }
    // In a tuple, as clippy objects to a variable of type `()`.
    quote! {
        #before
        let (__result,) = (__rt::catch_return::<#output>(|| #body),);
        #after
        __result
    }
}
