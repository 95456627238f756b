//! Where tokens and their values come from: the lexer or the `%extern` mappings, and `%insert`.

use std::collections::HashSet;

use super::actions::{Actions, Signature};
use super::options::Options;
use super::token_types::TokenTypes;
use super::{automata, lexer, mappings};
use crate::base::ids::IdVec;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::TokenId;
use crate::grammar::lexicon::{Lexicon, PatternId};
use crate::grammar::semantics::{ActionId, Mapping};
use crate::resolve::resolved::{LexerRule, Pattern, Resolved, TokenSource};
use crate::scanner::Scanner;
use crate::syntax::Dialect;

#[derive(Default)]
pub(super) struct Input {
    pub lexicon: Lexicon,
    pub scanner: Scanner,
    pub pattern_actions: IdVec<PatternId, Option<ActionId>>,
    pub mappings: Vec<Mapping>,
    pub inserts: Vec<(TokenId, ActionId)>,
    pub declares_lexer: bool,
}

pub(super) fn lower(
    resolved: &Resolved<'_>,
    types: &TokenTypes,
    options: &Options,
    actions: &mut Actions,
    diagnostics: &mut Vec<Diagnostic>,
) -> Input {
    let inserts = inserts(resolved, types, actions, diagnostics);
    match &resolved.token_source {
        TokenSource::Extern(written) => Input {
            mappings: mappings::lower(resolved, written, types, diagnostics),
            inserts,
            declares_lexer: true,
            ..Input::default()
        },
        TokenSource::Lexer(written) => {
            let (lexicon, pattern_actions) =
                lexer::lower(resolved, written, types, options, actions, diagnostics);
            // A Bison file's lexer is elsewhere, so its literals may overlap as they like.
            let scanner = match resolved.dialect {
                Dialect::Parsegen => automata::build(&lexicon, resolved, diagnostics),
                Dialect::Bison => Scanner::default(),
            };
            let is_more_than_literal = |rule: &LexerRule<'_>| {
                matches!(rule.pattern, Pattern::Regex(_)) || rule.action.is_some()
            };
            Input {
                lexicon,
                scanner,
                pattern_actions,
                mappings: Vec::new(),
                inserts,
                declares_lexer: written.mode_names.len() > 1
                    || written.lines.is_some()
                    || written.rules.iter().any(is_more_than_literal),
            }
        }
    }
}

fn inserts(
    resolved: &Resolved<'_>,
    types: &TokenTypes,
    actions: &mut Actions,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<(TokenId, ActionId)> {
    let mut inserts = Vec::new();
    let mut seen = HashSet::new();
    for insert in &resolved.inserts {
        let ty = &types[insert.token];
        if ty.is_unit() || insert.token == TokenId::ERROR {
            let message = "this token has no value, so it needs no `%insert`";
            diagnostics.push(Diagnostic::error(
                Code::InvalidDeclaration,
                insert.token_loc,
                message,
            ));
        } else if !seen.insert(insert.token) {
            let message = "this token already has an `%insert`";
            diagnostics.push(Diagnostic::error(
                Code::Redefinition,
                insert.token_loc,
                message,
            ));
        }
        let action = actions.add(
            &insert.action,
            Signature::returning(ty.to_type()),
            diagnostics,
        );
        inserts.push((insert.token, action));
    }
    inserts
}
