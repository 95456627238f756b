//! The source of a grammar with the built-in lexer.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::output::{index, number};
use super::patterns::{Found, action, call, found, has_function, is_chooser};
use super::plan::Plan;
use super::scanner;
use crate::grammar::lexicon::{ModeChange, ModeId, PatternId};
use crate::optimise::scanner::Role;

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

/// The next match, in the current mode.
fn next_match(plan: &Plan<'_>) -> TokenStream {
    let in_mode = |mode: ModeId| {
        let function = scanner::function_name(mode);
        quote!(__rt::Lexer::lex(&mut self.input, &__SCANNER, #function, &mut self.payload))
    };
    let default = in_mode(ModeId::DEFAULT);
    if plan.lexicon.modes.len() == 1 {
        return default;
    }
    let others = plan.lexicon.modes.ids().skip(1).map(|mode| {
        let (number, lex) = (index(mode), in_mode(mode));
        quote!(#number => #lex,)
    });
    plan.out
        .switch("self.input.mode.0", quote!(#(#others)* _ => #default,))
}

fn arm(plan: &Plan<'_>, id: PatternId) -> TokenStream {
    let (number, body) = (
        number(Found::Pattern(id).number(plan)),
        after_match(plan, id),
    );
    quote!(#number => { #body __rt::moved(__token) })
}

/// What follows a match of a pattern with code. It leaves the token in `__token`.
fn after_match(plan: &Plan<'_>, id: PatternId) -> TokenStream {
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
    quote!(#change let __token = #token;)
}

fn span_if_needed(plan: &Plan<'_>, patterns: &[PatternId]) -> Option<TokenStream> {
    let is_needed = patterns.iter().any(|&id| has_function(plan, id));
    is_needed.then(|| quote!(let __span = self.input.span;))
}

fn lex(plan: &Plan<'_>) -> TokenStream {
    let patterns = plan.lexicon.patterns.ids();
    let with_code: Vec<PatternId> = patterns
        .filter(|&id| found(plan, id) == Found::Pattern(id))
        .collect();
    let found = next_match(plan);
    let arms = with_code.iter().map(|&id| arm(plan, id));
    let token = plan
        .out
        .switch("__found.0", quote!(#(#arms)* _ => __found,));
    let span = span_if_needed(plan, &with_code);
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

/// A method that lexes with `scan`, or where that gives up with `__lex`.
pub fn glance(
    plan: &Plan<'_>,
    name: &Ident,
    scan: &Ident,
    role: &dyn Fn(PatternId) -> Role,
) -> TokenStream {
    let patterns = plan.lexicon.patterns.ids();
    let with_code: Vec<_> = patterns.filter(|&id| role(id) == Role::WithCode).collect();
    let arms = with_code.iter().map(|&id| {
        let (number, span, body) = (
            number(Found::Pattern(id).number(plan)),
            span_if_needed(plan, &[id]),
            after_match(plan, id),
        );
        quote! {
            #number => {
                __rt::Lexer::follow(&mut self.input, __cursor);
                #span
                #body
                __rt::Lexer::lead(&self.input, __cursor);
                __token
            }
        }
    });
    let token = plan.out.switch(
        "__found.0",
        quote!(#(#arms)* _ if __found == __rt::GIVE_UP => { __rt::unlikely(); Self::__lex_from(self, __cursor) } _ => __found,),
    );
    let hot = plan.hot();
    quote! {
        #hot
        fn #name(&mut self, __cursor: &mut __rt::Cursor<'_>) -> __rt::Token {
            let __found = if __rt::Lexer::may_glance(&self.input, &__SCANNER, __cursor) {
                #scan(__cursor)
            } else {
                __rt::GIVE_UP
            };
            #token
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
