//! What keeps a grammar that can be analysed from becoming a parser.

use std::collections::HashMap;

use super::lowered::Lowered;
use crate::base::limits::TREE_FORMS;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, RuleId, TokenId};
use crate::rust::identifier_suffix;
use crate::syntax::Dialect;

pub(crate) fn obstacles(lowered: &Lowered) -> Vec<Diagnostic> {
    let grammar = &lowered.grammar;
    if lowered.dialect == Dialect::Bison {
        let message = "a Bison file has no lexer and no Rust actions to generate from";
        let error = Diagnostic::error(Code::Dialect, grammar.rules[RuleId::ACCEPT].loc, message);
        return vec![error.help("convert it with `parsegen import`")];
    }
    let mut obstacles = [tokens_without_source(lowered), entry_point_clashes(grammar)].concat();
    if let Some(loc) = lowered.semantics.settings.tree {
        obstacles.extend(
            too_large_for_trees(lowered)
                .map(|message| Diagnostic::error(Code::TooLarge, loc, message)),
        );
    }
    obstacles
}

pub fn too_large_for_trees(
    Lowered {
        grammar, lexicon, ..
    }: &Lowered,
) -> Option<String> {
    let forms = grammar.tokens.len()
        + lexicon.patterns.len()
        + grammar.rules.len()
        + grammar.productions.len();
    (forms > TREE_FORMS).then(|| format!("for trees, a grammar can have at most {TREE_FORMS} tokens, patterns, rules and productions in all"))
}

fn tokens_without_source(lowered: &Lowered) -> Vec<Diagnostic> {
    let Lowered {
        grammar,
        semantics,
        lexicon,
        ..
    } = lowered;
    let mut needed = grammar.used_tokens();
    let mut fallback_targets = grammar.empty_token_set();
    for (keyword, token) in grammar.tokens.enumerate() {
        if let Some(target) = token.fallback {
            needed.insert(keyword);
            fallback_targets.insert(target);
        }
    }
    let mut made = grammar.token_set(
        semantics
            .actions
            .iter()
            .flat_map(|action| action.becomes.clone()),
    );
    // A soft keyword's value comes from its target's own pattern, so being chosen by another is not
    // enough.
    made.subtract(&fallback_targets);
    made.extend(lexicon.patterns.iter().filter_map(|pattern| pattern.token));
    made.extend(semantics.mappings.iter().map(|mapping| mapping.token));
    made.extend(lexicon.lines.iter().flat_map(|lines| lines.tokens()));
    needed.subtract(&made);

    let error = |id: TokenId| {
        let token = &grammar.tokens[id];
        let spelling = token.spelling();
        let (missing, help) = match semantics.settings.extern_type {
            Some(_) => (
                "mapping",
                format!("say which of your tokens it is: `%token {spelling} => Tok::Name`"),
            ),
            None => (
                "pattern",
                format!(
                    "give it a literal or a regex: `%token {spelling} r\"…\"`; or bring your own lexer with `%extern`"
                ),
            ),
        };
        let message = format!("token `{}` has no {missing}", token.name);
        Diagnostic::error(Code::TokenWithoutSource, token.loc, message).help(help)
    };
    needed
        .iter()
        .filter(|token| token.is_ordinary())
        .map(error)
        .collect()
}

fn entry_point_clashes(grammar: &Grammar) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    let mut by_suffix = HashMap::new();
    for rule in grammar.starts().map(|start| &grammar.rules[start]) {
        let suffix = identifier_suffix(&rule.name);
        if let Some(twin) = by_suffix.insert(suffix.clone(), rule) {
            let message = format!("two start symbols would make `parse_{suffix}`");
            errors.push(
                Diagnostic::error(Code::EntryPointClash, rule.loc, message)
                    .related(twin.loc, "the other one"),
            );
        }
    }
    errors
}
