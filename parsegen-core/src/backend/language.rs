//! The runtime's `Language`, as a constant.

use parsegen_runtime::__private as rt;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::arrays::Statics;
use super::output::number;
use super::plan::Plan;
use crate::optimise::language::{Description, Name};

pub fn language(plan: &Plan<'_>, statics: &mut Statics<'_>) -> TokenStream {
    let language = &plan.language;
    let traits = statics.array(
        "TRAITS",
        quote!(TokenTraits),
        language.traits.iter().map(traits).collect(),
    );
    let names = statics.array(
        "NAMES",
        quote!(TokenName),
        language.names.iter().map(name).collect(),
    );
    let descriptions = language
        .descriptions
        .iter()
        .map(|Description { text, first, after }| {
            let (text, first, after) = (
                plan.out.string(text),
                tokens(plan, first),
                tokens(plan, after),
            );
            quote!(Description { text: #text, first: #first, after: #after })
        });
    let lengths = statics.constant_cells(&language.lengths);
    let rules = statics.constant_cells(&language.rules);
    let (has_soft_keywords, asks_parser) = (language.has_soft_keywords, language.asks_parser);
    let mode_changes = language.mode_changes.iter().map(|(reduction, change)| {
        plan.out
            .text(format!("({reduction:?}, ModeChange::{change:?})"))
    });
    let (inserts_auto, has_tree) = (language.inserts_auto, language.has_tree);
    let max_depth = number(language.max_depth);
    let strategy = format_ident!("{}", format!("{:?}", language.strategy));
    quote! {
        Language {
            tokens: #traits,
            lengths: #lengths,
            rules: #rules,
            has_soft_keywords: #has_soft_keywords,
            asks_parser: #asks_parser,
            mode_changes: &[#(#mode_changes),*],
            max_depth: #max_depth,
            strategy: Strategy::#strategy,
            inserts_auto: #inserts_auto,
            has_tree: #has_tree,
            vocabulary: Vocabulary { tokens: #names, descriptions: &[#(#descriptions),*] },
        }
    }
}

/// A slice of them.
pub fn tokens(plan: &Plan<'_>, tokens: &[rt::Token]) -> TokenStream {
    let tokens = tokens
        .iter()
        .map(|token| plan.out.text(format!("{token:?}")));
    quote!(&[#(#tokens),*])
}

fn traits(traits: &rt::TokenTraits) -> String {
    let rt::TokenTraits {
        bracket,
        insertion,
        fallback,
    } = traits;
    format!(
        "TokenTraits {{ bracket: Bracket::{bracket:?}, insertion: Insertion::{insertion:?}, fallback: {fallback:?} }}"
    )
}

fn name(Name { text, spelling }: &Name) -> String {
    format!("TokenName {{ text: {text:?}, spelling: Spelling::{spelling:?} }}")
}
