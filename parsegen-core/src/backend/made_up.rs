//! The values that `%insert auto` gives: those of the shortest texts that the tokens' patterns match.

use parsegen_runtime::__private as rt;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::output::number;
use super::patterns::Found;
use super::plan::Plan;
use super::token_values::yields;
use crate::base::ids::Id;
use crate::base::sorted::SortedMap;
use crate::grammar::TokenId;
use crate::grammar::lexicon::PatternId;
use crate::scanner::Routes;

/// An action may refuse the shortest text, as one does that takes `"` for an unfinished string.
const MOST_TEXTS: usize = 3;

pub struct MadeUp {
    pattern: PatternId,
    /// A literal.
    pub text: TokenStream,
}

/// For each token, the texts to try in turn.
pub fn all(plan: &Plan<'_>) -> SortedMap<TokenId, Vec<MadeUp>> {
    let mut made = SortedMap::<_, Vec<_>>::new();
    if !plan.language.inserts_auto {
        return made;
    }
    let is_auto =
        |token: &TokenId| plan.language.traits[token.index()].insertion == rt::Insertion::Auto;
    for automaton in plan.scanner.modes.iter() {
        let routes = Routes::new(automaton);
        // The states come in the order of their shortest texts' lengths.
        for (id, state) in automaton.states.enumerate() {
            for &pattern in plan.lexicon.contenders(&state.matches) {
                for token in yields(pattern, plan.semantics, plan.lexicon)
                    .into_iter()
                    .filter(is_auto)
                {
                    let texts = made.or_default(token);
                    if texts.len() < MOST_TEXTS {
                        texts.push(MadeUp {
                            pattern,
                            text: literal(plan, &routes.bytes(id)),
                        });
                    }
                }
            }
        }
    }
    made
}

fn literal(plan: &Plan<'_>, text: &[u8]) -> TokenStream {
    if plan.lexicon.bytes {
        let literal = plan.out.text(Literal::byte_string(text).to_string());
        quote!(__rt::bytes(#literal))
    } else {
        let literal = plan.out.string(&String::from_utf8_lossy(text));
        quote!(#literal)
    }
}

/// The source's `make_up`, for the tokens whose value is more than their text.
pub fn method(plan: &Plan<'_>) -> Option<TokenStream> {
    let mut arms = TokenStream::new();
    for (token, texts) in all(plan) {
        if plan.token_values.held[token].is_some() {
            let tries = texts.iter().map(|MadeUp { pattern, text }| {
                let found = number(Found::Pattern(*pattern).number(plan));
                quote!(__rt::make_up(self, #found, #text, __span))
            });
            let token = plan.token(token);
            arms.extend(quote!(#token => #(#tries)||*,));
        }
    }
    if arms.is_empty() {
        return None;
    }
    let switch = plan.out.switch("__token", quote!(#arms _ => true,));
    Some(quote! {
        fn make_up(&mut self, __token: __rt::Token, __span: __rt::Span) -> ::core::primitive::bool {
            #switch
        }
    })
}
