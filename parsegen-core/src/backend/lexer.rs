//! The source of a grammar with the built-in lexer: logos enums, and the code that patterns run.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use regex_syntax::hir::HirKind;

use super::actions;
use super::output::{index, number};
use super::plan::Plan;
use super::token_values::{is_text, yields};
use crate::base::ids::Id;
use crate::grammar::TokenId;
use crate::grammar::lexicon::{ModeChange, ModeId, PatternId};
use crate::grammar::semantics::{Action, Argument};
use crate::optimise::shortcuts::{Shortcut, shortcuts};

fn action<'a>(plan: &Plan<'a>, pattern: PatternId) -> Option<&'a Action> {
    plan.semantics.pattern_actions[pattern].map(|id| &plan.semantics.actions[id])
}

/// Whether matching it runs an action or makes a value.
fn has_function(plan: &Plan<'_>, pattern: PatternId) -> bool {
    let makes_value = |token: TokenId| {
        let ty = plan.semantics.token_types[token].as_ref();
        ty.is_some_and(|ty| !is_text(ty, plan.lexicon)) || plan.token_values.held[token].is_some()
    };
    action(plan, pattern).is_some()
        || plan.lexicon.patterns[pattern]
            .token
            .is_some_and(makes_value)
}

/// Whether matching it needs no code at all.
fn is_plain(plan: &Plan<'_>, pattern: PatternId) -> bool {
    !has_function(plan, pattern) && plan.lexicon.patterns[pattern].mode_change.is_none()
}

fn function_name(pattern: PatternId) -> Ident {
    format_ident!("__pattern_{}", pattern.index())
}

/// Runs the pattern's function on `__span`. `is_last` says that the lexer stands at its end.
fn call(plan: &Plan<'_>, pattern: PatternId, is_last: bool) -> TokenStream {
    let name = function_name(pattern);
    let takes = action(plan, pattern).is_some_and(|action| action.takes);
    let is_last = takes.then(|| quote!(, #is_last));
    quote!(__rt::token_or_flaw(self.#name(__span #is_last), &mut self.payload))
}

struct Variant {
    pattern: PatternId,
    /// Its token's number if that says all, and else one past the tokens.
    number: usize,
}

fn variants(plan: &Plan<'_>, mode: ModeId) -> Vec<Variant> {
    let mut numbered = HashSet::new();
    let mut variants = Vec::new();
    for &pattern in &plan.lexicon.modes[mode].patterns {
        let number = match plan.lexicon.patterns[pattern].token {
            None if is_plain(plan, pattern) => continue,
            Some(token) if is_plain(plan, pattern) && numbered.insert(token) => token.index(),
            _ => plan.grammar.tokens.len() + pattern.index(),
        };
        variants.push(Variant { pattern, number });
    }
    variants
}

pub fn source_members(plan: &Plan<'_>) -> TokenStream {
    let can_rewind = plan.semantics.pattern_actions.iter().all(Option::is_none);
    let (lex, fall_back, choose_again) = (lex(plan), fall_back(plan), choose_again(plan));
    let methods = plan.out.generated(quote! {
        #lex

        #[inline]
        fn span(&self) -> __rt::Span {
            self.input.span
        }

        fn text(&self) -> __rt::Option<&[::core::primitive::u8]> {
            __rt::some(__rt::Lexer::bytes(&self.input))
        }

        fn rewind(&mut self) {
            __rt::Lexer::rewind(&mut self.input);
        }

        #fall_back
        #choose_again
    });
    quote! {
        const CAN_REWIND: ::core::primitive::bool = #can_rewind;
        #methods
    }
}

fn lex(plan: &Plan<'_>) -> TokenStream {
    let modes = &plan.lexicon.modes;
    let in_mode = |mode: ModeId| {
        let name = format_ident!("Mode{}", mode.index());
        quote!(__rt::Lexer::lex::<__lexer::#name>(&mut self.input))
    };
    let mut found = in_mode(ModeId::DEFAULT);
    if modes.len() > 1 {
        let others = modes.ids().skip(1).map(|mode| {
            let (number, lex) = (index(mode), in_mode(mode));
            quote!(#number => #lex,)
        });
        found = plan
            .out
            .switch("self.input.mode.0", quote!(#(#others)* _ => #found,));
    }
    let with_code: std::collections::BTreeSet<_> =
        (modes.ids().flat_map(|mode| variants(plan, mode)))
            .filter(|variant| variant.number >= plan.grammar.tokens.len())
            .map(|variant| variant.pattern)
            .collect();
    let arms = with_code.iter().map(|&id| {
        let pattern = &plan.lexicon.patterns[id];
        let change = pattern.mode_change.map(|change| match change {
            ModeChange::Push(mode) => {
                let mode = index(mode);
                quote!(__rt::Lexer::push(&mut self.input, __rt::Mode(#mode));)
            }
            ModeChange::Pop => quote!(__rt::Lexer::pop(&mut self.input);),
        });
        let token = match pattern.token {
            _ if has_function(plan, id) => call(plan, id, true),
            Some(token) => plan.token(token),
            None => quote!(__rt::Token::NONE),
        };
        let number = number(plan.grammar.tokens.len() + id.index());
        quote!(#number => { #change #token })
    });
    let token = plan
        .out
        .switch("__found.0", quote!(#(#arms)* _ => __found,));
    let span = with_code
        .iter()
        .any(|&id| has_function(plan, id))
        .then(|| quote!(let __span = self.input.span;));
    let one_match = quote!(let __found = #found; #span);
    let body = if with_code
        .iter()
        .any(|&id| plan.lexicon.patterns[id].token.is_none())
    {
        quote! {
            loop {
                #one_match
                let __token = #token;
                if __token != __rt::Token::NONE {
                    return __token;
                }
            }
        }
    } else {
        quote!(#one_match #token)
    };
    let hot = plan.hot();
    quote! {
        #hot
        fn lex(&mut self) -> __rt::Token {
            #body
        }
    }
}

/// A soft keyword gets its value as if its fallback's first pattern had matched it.
fn fall_back(plan: &Plan<'_>) -> Option<TokenStream> {
    let mut fallbacks = plan.grammar.empty_token_set();
    fallbacks.extend(
        plan.grammar
            .tokens
            .iter()
            .filter_map(|token| token.fallback),
    );
    let mut arms = TokenStream::new();
    for fallback in fallbacks.iter() {
        let patterns = &plan.lexicon.patterns;
        let first = patterns
            .ids()
            .find(|&id| patterns[id].token == Some(fallback));
        if let Some(pattern) = first.filter(|&id| has_function(plan, id)) {
            let (fallback, call) = (plan.token(fallback), call(plan, pattern, false));
            arms.extend(quote!(#fallback => #call,));
        }
    }
    if arms.is_empty() {
        return None;
    }
    let switch = plan
        .out
        .switch("__fallback", quote!(#arms _ => __fallback,));
    Some(quote! {
        fn fall_back(&mut self, _: __rt::Token, __fallback: __rt::Token, __span: __rt::Span) -> __rt::Token {
            #switch
        }
    })
}

/// Whether its action can run a second time, to choose its token again. One that takes input cannot.
fn is_chooser(action: &Action) -> bool {
    !action.becomes.is_empty() && !action.takes
}

fn choose_again(plan: &Plan<'_>) -> Option<TokenStream> {
    let mut arms = TokenStream::new();
    for pattern in plan.lexicon.patterns.ids() {
        if action(plan, pattern).is_some_and(is_chooser) {
            let (number, call) = (index(pattern), call(plan, pattern, false));
            arms.extend(quote!(#number => #call,));
        }
    }
    if arms.is_empty() {
        return None;
    }
    let switch = plan
        .out
        .switch("__chooser.0", quote!(#arms _ => __rt::out_of_step(),));
    Some(quote! {
        fn choose_again(&mut self, __chooser: __rt::Pattern, __span: __rt::Span) -> __rt::Token {
            #switch
        }
    })
}

pub fn helpers(plan: &Plan<'_>) -> TokenStream {
    let modes = plan.lexicon.modes.ids().map(|mode| logos_enum(plan, mode));
    let with_function = plan
        .lexicon
        .patterns
        .ids()
        .filter(|&id| has_function(plan, id));
    let functions = plan
        .out
        .generated(with_function.map(|id| pattern_function(plan, id)).collect());
    let (generics, source) = (plan.source_generics(), plan.source_type());
    let implementation = (!functions.is_empty())
        .then(|| quote!(#[doc(hidden)] impl #generics #source { #functions }));
    quote! {
        #implementation
        #[doc(hidden)]
        mod __lexer {
            #(#modes)*
        }
    }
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
    } else if is_chooser(action) {
        let pattern = index(pattern);
        statements.extend(quote!(self.payload.chooser = __rt::some(__rt::Pattern(#pattern));));
    }
    if action.fallible {
        statements.extend(quote!(#binding __rt::token_action(__result, #token)?;));
    }
    statements
}

fn logos_enum(plan: &Plan<'_>, id: ModeId) -> TokenStream {
    let (lexicon, out) = (plan.lexicon, &plan.out);
    let mode = &lexicon.modes[id];
    // logos takes no notice of order, so every pattern gets a priority of its own.
    let priorities: std::collections::HashMap<_, _> = mode.patterns.iter().rev().zip(1..).collect();
    let regex = |id: PatternId| {
        let pattern = &lexicon.patterns[id];
        let regex = out.located(format!("{:?}", pattern.regex), pattern.loc);
        let priority = number(priorities[&id]);
        quote!(#regex, priority = #priority, allow_greedy = true)
    };
    let skips = (mode.patterns.iter().copied())
        .filter(|&id| lexicon.patterns[id].token.is_none() && is_plain(plan, id))
        .map(regex);
    let variants = variants(plan, id).into_iter().map(|variant| {
        let literal = match lexicon.patterns[variant.pattern].hir.kind() {
            HirKind::Literal(literal) => str::from_utf8(&literal.0).ok(),
            _ => None,
        };
        let attribute = match literal {
            Some(text) => {
                let (text, priority) = (out.string(text), number(priorities[&variant.pattern]));
                quote!(token(#text, priority = #priority))
            }
            None => {
                let regex = regex(variant.pattern);
                quote!(regex(#regex))
            }
        };
        let (name, number) = (
            format_ident!("P{}", variant.pattern.index()),
            number(variant.number),
        );
        quote!(#[#attribute] #name = #number)
    });
    let code = |shortcut| match shortcut {
        Shortcut::None => 0,
        Shortcut::Skip => 1,
        Shortcut::Token(token) => token.index(),
    };
    let shortcuts = out.numbers(&shortcuts(lexicon, mode, |id| is_plain(plan, id)).map(code));
    let (name, utf8) = (format_ident!("Mode{}", id.index()), !lexicon.bytes);
    let definition = quote! {
        #[derive(::parsegen_runtime::__private::logos::Logos, Clone, Copy)]
        #[logos(crate = ::parsegen_runtime::__private::logos, utf8 = #utf8)]
        #(#[logos(skip(#skips))])*
        pub(super) enum #name { __End = 0, #(#variants,)* }
    };
    quote! {
        #definition
        ::parsegen_runtime::__patterns! { #name: #shortcuts }
    }
}
