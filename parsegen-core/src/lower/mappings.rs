//! `%extern`: the patterns that map the user's own tokens to the grammar's.

use super::Context;
use super::tokens::{Tokens, declared};
use crate::diagnostic::Diagnostic;
use crate::grammar::TokenId;
use crate::grammar::semantics::{Code, Mapping};
use crate::rust::{self, Fragment, Kind};
use crate::syntax::ast::{self, DeclarationKind, Text};
use crate::syntax::{Sigil, Target, references};

pub(super) fn lower(context: &mut Context<'_>, tokens: &mut Tokens) {
    let no_lexer = |loc| {
        Diagnostic::error(
            crate::diagnostic::Code::Grammar,
            loc,
            "under `%extern` there is no built-in lexer for this to apply to",
        )
    };
    for (kind, loc) in context.declarations() {
        use DeclarationKind::{CaseInsensitive, Input, Mode, Skip};
        if matches!(kind, Skip { .. } | Mode(_) | CaseInsensitive | Input(_)) {
            context.report(no_lexer(loc));
        }
    }
    for declaration in declared(context) {
        let ast::Token {
            symbol,
            regex,
            lexing,
            ..
        } = declaration;
        if regex.is_some() || lexing.action.is_some() || lexing.mode_change.is_some() {
            context.report(
                no_lexer(symbol.loc())
                    .help("map the token instead: `%token <i64> NUM => Tok::Num($$)`"),
            );
        }
        let token = tokens.resolve_or_add(context, symbol);
        if let Some(pattern) = &declaration.extern_pattern {
            let pattern = Code {
                text: extern_pattern(context, token, pattern),
                loc: pattern.loc,
            };
            context.semantics.mappings.push(Mapping {
                token,
                pattern,
                bindings: vec!["__value".into()],
            });
        }
    }
}

fn extern_pattern(context: &mut Context<'_>, token: TokenId, pattern: &Text) -> String {
    context.check_rust(Fragment::Pattern, pattern);
    let (found, mut text) = (references(&pattern.text), pattern.text.clone());
    let typed = context.semantics.token_types[token].is_some();
    if token == TokenId::ERROR {
        context.error(
            pattern.loc,
            "`error` is the parser's own token, so nothing maps to it",
        );
    } else if typed && found.is_empty() {
        let error = Diagnostic::error(
            crate::diagnostic::Code::Grammar,
            pattern.loc,
            "this token has a type, but its pattern has no `$$`",
        );
        context.report(error.help("mark the value: `Tok::Num($$)`"));
    }
    for reference in found
        .into_iter()
        .rev()
        .filter(|it| it.sigil == Sigil::Value)
    {
        let loc = pattern.loc.part(reference.range.clone());
        if reference.target != Target::Result {
            context.error(loc, "only `$$` can stand in a pattern");
        } else if !typed {
            context.report(
                Diagnostic::error(crate::diagnostic::Code::Grammar, loc, "`$$` has no type")
                    .help("write `%token <T> NAME`"),
            );
        }
        text.replace_range(reference.range, "__value");
    }
    // A bare name that resolves to nothing would bind whatever comes; as a path it must resolve.
    let words: Vec<_> = rust::tokens(&text)
        .filter(|it| it.kind != Kind::Comment)
        .take_while(|it| it.text != "if")
        .collect();
    let is_bare = |word: &&rust::Token<'_>| {
        let (before, after) = (
            text[..word.start].trim_end(),
            text[word.end()..].trim_start(),
        );
        let constant = word.text.starts_with(char::is_uppercase)
            || !rust::mentions(&text, "if") && word.text.starts_with(char::is_alphabetic);
        word.kind == Kind::Word
            && constant
            && word.text != "None"
            && !rust::is_keyword(word.text)
            && !before.ends_with("::")
            && !before.ends_with(['<', '.'])
            && !after.starts_with([':', '(', '{', '!', '@'])
    };
    let bare: Vec<_> = words
        .iter()
        .filter(is_bare)
        .map(|word| word.start)
        .collect();
    bare.into_iter()
        .rev()
        .for_each(|at| text.insert_str(at, "self::"));
    text
}
