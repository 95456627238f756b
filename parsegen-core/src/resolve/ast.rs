//! A whole grammar as it is written.

use std::collections::HashSet;

use crate::base::ids::IdVec;
use crate::source::{FileId, Loc};
use crate::syntax::ast::{Declaration, DeclarationKind, Rule, TokenDeclaration};
use crate::syntax::{Dialect, Token};

/// The items of all its files. Those of an included file stand where its `%include` does.
#[derive(Clone, Debug, Default)]
pub struct Ast {
    pub dialect: Dialect,
    pub declarations: Vec<Declaration>,
    pub rules: Vec<Rule>,
    /// The first `%%`.
    pub separator: Option<Loc>,
    /// All of each file, comments and blanks included.
    pub tokens: IdVec<FileId, Vec<Token>>,
    /// What could not be read.
    pub unread: Vec<Loc>,
    /// The words in that. They may have been declared there.
    pub(super) unread_words: HashSet<String>,
}

impl Ast {
    /// Whether it has an action or a block of Rust.
    pub fn has_code(&self) -> bool {
        let mut alternatives = self.rules.iter().flat_map(|rule| &rule.alternatives);
        alternatives.any(|alternative| alternative.action.is_some())
            || self.declares(|kind| matches!(kind, DeclarationKind::Code(_)))
    }

    pub(super) fn is_bison(&self) -> bool {
        self.dialect == Dialect::Bison
    }

    /// A type or an action, unless it is in a Bison file and so not Rust.
    pub(super) fn rust<'a, T>(&self, written: &'a Option<T>) -> Option<&'a T> {
        written.as_ref().filter(|_| !self.is_bison())
    }

    pub(super) fn is_extern(&self) -> bool {
        self.declares(|kind| matches!(kind, DeclarationKind::Extern(_)))
    }

    pub(super) fn declares(&self, is_wanted: fn(&DeclarationKind) -> bool) -> bool {
        self.declaration_kinds().any(is_wanted)
    }

    pub(super) fn declaration_kinds(&self) -> impl Iterator<Item = &DeclarationKind> {
        self.declarations
            .iter()
            .map(|declaration| &declaration.kind)
    }

    /// Every token of every `%token` line.
    pub fn token_declarations(&self) -> impl Iterator<Item = &TokenDeclaration> {
        self.declaration_kinds().flat_map(|kind| match kind {
            DeclarationKind::Tokens(tokens) => &tokens[..],
            _ => &[],
        })
    }
}
