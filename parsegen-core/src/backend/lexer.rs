//! The source of a grammar with the built-in lexer.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::output::{index, number};
use super::patterns::{Found, call, found, has_function};
use super::plan::Plan;
use super::{made_up, scanner};
use crate::grammar::lexicon::{ModeChange, ModeId, PatternId};
use crate::grammar::semantics::Action;
use crate::optimise::scanner::Role;

pub fn source_members(plan: &Plan<'_>) -> TokenStream {
    let lexicon = plan.lexicon;
    let has_effects = plan.semantics.pattern_actions.iter().any(Option::is_some)
        || plan.semantics.actions.iter().any(Action::touches_modes);
    let can_rewind = !has_effects && !lexicon.asks_parser() && lexicon.lines.is_none();
    let (hot, fall_back) = (plan.hot(), fall_back(plan));
    let of_lines = lexicon.lines.is_some().then(|| {
        quote! {
            #[inline]
            fn rename(&mut self, __token: __rt::Token) {
                __rt::Lexer::rename(&mut self.input, __token);
            }
            fn blame(&self, __span: __rt::Span) -> __rt::Span {
                __rt::Lexer::blame(&self.input, __SCANNER, __span)
            }
            fn forget_bracket(&mut self, __opener: __rt::Token) {
                __rt::Lexer::forget_bracket(&mut self.input, __SCANNER, __opener);
            }
        }
    });
    let make_up = made_up::method(plan);
    let of_modes = (!plan.language.mode_changes.is_empty()).then(|| {
        quote! {
            fn change_mode(&mut self, __change: __rt::ModeChange) {
                __rt::Lexer::change_mode(&mut self.input, __change);
            }
        }
    });
    let methods = plan.out.generated(quote! {
        #hot
        fn lex<__Parser: __rt::Oracle>(&mut self, __parser: &mut __Parser) -> __rt::Token {
            __rt::lex(self, __parser)
        }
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
        #of_lines
        #of_modes
        #make_up
    });
    quote! {
        const CAN_REWIND: ::core::primitive::bool = #can_rewind;
        #methods
    }
}

/// `__Source` as the runtime's `Scans`.
pub fn scans(plan: &Plan<'_>) -> TokenStream {
    let (hot, tried, text) = (plan.hot(), try_code(plan), &plan.signature.text);
    let with_code: Vec<_> = plan
        .lexicon
        .patterns
        .ids()
        .filter(|&id| found(plan, id) == Found::Pattern(id))
        .collect();
    let arms = with_code.iter().map(|&id| arm(plan, id));
    let token = plan
        .out
        .switch("__found.0", quote!(#(#arms)* _ => __found,));
    let span = span_if_needed(plan, &with_code);
    let methods = plan.out.generated(quote! {
        #hot
        fn scanner(&self) -> &'input __rt::Scanner<'input> {
            __SCANNER
        }
        #hot
        fn lexer(&mut self) -> &mut __rt::Lexer<'input, Self::Text> {
            &mut self.input
        }
        #hot
        fn next_match<__Parser: __rt::Oracle>(&mut self, __parser: &mut __Parser) -> __rt::Token {
            let mut __cursor = __rt::Lexer::cursor(&self.input);
            let __found = if __rt::Lexer::may_run_code(&self.input, __SCANNER, &mut __cursor) { #tried } else { __rt::GIVE_UP };
            __rt::Lexer::next_match(&mut self.input, __SCANNER, __found, &mut __cursor, &mut self.payload, __parser)
        }
        #hot
        fn finish(&mut self, __found: __rt::Token) -> __rt::Token {
            #span
            #token
        }
    });
    let (generics, source) = (plan.source_generics(), plan.source_type());
    quote! {
        impl #generics __rt::Scans<'input> for #source {
            type Text = #text;
            #methods
        }
    }
}

/// Runs the code of the current mode on `__cursor`.
fn try_code(plan: &Plan<'_>) -> TokenStream {
    let parser = scanner::asks_parser(plan).then(|| quote!(__parser));
    let in_mode = |mode: ModeId| {
        let function = scanner::function_name(mode);
        quote!(#function(&mut __cursor, #parser))
    };
    let default = in_mode(ModeId::DEFAULT);
    if plan.lexicon.modes.len() == 1 {
        return default;
    }
    let others = plan.lexicon.modes.ids().skip(1).map(|mode| {
        let (number, lex) = (index(mode), in_mode(mode));
        quote!(#number => #lex,)
    });
    plan.out.switch(
        "__rt::Lexer::mode(&self.input).0",
        quote!(#(#others)* _ => #default,),
    )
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
    let change = pattern.mode_change.map(|change| {
        let change = match change {
            ModeChange::Push(mode) => format!("Push(__rt::Mode({mode}))"),
            ModeChange::Switch(mode) => format!("Switch(__rt::Mode({mode}))"),
            ModeChange::Pop => "Pop".into(),
        };
        let change = plan.out.text(change);
        quote!(__rt::Lexer::change_mode(&mut self.input, __rt::ModeChange::#change);)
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
            let __found = if __rt::Lexer::may_glance(&self.input, __SCANNER, __cursor) {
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
