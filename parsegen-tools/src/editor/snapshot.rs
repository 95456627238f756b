//! A grammar with its names resolved, as far as they can be.

use std::sync::Arc;

use parsegen_core::diagnostic::Diagnostic;
use parsegen_core::resolve::{Ast, Definition, Index, Occurrence};
use parsegen_core::source::{FileId, Loc, Sources};
use parsegen_core::syntax::ast::{Alternative, Element, Rule};
use parsegen_core::syntax::{Dialect, Token};

use super::files::Files;
use super::symbols::Symbols;

pub struct Snapshot {
    pub files: Arc<Files>,
    pub sources: Sources,
    /// Of syntax and names only.
    pub diagnostics: Vec<Diagnostic>,
    pub(super) ast: Ast,
    pub(super) index: Index,
    pub(super) symbols: Symbols,
}

/// Where a cursor is.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub file: FileId,
    pub offset: usize,
}

impl Place {
    pub fn start_of(loc: Loc) -> Self {
        Self {
            file: loc.file,
            offset: loc.start,
        }
    }

    /// Either end counts.
    pub(super) fn is_in(self, loc: Loc) -> bool {
        loc.contains(Loc::new(self.file, self.offset, self.offset))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Token,
    Rule,
    Mode,
    Pattern,
    Parameter,
    /// What `$` and `@` refer to.
    Value,
}

impl SymbolKind {
    pub(super) fn of(definition: Definition) -> Self {
        match definition {
            Definition::Token(_) => Self::Token,
            Definition::Rule(_) => Self::Rule,
            Definition::Mode(_) => Self::Mode,
            Definition::Piece(_) => Self::Pattern,
            Definition::Parameter(_) => Self::Parameter,
            Definition::Label(_) | Definition::Element(_) => Self::Value,
        }
    }
}

impl Snapshot {
    pub fn dialect(&self) -> Dialect {
        self.ast.dialect
    }

    /// Equal for one file in two grammars.
    pub fn identity(&self, file: FileId) -> &str {
        let name = &self.sources.files[file].name;
        let read = self.files.iter().find(|read| read.name == *name);
        read.map_or(name, |read| &read.identity)
    }

    pub(super) fn text(&self, loc: Loc) -> &str {
        self.sources.text(loc)
    }

    /// The name or literal at the cursor. The `$` or `@` before a name counts as part of it.
    pub(super) fn occurrence_at(&self, place: Place) -> Option<&Occurrence> {
        let rest = &self.sources.files[place.file].text[place.offset..];
        let sigil = ["$[", "@[", "$", "@"]
            .into_iter()
            .find(|&sigil| rest.starts_with(sigil));
        self.index
            .at(place.file, place.offset + sigil.map_or(0, str::len))
    }

    /// The token that holds the character before the cursor.
    pub(super) fn token_before(&self, place: Place) -> Option<Token> {
        let tokens = &self.ast.tokens[place.file];
        let after = tokens.partition_point(|token| token.loc.start < place.offset);
        tokens[..after].last().copied()
    }

    pub(super) fn rule_at(&self, place: Place) -> Option<&Rule> {
        self.ast.rules.iter().find(|rule| place.is_in(rule.loc))
    }

    pub(super) fn alternatives(&self) -> impl Iterator<Item = (&Rule, &Alternative)> {
        let rules = self.ast.rules.iter();
        rules.flat_map(|rule| {
            rule.alternatives
                .iter()
                .map(move |alternative| (rule, alternative))
        })
    }

    /// What a `[name]` or a `$1` stands for, unless that is a rule's own result.
    pub(super) fn element(&self, definition: Definition) -> Option<&Element> {
        let (Definition::Label(loc) | Definition::Element(loc)) = definition else {
            return None;
        };
        let alternatives = self.rule_at(Place::start_of(loc))?.alternatives.iter();
        alternatives
            .flat_map(|alternative| &alternative.elements)
            .find(|element| {
                element.loc() == loc || element.label.as_ref().is_some_and(|label| label.loc == loc)
            })
    }
}
