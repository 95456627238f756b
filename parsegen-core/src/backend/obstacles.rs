//! What keeps a grammar that can be analysed from becoming a parser.

use std::collections::HashMap;

use super::entries::suffix;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{RuleId, Symbol, TokenId};
use crate::lower::Lowered;
use crate::syntax::Dialect;

pub fn obstacles(lowered: &Lowered) -> Vec<Diagnostic> {
    let Lowered {
        grammar,
        semantics,
        lexicon,
        ..
    } = lowered;
    if lowered.dialect == Dialect::Bison {
        let error = Diagnostic::error(
            Code::Dialect,
            grammar.rules[RuleId::ACCEPT].loc,
            "a Bison file has no lexer and no Rust actions to generate from",
        );
        return vec![error.help("convert it with `parsegen import`")];
    }
    let mut errors = Vec::new();
    let mut made = grammar.empty_token_set();
    made.extend(
        lexicon
            .patterns
            .iter()
            .filter_map(|it| it.token)
            .chain(semantics.mappings.iter().map(|it| it.token)),
    );
    let mut wanted = grammar.used_tokens();
    wanted.extend(
        grammar
            .tokens
            .enumerate()
            .filter(|(_, it)| it.fallback.is_some())
            .map(|it| it.0),
    );
    // A fallback's value comes from its own pattern, so being chosen by another is not enough.
    let is_fallback = |token| grammar.tokens.iter().any(|it| it.fallback == Some(token));
    made.extend(
        semantics
            .actions
            .iter()
            .flat_map(|it| &it.becomes)
            .copied()
            .filter(|&it| !is_fallback(it)),
    );
    for id in wanted
        .iter()
        .filter(|&it| it.is_ordinary() && !made.contains(it))
    {
        let (token, spelling) = (&grammar.tokens[id], grammar.spelling(id));
        errors.push(match semantics.settings.extern_type {
            Some(_) => Diagnostic::error(Code::TokenWithoutSource, token.loc, format!("token `{}` has no mapping", token.name))
                .help(format!("say which of your tokens it is: `%token {spelling} => Tok::Name`")),
            None => Diagnostic::error(Code::TokenWithoutSource, token.loc, format!("token `{}` has no pattern", token.name))
                .help(format!("give it a literal or a regex: `%token {spelling} r\"…\"`; or bring your own lexer with `%extern`")),
        });
    }
    for (_, production) in grammar
        .useful_productions()
        .filter(|(_, it)| it.symbols.contains(&Symbol::Token(TokenId::END)))
    {
        let error = Diagnostic::error(
            Code::ReadsEnd,
            production.loc,
            "a rule cannot read the end of input",
        );
        errors.push(error.help("a parser always reads to the end; for more, have the lexer yield a last token of its own"));
    }
    let mut entry_points = HashMap::new();
    for rule in grammar.starts().map(|it| &grammar.rules[it]) {
        if let Some(twin) = entry_points.insert(suffix(&rule.name), rule) {
            let error = Diagnostic::error(
                Code::EntryPointClash,
                rule.loc,
                format!(
                    "two start symbols would make `parse_{}`",
                    suffix(&rule.name)
                ),
            );
            errors.push(error.related(twin.loc, "the other one"));
        }
    }
    errors
}
