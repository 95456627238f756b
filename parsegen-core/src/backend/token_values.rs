//! Where a token's value is between lexing and shifting.
//!
//! One that is just the token's text is sliced from the input when it is shifted. Any other is made
//! when it is lexed, and is *held* in the source's payload, in the variant of `__Held` for its type.

use proc_macro2::Ident;
use quote::format_ident;

use crate::base::ids::{Id, IdVec};
use crate::grammar::lexicon::{Lexicon, PatternId};
use crate::grammar::semantics::{Semantics, Type};
use crate::grammar::{Grammar, Symbol, TokenId};
use crate::id_type;
use crate::optimise::layout::Layout;

id_type!(pub VariantId);

impl VariantId {
    pub fn name(self) -> Ident {
        format_ident!("Value{}", self.index())
    }
}

pub struct TokenValues {
    pub variants: IdVec<VariantId, Type>,
    /// `None` for a token whose value is its text, or is never used.
    pub held: IdVec<TokenId, Option<VariantId>>,
}

impl TokenValues {
    pub fn new(
        grammar: &Grammar,
        semantics: &Semantics,
        lexicon: &Lexicon,
        layout: &Layout,
    ) -> Self {
        let is_extern = semantics.settings.extern_type.is_some();
        let mut computed = grammar.empty_token_set();
        for (pattern, action) in semantics.pattern_actions.enumerate() {
            if action.is_some_and(|action| semantics.actions[action].result.is_some()) {
                computed.extend(yields(pattern, semantics, lexicon));
            }
        }
        let is_used = |token| layout.stack(Symbol::Token(token)).is_some();
        let mut values = Self {
            variants: IdVec::new(),
            held: IdVec::filled(None, grammar.tokens.len()),
        };
        for (id, token) in grammar
            .tokens
            .enumerate()
            .filter(|(id, _)| id.is_ordinary())
        {
            let Some(ty) = &semantics.token_types[id] else {
                continue;
            };
            let is_held = if is_extern {
                let passes_on =
                    |fallback| is_used(fallback) && inherits_value(semantics, id, fallback);
                is_used(id) || token.fallback.is_some_and(passes_on)
            } else {
                is_used(id) && (computed.contains(id) || !is_text(ty, lexicon))
            };
            if is_held {
                values.held[id] = Some(values.variant(ty));
            }
        }
        values
    }

    fn variant(&mut self, ty: &Type) -> VariantId {
        let known = self
            .variants
            .ids()
            .find(|&id| self.variants[id].text == ty.text);
        known.unwrap_or_else(|| self.variants.push(ty.clone()))
    }
}

/// Whether it is the type of a slice of the input.
pub fn is_text(ty: &Type, lexicon: &Lexicon) -> bool {
    ty.text
        == if lexicon.bytes {
            "&'input [u8]"
        } else {
            "&'input str"
        }
}

/// The tokens that a pattern can give.
pub fn yields(pattern: PatternId, semantics: &Semantics, lexicon: &Lexicon) -> Vec<TokenId> {
    let mut tokens = Vec::from_iter(lexicon.patterns[pattern].token);
    if let Some(action) = semantics.pattern_actions[pattern] {
        tokens.extend(&semantics.actions[action].becomes);
    }
    tokens
}

/// Under `%extern`: whether a soft keyword's own value becomes that of its fallback. It does if
/// they have one type, or if the keyword's is text and the fallback's can be made from any text.
pub fn inherits_value(semantics: &Semantics, keyword: TokenId, fallback: TokenId) -> bool {
    let (Some(own), Some(wanted)) = (
        &semantics.token_types[keyword],
        &semantics.token_types[fallback],
    ) else {
        return false;
    };
    let name = |ty: &Type| match &*ty.syntax {
        syn::Type::Path(ty) => ty.path.segments.last().map(|last| last.ident.to_string()),
        _ => None,
    };
    let owns_text = matches!(
        name(wanted).as_deref(),
        Some("String" | "Box" | "Rc" | "Arc")
    );
    let borrows_text = wanted.text.contains("'input");
    own.text == wanted.text
        || own.text == "&'input str" && (owns_text || borrows_text)
        || name(own).as_deref() == Some("String")
            && (owns_text || name(wanted).as_deref() == Some("Cow"))
}
