//! The tokens' numbers, and what messages and repairs need to know of them.

use std::collections::HashSet;

use super::{ALLOW_ALL, Plan, Writer, put};
use crate::base::ids::IdVec;
use crate::grammar::{Grammar, RuleId, Symbol, Token, TokenId, TokenSet};

/// A distinct Rust constant's name for each token.
pub(super) fn constants(grammar: &Grammar) -> IdVec<TokenId, String> {
    let mut taken = HashSet::new();
    let constant = |(id, token): (TokenId, &Token)| {
        let mut name = token.constant();
        while !taken.insert(name.clone()) {
            name += &format!("_{id}");
        }
        name
    };
    grammar.tokens.enumerate().map(constant).collect()
}

pub(super) fn write(w: &mut Writer<'_>, plan: &Plan<'_>) {
    put!(w, "{ALLOW_ALL}\nmod __token {{");
    plan.constants
        .enumerate()
        .for_each(|(id, name)| put!(w, "pub const {name}: usize = {id};"));
    put!(w, "}}\n");
}

/// The statics, inside the tables' module.
pub(super) fn write_statics(w: &mut Writer<'_>, plan: &Plan<'_>) {
    let grammar = plan.grammar;
    put!(
        w,
        "pub static VOCABULARY: Vocabulary = Vocabulary {{\ntokens: &["
    );
    w.elements(grammar.tokens.iter().map(|it| {
        format!(
            "({:?}, {})",
            it.display,
            if it.literal.is_some() {
                "Literal"
            } else {
                "Class"
            }
        )
    }));
    put!(w, "],\ndescriptions: &[");
    let mut described: Vec<_> = grammar
        .rules
        .enumerate()
        .filter_map(|(id, it)| Some((id, it.description.as_ref()?)))
        .collect();
    described.sort_by_key(|it| std::cmp::Reverse(plan.analysis.first[it.0].len()));
    let preceding = if described.is_empty() {
        IdVec::new()
    } else {
        preceding(plan)
    };
    for (rule, text) in described {
        let list = |set: &TokenSet, but: TokenId| {
            set.iter()
                .filter(|&it| it != but)
                .map(|it| it.to_string())
                .collect::<Vec<_>>()
                .join(", ")
        };
        let (first, after) = (
            list(&plan.analysis.first[rule], TokenId::ERROR),
            list(&preceding[rule], TokenId::INVALID),
        );
        put!(
            w,
            "Description {{ text: {text:?}, first: &[{first}], after: &[{after}] }},"
        );
    }
    put!(
        w,
        "],\n}};\npub static TRAITS: [(Bracket, Insertion); {}] = [",
        grammar.tokens.len()
    );
    w.elements(grammar.tokens.enumerate().map(|(id, token)| {
        let text = token.literal.as_deref().unwrap_or_default();
        let bracket = match (
            text.starts_with([')', ']', '}']),
            text.ends_with(['(', '[', '{']),
        ) {
            (false, true) => "Open",
            (true, false) => "Close",
            _ => "No",
        };
        let insertion = match plan.semantics.token_types[id] {
            None => "NoValue",
            Some(_) if plan.semantics.inserts.iter().any(|it| it.0 == id) => "HasDefault",
            Some(_) => "NeedsValue",
        };
        format!("({bracket}, {insertion})")
    }));
    put!(w, "];");
}

/// The tokens that can come just before each rule, with `$end` for none: FOLLOW of the grammar read backwards.
fn preceding(plan: &Plan<'_>) -> IdVec<RuleId, TokenSet> {
    let mut reversed = plan.grammar.clone();
    reversed
        .productions
        .iter_mut()
        .for_each(|it| <[Symbol]>::reverse(&mut it.symbols));
    crate::grammar::analysis::Analysis::new(&reversed).follow
}
