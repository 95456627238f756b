//! The slow part: all that `parsegen check` finds, conflicts included.

use std::collections::HashMap;

use parsegen_core::diagnostic::{Code, Diagnostic, Edit, Fix};
use parsegen_core::grammar::Symbol;
use parsegen_core::lower::Lowered;
use parsegen_core::pipeline::{Project, Request, Tables};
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
        if let Some(tables) = project.tables(lowered, Request::default()) {
            project.check(lowered);
            offer_to_accept(&mut project, lowered, &tables);
        }
    }
    Some(findings(&project))
}

/// A message advises `%expect` only where that is likely to be right. A menu has room for it as the
/// last choice for any conflict.
fn offer_to_accept(project: &mut Project, lowered: &Lowered, tables: &Tables) {
    let [(_, shift_reduce), (_, reduce_reduce)] = tables.conflict_counts();
    let declared = lowered.grammar.expect;
    // A wrong number has a fix of its own, and Bison heeds `%expect-rr` only under GLR.
    let is_declared = declared.shift_reduce.or(declared.reduce_reduce).is_some();
    if is_declared || reduce_reduce > 0 && lowered.dialect == Dialect::Bison {
        return;
    }
    let counts = [("%expect", shift_reduce), ("%expect-rr", reduce_reduce)].into_iter();
    let lines: Vec<_> = counts
        .filter(|&(_, count)| count > 0)
        .map(|(name, count)| format!("{name} {count}"))
        .collect();
    let place = project.ast.separator.unwrap_or(Loc::TOP).before();
    let fix = Fix {
        title: format!("accept all conflicts: declare `{}`", lines.join("` and `")),
        edits: vec![Edit::replace(place, lines.join("\n") + "\n")],
    };
    for diagnostic in &mut project.diagnostics {
        if diagnostic.code == Code::Conflict
            && diagnostic.fixes.iter().all(|own| own.edits != fix.edits)
        {
            diagnostic.fixes.push(fix.clone());
        }
    }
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
