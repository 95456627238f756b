//! The Bison file, and how parsegen's dialect writes the things in it.

use std::collections::HashMap;

use parsegen_core::diagnostic::Edit;
use parsegen_core::grammar::{Grammar, RuleId, TokenId};
use parsegen_core::pipeline::Project;
use parsegen_core::resolve::{Ast, Index};
use parsegen_core::source::{FileId, Loc};
use parsegen_core::syntax::ast::{Symbol, Text};
use parsegen_core::syntax::{Token, TokenKind, tokens_in};

use super::comments;
use crate::grammar_text::Spellings;

pub struct Original<'a> {
    pub text: &'a str,
    pub ast: &'a Ast,
    pub grammar: &'a Grammar,
    pub spellings: Spellings,
    pub index: &'a Index,
    rules: HashMap<&'a str, RuleId>,
}

impl<'a> Original<'a> {
    pub fn new(project: &'a Project, grammar: &'a Grammar) -> Self {
        Self {
            text: &project.sources.files[FileId::ROOT].text,
            ast: &project.ast,
            grammar,
            spellings: Spellings::new(grammar),
            index: &project.index,
            rules: grammar
                .rules
                .enumerate()
                .map(|(id, rule)| (rule.name.as_str(), id))
                .collect(),
        }
    }

    pub fn is_glr(&self) -> bool {
        self.grammar.glr.is_some()
    }

    pub fn text_at(&self, loc: Loc) -> &'a str {
        &self.text[loc.range()]
    }

    pub fn token(&self, symbol: &Symbol) -> Option<TokenId> {
        self.index.token_at(symbol.loc())
    }

    pub fn rule_spelling(&self, name: &Text) -> &str {
        &self.spellings.rules[self.rules[name.text.as_str()]]
    }

    /// Bison allows a few names that parsegen does not.
    pub fn respell_rule(&self, name: &Text) -> Edit {
        Edit::replace(name.loc, self.rule_spelling(name))
    }

    pub fn comment_out(&self, loc: Loc) -> Edit {
        Edit::replace(loc, comments::block(self.text_at(loc)))
    }

    pub fn comments_in(&self, loc: Loc) -> impl Iterator<Item = Loc> {
        let tokens = tokens_in(&self.ast.tokens[FileId::ROOT], loc).iter();
        tokens
            .filter(|token| token.kind == TokenKind::Comment)
            .map(|token| token.loc)
    }

    /// Takes out the `#line`s and commas that only Bison passes over, where `others` have not.
    pub fn trivia_edits(&self, others: &[Edit]) -> Vec<Edit> {
        let mut replaced: Vec<Loc> = others.iter().map(|edit| edit.loc).collect();
        replaced.sort();
        let is_replaced = |token: &Token| {
            let before = &replaced[..replaced.partition_point(|loc| loc.start <= token.loc.start)];
            before.last().is_some_and(|loc| loc.contains(token.loc))
        };
        let edit = |token: &Token| match token.kind {
            TokenKind::LineMarker => Some(Edit::replace(token.loc.before(), "// ")),
            TokenKind::StrayComma
                if self.text[token.loc.end..].starts_with(char::is_whitespace) =>
            {
                Some(Edit::remove(token.loc))
            }
            TokenKind::StrayComma => Some(Edit::replace(token.loc, " ")),
            _ => None,
        };
        let tokens = self.ast.tokens[FileId::ROOT].iter();
        tokens
            .filter(|token| !is_replaced(token))
            .filter_map(edit)
            .collect()
    }
}
