//! Diagnostics and their fixes in the protocol's terms, and a record of those that the client shows.

use std::collections::{BTreeMap, BTreeSet};

use lsp_types::{
    CodeAction, CodeActionKind, DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag,
    NumberOrString, PublishDiagnosticsParams, Range, Uri,
};
use parsegen_core::diagnostic::{Code, Diagnostic, Footer, Severity};
use parsegen_core::source::FileId;
use parsegen_tools::editor::check::tidied;

use super::documents::Documents;
use super::grammar::{Grammar, workspace_edit};
use super::uris::Identity;

/// For one file of one grammar. More are echoes of the first ones, and slow an editor down.
const MOST_SHOWN: usize = 500;

/// By root, and then by file: two grammars may each find fault with a file that both include.
#[derive(Default)]
pub struct Shown {
    by_root: BTreeMap<Identity, BTreeMap<Identity, Vec<lsp_types::Diagnostic>>>,
    uris: BTreeMap<Identity, Uri>,
    /// The files that the client is to hear of again.
    outdated: BTreeSet<Identity>,
}

impl Shown {
    pub fn replace(&mut self, grammar: &Grammar, diagnostics: &[Diagnostic]) {
        let mut by_file = BTreeMap::new();
        for (id, file) in grammar.files.enumerate() {
            let own = diagnostics
                .iter()
                .filter(|diagnostic| diagnostic.loc.file == id);
            let own = own
                .take(MOST_SHOWN)
                .map(|diagnostic| convert(grammar, diagnostic));
            by_file.insert(file.identity.clone(), own.collect());
            self.uris.insert(file.identity.clone(), file.uri.clone());
            self.outdated.insert(file.identity.clone());
        }
        let old = self.by_root.insert(grammar.root().clone(), by_file);
        self.outdated.extend(old.unwrap_or_default().into_keys());
    }

    pub fn keep_only(&mut self, is_root: impl Fn(&Identity) -> bool) {
        self.by_root.retain(|root, by_file| {
            if !is_root(root) {
                self.outdated.extend(by_file.keys().cloned());
            }
            is_root(root)
        });
    }

    pub fn take_updates(&mut self, documents: &Documents) -> Vec<PublishDiagnosticsParams> {
        let mut updates = Vec::new();
        for file in std::mem::take(&mut self.outdated) {
            let mut diagnostics = Vec::new();
            for found in self
                .by_root
                .values()
                .filter_map(|by_file| by_file.get(&file))
            {
                let new: Vec<_> = found
                    .iter()
                    .filter(|each| !diagnostics.contains(*each))
                    .cloned()
                    .collect();
                diagnostics.extend(new);
            }
            let version = documents.open.get(&file).map(|document| document.version);
            updates.push(PublishDiagnosticsParams::new(
                self.uris[&file].clone(),
                diagnostics,
                version,
            ));
        }
        updates
    }
}

fn convert(grammar: &Grammar, diagnostic: &Diagnostic) -> lsp_types::Diagnostic {
    let mut message = diagnostic.message.clone();
    if !diagnostic.label.is_empty() {
        message += &format!("\n{}", diagnostic.label);
    }
    for footer in &diagnostic.footers {
        // Later lines are indented as on a terminal, since an example is marked by the line below it.
        let (Footer::Note(text) | Footer::Help(text)) = footer;
        let kind = if matches!(footer, Footer::Note(_)) {
            "note"
        } else {
            "help"
        };
        message += &format!("\n{kind}: {}", text.replace('\n', "\n      "));
    }
    let related = diagnostic
        .related
        .iter()
        .map(|(loc, label)| DiagnosticRelatedInformation {
            location: grammar.location(*loc),
            message: label.clone(),
        });
    let is_unused = matches!(
        diagnostic.code,
        Code::UnusedRule | Code::UnusedToken | Code::UnusedPrecedence
    );
    lsp_types::Diagnostic {
        range: grammar.range(diagnostic.loc),
        severity: Some(match diagnostic.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
        }),
        code: Some(NumberOrString::String(diagnostic.code.name().into())),
        source: Some("parsegen".into()),
        message,
        related_information: Some(related.collect()),
        tags: is_unused.then(|| vec![DiagnosticTag::UNNECESSARY]),
        ..Default::default()
    }
}

/// Those of the diagnostics on the lines of `range`.
pub fn quick_fixes(
    grammar: &Grammar,
    diagnostics: &[Diagnostic],
    file: FileId,
    range: Range,
) -> Vec<CodeAction> {
    let mut actions = Vec::new();
    for diagnostic in diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.loc.file == file)
    {
        let own = grammar.range(diagnostic.loc);
        if own.end.line < range.start.line || range.end.line < own.start.line {
            continue;
        }
        for (index, fix) in diagnostic.fixes.iter().enumerate() {
            let edits = fix
                .edits
                .iter()
                .map(|edit| tidied(edit, &grammar.snapshot.sources));
            let mut title = fix.title.clone();
            // In a menu, "it" could be anything on the line.
            if title == "remove it" {
                title = format!("remove {}", subject(grammar, diagnostic));
            }
            if let Some(first) = title.get_mut(..1) {
                first.make_ascii_uppercase();
            }
            actions.push(CodeAction {
                title,
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![convert(grammar, diagnostic)]),
                edit: Some(workspace_edit(
                    edits.map(|edit| grammar.edit_with_uri(&edit)),
                )),
                is_preferred: Some(index == 0),
                ..Default::default()
            });
        }
    }
    actions
}

fn subject(grammar: &Grammar, diagnostic: &Diagnostic) -> String {
    let marked = grammar
        .snapshot
        .sources
        .text(diagnostic.loc)
        .lines()
        .next()
        .unwrap_or_default();
    match diagnostic.code {
        Code::UnusedPrecedence => format!("the unused precedence `{marked}`"),
        Code::UnusedRule | Code::UnusedToken => format!("the unused `{marked}`"),
        _ => format!("`{marked}`"),
    }
}
