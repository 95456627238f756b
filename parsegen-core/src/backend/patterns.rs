//! What a match of each pattern means, and the functions of those that run an action or make a value.

use parsegen_runtime::__private as rt;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::actions;
use super::plan::Plan;
use super::token_values::{is_text, yields};
use crate::base::ids::{Id, IdVec};
use crate::grammar::TokenId;
use crate::grammar::lexicon::PatternId;
use crate::grammar::semantics::{Action, Argument};
use crate::optimise::scanner::Role;

pub fn action<'a>(plan: &Plan<'a>, pattern: PatternId) -> Option<&'a Action> {
    plan.semantics.pattern_actions[pattern].map(|id| &plan.semantics.actions[id])
}

/// Whether matching it runs an action or makes a value.
pub fn has_function(plan: &Plan<'_>, pattern: PatternId) -> bool {
    let makes_value = |token: TokenId| {
        let ty = plan.semantics.token_types[token].as_ref();
        ty.is_some_and(|ty| !is_text(ty, plan.lexicon)) || plan.token_values.held[token].is_some()
    };
    action(plan, pattern).is_some()
        || plan.lexicon.patterns[pattern]
            .token
            .is_some_and(makes_value)
}

/// What the scanner gives for a match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Found {
    /// It is skipped, and that is all.
    Nothing,
    /// It is this token, and that is all.
    Token(TokenId),
    /// It changes the mode, joins lines, has a function, or is trivia that a tree must hear of.
    Pattern(PatternId),
}

pub fn found(plan: &Plan<'_>, id: PatternId) -> Found {
    let pattern = &plan.lexicon.patterns[id];
    let is_noted = plan.tree.is_some() && pattern.is_noted_skip();
    if is_noted || has_function(plan, id) || pattern.mode_change.is_some() || pattern.joins {
        return Found::Pattern(id);
    }
    pattern.token.map_or(Found::Nothing, Found::Token)
}

pub fn role(plan: &Plan<'_>, id: PatternId) -> Role {
    match found(plan, id) {
        Found::Nothing => Role::Skipped,
        Found::Token(_) => Role::Plain,
        Found::Pattern(_) => Role::WithCode,
    }
}

impl Found {
    /// As the runtime's `ModeTables::matches` explains.
    pub fn number(self, plan: &Plan<'_>) -> usize {
        match self {
            Self::Nothing => TokenId::ERROR.index(),
            Self::Token(token) => token.index(),
            Self::Pattern(pattern) => plan.grammar.tokens.len() + pattern.index(),
        }
    }
}

fn function_name(pattern: PatternId) -> Ident {
    format_ident!("__pattern_{}", pattern.index())
}

/// Runs the pattern's function on `__span`. `is_last` says that the lexer stands at its end.
pub fn call(plan: &Plan<'_>, pattern: PatternId, is_last: bool) -> TokenStream {
    let name = function_name(pattern);
    let takes = action(plan, pattern).is_some_and(|action| action.takes);
    let is_last = takes.then(|| quote!(, #is_last));
    quote!(__rt::token_or_flaw(self.#name(__span #is_last), &mut self.payload))
}

/// What recovery must do about each pattern's action when it looks ahead.
pub fn steering(plan: &Plan<'_>) -> IdVec<PatternId, rt::Steering> {
    let has_effects = |action: &Action| actions::mentions_params(plan, action);
    let must_run = |action: &Action| action.takes || action.may_change_mode;
    let all = || plan.lexicon.patterns.ids().map(|id| action(plan, id));
    // As with a heredoc, what one takes may rest on what an earlier one noted.
    let keeps_order = all()
        .flatten()
        .any(|action| must_run(action) && has_effects(action));
    let steering = |action: Option<&Action>| match action {
        Some(action) if must_run(action) => rt::Steering::Once,
        Some(action) if !action.becomes.is_empty() => rt::Steering::Chooses,
        Some(action) if keeps_order && has_effects(action) => rt::Steering::Once,
        _ => rt::Steering::No,
    };
    all().map(steering).collect()
}

pub fn functions(plan: &Plan<'_>) -> TokenStream {
    let with_function = plan
        .lexicon
        .patterns
        .ids()
        .filter(|&id| has_function(plan, id));
    with_function.map(|id| pattern_function(plan, id)).collect()
}

fn pattern_function(plan: &Plan<'_>, id: PatternId) -> TokenStream {
    let own_token = plan.lexicon.patterns[id].token;
    let action = action(plan, id);
    // A skip has no token to blame for a failure.
    let token = plan.token(own_token.unwrap_or(TokenId::INVALID));
    let mut body = quote!(let __text = __rt::Lexer::text(&self.input, __span););
    let mut text = quote!(__text);
    let mut result = if own_token.is_some() {
        token.clone()
    } else {
        quote!(__rt::Token::NONE)
    };
    if let Some(action) = action {
        if action
            .arguments
            .iter()
            .any(|argument| matches!(argument, Argument::Scan))
        {
            body.extend(quote!(let __scan = &mut __rt::Lexer::scan(&self.input, __span, #token);));
            if own_token.is_some() {
                result = quote!(__scan.token);
            }
        }
        if action.takes {
            text = quote!(__rt::Lexer::text(&self.input, __scan.span));
        }
        if plan.language.inserts_auto
            && action
                .arguments
                .iter()
                .any(|argument| argument.name() == "__span")
        {
            body.extend(quote!(let __place = __rt::Lexer::place(&self.input, __span);));
        }
        body.extend(run_action(plan, id, action, &token));
    }
    let mut value = quote!(__value);
    let ty = own_token.and_then(|token| plan.semantics.token_types[token].as_ref());
    match ty.filter(|_| action.is_none_or(|action| action.result.is_none())) {
        Some(ty) if is_text(ty, plan.lexicon) => value = text,
        Some(ty) => {
            let ty = plan.out.ty(ty);
            body.extend(quote!(let __value = __rt::convert::<#ty, _>(#text, #token)?;));
        }
        None => {}
    }
    let mut yielded = yields(id, plan.semantics, plan.lexicon).into_iter();
    if let Some(variant) = yielded.find_map(|token| plan.token_values.held[token]) {
        let variant = variant.name();
        body.extend(quote!(self.payload.value = __rt::some(__Held::#variant(#value));));
    }
    let takes = action.is_some_and(|action| action.takes);
    let is_last = takes.then(|| quote!(__is_last: ::core::primitive::bool));
    let (hot, name) = (plan.hot(), function_name(id));
    quote! {
        #hot
        fn #name(&mut self, __span: __rt::Span, #is_last) -> __rt::Lexed<Self> {
            #body
            __rt::ok(#result)
        }
    }
}

/// Leaves the action's value, if it has one, in `__value`.
fn run_action(
    plan: &Plan<'_>,
    pattern: PatternId,
    action: &Action,
    token: &TokenStream,
) -> TokenStream {
    let id = plan.semantics.pattern_actions[pattern].expect("the pattern has this action");
    let call = actions::call(plan, id, &quote!(self), |argument| match argument {
        Argument::Scan => quote!(&mut *__scan),
        _ if plan.language.inserts_auto && argument.name() == "__span" => quote!(__place),
        _ => actions::argument_name(argument).into_token_stream(),
    });
    let binding = action.result.as_ref().map(|_| quote!(let __value =));
    let mut statements = if action.fallible {
        quote!(let __result = #call;)
    } else {
        quote!(#binding #call;)
    };
    if action.takes {
        statements.extend(quote! {
            if __is_last {
                __rt::Lexer::extend(&mut self.input, __scan);
            }
            __rt::Scan::check(__scan)?;
        });
    }
    if action.fallible {
        statements.extend(quote!(#binding __rt::token_action(__result, #token)?;));
    }
    statements
}
