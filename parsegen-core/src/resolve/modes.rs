//! The names of the lexer's modes.

use std::collections::HashMap;

use super::ast::Ast;
use super::findings::Findings;
use super::index::Definition;
use crate::base::ids::IdVec;
use crate::grammar::lexicon::ModeId;
use crate::syntax::ast::{DeclarationKind as Kind, Text};

pub(super) struct Modes<'a> {
    pub names: IdVec<ModeId, &'a str>,
    ids: HashMap<&'a str, ModeId>,
}

impl<'a> Modes<'a> {
    pub fn declare(ast: &'a Ast, findings: &mut Findings<'_>) -> Self {
        let mut names = IdVec::new();
        let mut ids = HashMap::from([("default", names.push("default"))]);
        for kind in ast.declaration_kinds() {
            let Kind::Mode(declared) = kind else { continue };
            for name in declared {
                let text = name.text.as_str();
                let mode = *ids.entry(text).or_insert_with(|| names.push(text));
                findings.record_definition(name.loc, Definition::Mode(mode));
            }
        }
        Self { names, ids }
    }

    /// Of a name that a `%mode` block has.
    pub fn id(&self, name: &Text) -> ModeId {
        self.ids[name.text.as_str()]
    }

    pub fn require(&self, name: &Text, findings: &mut Findings<'_>) -> Option<ModeId> {
        let mode = self.ids.get(name.text.as_str()).copied();
        match mode {
            Some(mode) => findings.record_use(name.loc, Definition::Mode(mode)),
            None => findings.undefined(name, "a mode", self.names.iter().copied()),
        }
        mode
    }
}
