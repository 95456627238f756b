//! Where tokens come from, and what may stand in for one: `%fallback` and `%insert`.

use super::settings::Options;
use super::tokens::Tokens;
use super::{Context, lexer, mappings};
use crate::grammar::TokenId;
use crate::grammar::lexicon::Lexicon;
use crate::syntax::ast::DeclarationKind;

pub(super) fn lower(context: &mut Context<'_>, tokens: &mut Tokens, options: &Options) -> Lexicon {
    fallbacks(context, tokens);
    inserts(context, tokens);
    if options.is_extern {
        mappings::lower(context, tokens);
        return Lexicon::default();
    }
    lexer::lower(context, tokens, options)
}

fn fallbacks(context: &mut Context<'_>, tokens: &mut Tokens) {
    for (kind, _) in context.declarations() {
        let DeclarationKind::Fallback(target, keywords) = kind else {
            continue;
        };
        let Some(name) = tokens.require(context, target) else {
            continue;
        };
        for symbol in keywords {
            let Some(keyword) = tokens.require(context, symbol) else {
                continue;
            };
            let chained = keyword == name
                || tokens.all[name].fallback.is_some()
                || tokens.all.iter().any(|it| it.fallback == Some(keyword));
            if tokens.all[keyword]
                .fallback
                .replace(name)
                .is_some_and(|first| first != name)
            {
                context.error(
                    symbol.loc(),
                    "this keyword already falls back on another token",
                );
            } else if chained || !keyword.min(name).is_ordinary() {
                context.error(symbol.loc(), "`%fallback` takes an ordinary token, and then the keywords that can stand for it");
            }
            let facts = &mut tokens.facts[keyword];
            (facts.used, facts.lexed) = (true, true);
        }
    }
}

fn inserts(context: &mut Context<'_>, tokens: &mut Tokens) {
    for (kind, _) in context.declarations() {
        let DeclarationKind::Insert(symbol, code) = kind else {
            continue;
        };
        let Some(token) = tokens.require(context, symbol) else {
            continue;
        };
        let ty = context.semantics.token_types[token]
            .clone()
            .filter(|_| token != TokenId::ERROR);
        if ty.is_none() {
            context.error(
                symbol.loc(),
                "this token has no value, so it needs no `%insert`",
            );
        } else if context.semantics.inserts.iter().any(|it| it.0 == token) {
            context.error(symbol.loc(), "this token already has an `%insert`");
        }
        let action = context.insert_action(code, ty);
        context.semantics.inserts.push((token, action));
    }
}
