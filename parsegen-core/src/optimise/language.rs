//! What the runtime's drivers and messages know of the tokens and reductions, as values.

use std::cmp::Reverse;

use parsegen_runtime::__private as rt;

use super::numbering::Reductions;
use crate::base::ids::{Id, IdVec};
use crate::base::order::Order;
use crate::grammar::analysis::Analysis;
use crate::grammar::lexicon::{Lexicon, ModeChange};
use crate::grammar::semantics::{Recovery, Semantics};
use crate::grammar::{Grammar, RuleId, TokenId, TokenSet};

const DEFAULT_MAX_DEPTH: usize = 1_000_000;

/// The runtime's `Language`, which explains the fields.
pub struct Language {
    pub traits: Vec<rt::TokenTraits>,
    pub names: Vec<Name>,
    pub descriptions: Vec<Description>,
    pub lengths: Vec<usize>,
    pub rules: Vec<usize>,
    pub has_soft_keywords: bool,
    pub asks_parser: bool,
    pub mode_changes: Vec<(rt::Reduction, rt::ModeChange)>,
    pub max_depth: usize,
    pub strategy: rt::Strategy,
    pub inserts_auto: bool,
    pub has_tree: bool,
}

pub struct Name {
    pub text: String,
    pub spelling: rt::Spelling,
}

pub struct Description {
    pub text: String,
    pub first: Vec<rt::Token>,
    pub after: Vec<rt::Token>,
}

pub fn token(id: TokenId) -> rt::Token {
    rt::Token(id.index() as u32)
}

pub fn tokens(ids: &[TokenId]) -> Vec<rt::Token> {
    ids.iter().copied().map(token).collect()
}

pub fn mode_change(change: ModeChange) -> rt::ModeChange {
    match change {
        ModeChange::Push(mode) => rt::ModeChange::Push(rt::Mode(mode.index() as u32)),
        ModeChange::Switch(mode) => rt::ModeChange::Switch(rt::Mode(mode.index() as u32)),
        ModeChange::Pop => rt::ModeChange::Pop,
    }
}

impl Language {
    pub fn new(
        grammar: &Grammar,
        semantics: &Semantics,
        lexicon: &Lexicon,
        analysis: &Analysis,
        reductions: &Reductions,
    ) -> Self {
        let productions = || reductions.iter().map(|&id| &grammar.productions[id]);
        let mut mode_changes = Vec::new();
        for (id, &production) in reductions.enumerate() {
            let changes = semantics
                .actions_of(production)
                .flat_map(|action| &action.mode_changes);
            mode_changes.extend(
                changes.map(|&change| (rt::Reduction(id.index() as u32), mode_change(change))),
            );
        }
        Self {
            traits: grammar
                .tokens
                .ids()
                .map(|id| traits(grammar, semantics, lexicon, id))
                .collect(),
            names: grammar
                .tokens
                .ids()
                .map(|id| name(grammar, lexicon, id))
                .collect(),
            descriptions: descriptions(grammar, analysis),
            lengths: productions()
                .map(|production| production.symbols.len())
                .collect(),
            rules: productions()
                .map(|production| production.rule.index())
                .collect(),
            has_soft_keywords: grammar.has_soft_keywords(),
            asks_parser: grammar.has_soft_keywords() || lexicon.asks_parser(),
            mode_changes,
            inserts_auto: semantics.settings.insert_auto.is_some(),
            has_tree: semantics.settings.tree.is_some(),
            max_depth: semantics.settings.max_depth.unwrap_or(DEFAULT_MAX_DEPTH),
            strategy: match (semantics.settings.recovery, grammar.uses_error()) {
                (Some(Recovery::Repair), true) => rt::Strategy::RepairThenErrorRules,
                (Some(Recovery::ErrorRules), _) | (None, true) => rt::Strategy::ErrorRules,
                (Some(Recovery::Repair) | None, false) => rt::Strategy::Repair,
            },
        }
    }
}

/// As `%brackets` has it.
fn declared_bracket(lexicon: &Lexicon, id: TokenId) -> rt::Bracket {
    match &lexicon.lines {
        Some(lines) if lines.openers.contains(&id) => rt::Bracket::Open,
        Some(lines) if lines.closers.contains(&id) => rt::Bracket::Close,
        _ => rt::Bracket::No,
    }
}

/// One for each token, if line breaks give any.
pub fn line_roles(grammar: &Grammar, lexicon: &Lexicon) -> Vec<rt::LineRole> {
    let Some(lines) = &lexicon.lines else {
        return Vec::new();
    };
    let role = |id| rt::LineRole {
        bracket: declared_bracket(lexicon, id),
        ends_line: lines.after.contains(&id),
        fallback: grammar.tokens[id].fallback.map(token),
    };
    grammar.tokens.ids().map(role).collect()
}

fn traits(
    grammar: &Grammar,
    semantics: &Semantics,
    lexicon: &Lexicon,
    id: TokenId,
) -> rt::TokenTraits {
    let text = grammar.tokens[id].literal.as_deref().unwrap_or_default();
    let bracket = match (
        text.starts_with([')', ']', '}']),
        text.ends_with(['(', '[', '{']),
    ) {
        (false, true) => rt::Bracket::Open,
        (true, false) => rt::Bracket::Close,
        _ => declared_bracket(lexicon, id),
    };
    let settings = &semantics.settings;
    let has_default = semantics.inserts.iter().any(|&(token, _)| token == id);
    let insertion = match semantics.token_types[id] {
        None => rt::Insertion::NoValue,
        Some(_) if has_default => rt::Insertion::HasDefault,
        // Its value is its text, which is empty.
        Some(_) if lexicon.is_of_lines(id) => rt::Insertion::NoValue,
        Some(_) if settings.insert_auto.is_some() && settings.extern_type.is_none() => {
            rt::Insertion::Auto
        }
        Some(_) => rt::Insertion::NeedsValue,
    };
    rt::TokenTraits {
        bracket,
        insertion,
        fallback: grammar.tokens[id].fallback.map(token),
    }
}

fn name(grammar: &Grammar, lexicon: &Lexicon, id: TokenId) -> Name {
    let token = &grammar.tokens[id];
    let has_alias = token.display != token.name;
    let layout = lexicon
        .lines
        .as_ref()
        .and_then(|lines| lines.layout)
        .filter(|_| !has_alias);
    let spelling = match layout {
        Some(layout) if id == layout.newline => rt::Spelling::Newline,
        Some(layout) if id == layout.indent => rt::Spelling::Indent,
        Some(layout) if id == layout.dedent => rt::Spelling::Dedent,
        _ if token.literal.is_some() => rt::Spelling::Literal,
        _ if has_alias && lexicon.is_of_lines(id) => rt::Spelling::Alias,
        _ => rt::Spelling::Class,
    };
    Name {
        text: token.display.clone(),
        spelling,
    }
}

fn descriptions(grammar: &Grammar, analysis: &Analysis) -> Vec<Description> {
    let rules = grammar.rules.enumerate();
    let described: Vec<_> = rules
        .filter_map(|(id, rule)| Some((id, rule.description.as_ref()?)))
        .collect();
    if described.is_empty() {
        return Vec::new();
    }
    let preceding = preceding(grammar);
    let mut descriptions = Vec::new();
    for (rule, text) in described {
        let first = analysis.first[rule]
            .iter()
            .filter(|&token| token != TokenId::ERROR);
        descriptions.push(Description {
            text: text.clone(),
            first: first.map(token).collect(),
            after: preceding[rule].iter().map(token).collect(),
        });
    }
    descriptions.order_by(|description| Reverse(description.first.len()));
    descriptions
}

/// The tokens that can come just before each rule, with `$end` for none: FOLLOW of the grammar read backwards.
fn preceding(grammar: &Grammar) -> IdVec<RuleId, TokenSet> {
    let mut reversed = grammar.clone();
    for production in reversed.productions.iter_mut() {
        production.symbols.reverse();
    }
    Analysis::new(&reversed).follow
}
