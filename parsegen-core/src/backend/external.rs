//! The source of an `%extern` grammar, which maps the user's tokens to the grammar's.

use proc_macro2::TokenStream;
use quote::quote;

use super::plan::Plan;
use super::token_values::inherits_value;
use crate::grammar::TokenId;
use crate::grammar::semantics::{Code, Mapping};

pub fn source_members(plan: &Plan<'_>) -> TokenStream {
    let arms = plan.out.pieces(
        plan.semantics
            .mappings
            .iter()
            .map(|mapping| arm(plan, mapping))
            .collect(),
    );
    let (hot, fall_back) = (plan.hot(), fall_back(plan));
    plan.out.generated(quote! {
        #hot
        fn lex<__Parser: __rt::Oracle>(&mut self, _: &mut __Parser) -> __rt::Token {
            let __next = __rt::Tokens::next(&mut self.input, &mut self.payload);
            __rt::map_token! { __next; #arms }
        }

        #[inline]
        fn span(&self) -> __rt::Span {
            __rt::Tokens::span(&self.input)
        }

        #fall_back
    })
}

/// It is text, since the pattern is, and rustc's messages about either must show the same place.
fn arm(plan: &Plan<'_>, mapping: &Mapping) -> Code {
    let token = format!("__token::{}", plan.token_names[mapping.token]);
    let value = match &mapping.bindings[..] {
        [only] => only.clone(),
        several => format!("({})", several.join(", ")),
    };
    let result = match plan.token_values.held[mapping.token] {
        Some(variant) => format!(
            "__rt::hold(&mut self.payload, __Held::{}({value}), {token})",
            variant.name()
        ),
        None => token,
    };
    Code {
        text: format!("{} => {result},", mapping.pattern.text),
        loc: mapping.pattern.loc,
    }
}

fn fall_back(plan: &Plan<'_>) -> Option<TokenStream> {
    let arms: TokenStream = plan
        .grammar
        .tokens
        .ids()
        .filter_map(|id| fallback_arm(plan, id))
        .collect();
    if arms.is_empty() {
        return None;
    }
    let switch = plan.out.switch("__keyword", quote!(#arms _ => {}));
    Some(quote! {
        fn fall_back(&mut self, __keyword: __rt::Token, __fallback: __rt::Token, _: __rt::Span) -> __rt::Token {
            #switch
            __fallback
        }
    })
}

/// `None` if it is no soft keyword, or the payload is right as it is.
fn fallback_arm(plan: &Plan<'_>, id: TokenId) -> Option<TokenStream> {
    let keyword = &plan.grammar.tokens[id];
    let fallback = keyword.fallback?;
    let held = &plan.token_values.held;
    let wanted = held[fallback]?.name();
    let store = |text: TokenStream| quote!(self.payload.value = __rt::some(__Held::#wanted(__rt::from_text(#text))););
    let body = match held[id].filter(|_| inherits_value(plan.semantics, id, fallback)) {
        own @ Some(_) if own == held[fallback] => return None,
        Some(own) => {
            let (own, store) = (own.name(), store(quote!(__text)));
            quote! {
                if let __rt::Option::Some(__Held::#own(__text)) = __rt::take_value(&mut self.payload) {
                    #store
                }
            }
        }
        None => {
            let literal = plan.out.string(&keyword.display);
            store(quote!(#literal))
        }
    };
    let (token, body) = (plan.token(id), plan.out.at(keyword.loc, body));
    Some(quote!(#token => { #body }))
}
