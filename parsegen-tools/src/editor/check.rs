//! The slow part: all that `parsegen check` finds, conflicts included.

use std::collections::HashMap;

use parsegen_core::diagnostic::{Diagnostic, Edit};
use parsegen_core::grammar::Symbol;
use parsegen_core::lower::Lowered;
use parsegen_core::pipeline::{Project, Request};
use parsegen_core::source::{Loc, Sources};
use parsegen_core::syntax::Dialect;

use super::files::Files;

/// Places are as in any snapshot of the same files.
pub struct Findings {
    pub diagnostics: Vec<Diagnostic>,
    /// `None` for a grammar with errors.
    pub types: Option<Types>,
}

/// Those of symbols, written or inferred.
#[derive(Clone, Default)]
pub struct Types(HashMap<String, String>);

impl Types {
    fn new(lowered: &Lowered) -> Self {
        let grammar = &lowered.grammar;
        let tokens = grammar.tokens.ids().map(Symbol::Token);
        let mut types = HashMap::new();
        for symbol in tokens.chain(grammar.rules.ids().map(Symbol::Rule)) {
            if let Some(ty) = lowered.semantics.type_of(symbol) {
                types.insert(
                    Self::key(grammar.name(symbol)),
                    ty.text.replace("__rt::", ""),
                );
            }
        }
        Self(types)
    }

    fn key(symbol: &str) -> String {
        symbol.replace('"', "'").split_whitespace().collect()
    }

    /// `symbol` may be one such as `expr?` or `list(expr)`.
    pub(super) fn of(&self, symbol: &str) -> Option<&str> {
        self.0.get(&Self::key(symbol)).map(String::as_str)
    }
}

/// Call this inside `with_large_stack`. Before the tables are built, `goes_on` gets what has been
/// found so far, and can call the rest off.
pub fn run(
    files: &Files,
    dialect: Dialect,
    goes_on: impl FnOnce(Findings) -> bool,
) -> Option<Findings> {
    let (mut project, lowered) = Project::read(&files.root, dialect, &mut files.clone());
    let types = lowered.as_ref().map(Types::new);
    let findings = |project: &Project| Findings {
        diagnostics: project.diagnostics.clone(),
        types: types.clone(),
    };
    if let Some(lowered) = &lowered {
        if !goes_on(findings(&project)) {
            return None;
        }
        if project.tables(lowered, Request::default()).is_some() {
            project.check(lowered);
        }
    }
    Some(findings(&project))
}

/// A removal that would leave its line empty takes the line too.
pub fn tidied(edit: &Edit, sources: &Sources) -> Edit {
    let Loc { file, start, end } = edit.loc;
    let text = &sources.files[file].text;
    let before = text[..start].trim_end_matches([' ', '\t']);
    let after = text[end..]
        .trim_start_matches([' ', '\t'])
        .strip_prefix('\n');
    match after {
        Some(after) if edit.text.is_empty() && (before.is_empty() || before.ends_with('\n')) => {
            Edit::remove(Loc::new(file, before.len(), text.len() - after.len()))
        }
        _ => edit.clone(),
    }
}
