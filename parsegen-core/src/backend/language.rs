//! The runtime's `Language`: what its drivers and messages know of the tokens and reductions.

use std::cmp::Reverse;

use proc_macro2::TokenStream;
use quote::quote;

use super::arrays::Statics;
use super::output::{index, number};
use super::plan::Plan;
use crate::base::ids::{Id, IdVec};
use crate::grammar::analysis::Analysis;
use crate::grammar::semantics::Recovery;
use crate::grammar::{Grammar, RuleId, Token, TokenId, TokenSet};

const DEFAULT_MAX_DEPTH: usize = 1_000_000;

pub fn language(plan: &Plan<'_>, statics: &mut Statics<'_>) -> TokenStream {
    let (grammar, settings) = (plan.grammar, &plan.semantics.settings);
    let traits = grammar
        .tokens
        .ids()
        .map(|token| traits(plan, token))
        .collect();
    let traits = statics.array("TRAITS", quote!(TokenTraits), traits);
    let names = statics.array(
        "NAMES",
        quote!(TokenName),
        grammar.tokens.iter().map(name).collect(),
    );
    let descriptions = descriptions(plan);

    let productions = || {
        plan.machines
            .reductions
            .iter()
            .map(|&id| &grammar.productions[id])
    };
    let lengths: Vec<_> = productions()
        .map(|production| production.symbols.len())
        .collect();
    let rules: Vec<_> = productions()
        .map(|production| production.rule.index())
        .collect();
    let (lengths, rules) = (
        statics.constant_cells(&lengths),
        statics.constant_cells(&rules),
    );

    let has_soft_keywords = plan.asks_parser();
    let max_depth = number(settings.max_depth.unwrap_or(DEFAULT_MAX_DEPTH));
    let strategy = match (settings.recovery, grammar.uses_error()) {
        (Some(Recovery::Repair), true) => quote!(RepairThenErrorRules),
        (Some(Recovery::ErrorRules), _) | (None, true) => quote!(ErrorRules),
        (Some(Recovery::Repair) | None, false) => quote!(Repair),
    };
    quote! {
        Language {
            tokens: #traits,
            lengths: #lengths,
            rules: #rules,
            has_soft_keywords: #has_soft_keywords,
            max_depth: #max_depth,
            strategy: Strategy::#strategy,
            vocabulary: Vocabulary { tokens: #names, descriptions: &[#(#descriptions),*] },
        }
    }
}

fn traits(plan: &Plan<'_>, id: TokenId) -> String {
    let token = &plan.grammar.tokens[id];
    let text = token.literal.as_deref().unwrap_or_default();
    let bracket = match (
        text.starts_with([')', ']', '}']),
        text.ends_with(['(', '[', '{']),
    ) {
        (false, true) => "Open",
        (true, false) => "Close",
        _ => "No",
    };
    let has_default = plan.semantics.inserts.iter().any(|&(token, _)| token == id);
    let insertion = match plan.semantics.token_types[id] {
        None => "NoValue",
        Some(_) if has_default => "HasDefault",
        Some(_) => "NeedsValue",
    };
    let fallback = token
        .fallback
        .map_or("None".into(), |fallback| format!("Some(Token({fallback}))"));
    format!(
        "TokenTraits {{ bracket: Bracket::{bracket}, insertion: Insertion::{insertion}, fallback: {fallback} }}"
    )
}

fn name(token: &Token) -> String {
    let spelling = if token.literal.is_some() {
        "Literal"
    } else {
        "Class"
    };
    format!(
        "TokenName {{ text: {:?}, spelling: Spelling::{spelling} }}",
        token.display
    )
}

fn descriptions(plan: &Plan<'_>) -> Vec<TokenStream> {
    let first = &plan.analysis.first;
    let rules = plan.grammar.rules.enumerate();
    let mut described: Vec<_> = rules
        .filter_map(|(id, rule)| Some((id, rule.description.as_ref()?)))
        .collect();
    if described.is_empty() {
        return Vec::new();
    }
    described.sort_by_key(|&(rule, _)| Reverse(first[rule].len()));
    let preceding = preceding(plan.grammar);
    let description = |(rule, text): (RuleId, &String)| {
        let text = plan.out.string(text);
        let first = first[rule]
            .iter()
            .filter(|&token| token != TokenId::ERROR)
            .map(index);
        let after = preceding[rule].iter().map(index);
        quote!(Description { text: #text, first: &[#(Token(#first)),*], after: &[#(Token(#after)),*] })
    };
    described.into_iter().map(description).collect()
}

/// The tokens that can come just before each rule, with `$end` for none: FOLLOW of the grammar read backwards.
fn preceding(grammar: &Grammar) -> IdVec<RuleId, TokenSet> {
    let mut reversed = grammar.clone();
    for production in reversed.productions.iter_mut() {
        production.symbols.reverse();
    }
    Analysis::new(&reversed).follow
}
