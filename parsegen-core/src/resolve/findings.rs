//! What the steps of resolution write down as they go: diagnostics, and the entries of the index.

use super::ast::Ast;
use super::index::{Definition, Index, Occurrence, Role};
use crate::diagnostic::{Code, Diagnostic, Speller};
use crate::source::Loc;
use crate::syntax::ast::Text;

pub(super) struct Findings<'a> {
    ast: &'a Ast,
    diagnostics: &'a mut Vec<Diagnostic>,
    occurrences: Vec<Occurrence>,
    pub speller: Speller,
    /// While this is set, names are indexed but nothing is reported.
    pub is_quiet: bool,
}

impl<'a> Findings<'a> {
    pub fn new(ast: &'a Ast, diagnostics: &'a mut Vec<Diagnostic>) -> Self {
        Self {
            ast,
            diagnostics,
            occurrences: Vec::new(),
            speller: Speller::default(),
            is_quiet: false,
        }
    }

    pub fn into_index(self) -> Index {
        Index::new(self.occurrences)
    }

    pub fn has_errors(&self) -> bool {
        crate::diagnostic::has_errors(self.diagnostics)
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        if !self.is_quiet {
            self.diagnostics.push(diagnostic);
        }
    }

    pub fn error(&mut self, code: Code, loc: Loc, message: impl Into<String>) {
        self.report(Diagnostic::error(code, loc, message));
    }

    /// Reports that `name` is not `what`, unless its declaration may be in text that could not be
    /// read.
    pub fn undefined<'n>(
        &mut self,
        name: &Text,
        what: &str,
        known: impl IntoIterator<Item = &'n str>,
    ) {
        if self.ast.unread_words.contains(&name.text) {
            return;
        }
        let message = format!("`{}` is not {what}", name.text);
        let mut error = Diagnostic::error(Code::UndefinedName, name.loc, message);
        if let Some(meant) = self.speller.closest(&name.text, known) {
            error = error.did_you_mean(meant);
        }
        self.report(error);
    }

    /// A Bison file is never generated from, so it can use any name.
    pub fn refuse_reserved(&mut self, name: &Text) {
        if !self.ast.is_bison()
            && let Some(error) = reserved_name(name)
        {
            self.report(error);
        }
    }

    pub fn record(&mut self, loc: Loc, definition: Definition, role: Role, extent: Option<Loc>) {
        self.occurrences.push(Occurrence {
            loc,
            definition,
            role,
            extent,
        });
    }

    pub fn record_definition(&mut self, loc: Loc, definition: Definition) {
        self.record(loc, definition, Role::Definition, None);
    }

    pub fn record_use(&mut self, loc: Loc, definition: Definition) {
        self.record(loc, definition, Role::Use, None);
    }
}

/// The error for a name in the generated code's own namespace.
pub fn reserved_name(name: &Text) -> Option<Diagnostic> {
    let message = "names that start with `__` are reserved for generated code";
    let is_reserved = name.text.starts_with("__");
    is_reserved.then(|| Diagnostic::error(Code::ReservedName, name.loc, message))
}

/// What to remove to be rid of one `entry` of a declaration that lists `count`.
pub(super) fn extent_in_list(declaration: Loc, count: usize, entry: Loc) -> Option<Loc> {
    Some(if count == 1 { declaration } else { entry })
}
