//! The requests that follow a name: to its definition, to its uses, and through a rename. An included
//! file can be part of several grammars, and the last two go through them all.

use std::collections::BTreeMap;
use std::rc::Rc;

use lsp_types::{
    DocumentHighlight, DocumentHighlightKind, GotoDefinitionResponse, Location,
    PrepareRenameResponse, ReferenceParams, RenameParams, TextDocumentPositionParams,
    WorkspaceEdit,
};
use parsegen_core::resolve::Role;
use parsegen_core::source::Loc;
use parsegen_tools::editor::{Place, navigate, rename};

use super::grammar::{Grammar, workspace_edit};
use super::uris::Identity;
use super::workspace::Workspace;

pub type Cursor = (Rc<Grammar>, Place);

pub fn cursor(workspace: &mut Workspace, params: &TextDocumentPositionParams) -> Option<Cursor> {
    let (grammar, file) = workspace.find(&params.text_document.uri)?;
    let place = grammar.place(file, params.position);
    Some((grammar, place))
}

pub fn definition((grammar, place): Cursor) -> Option<GotoDefinitionResponse> {
    let locs = navigate::definitions(&grammar.snapshot, place);
    let locations: Vec<_> = locs.into_iter().map(|loc| grammar.location(loc)).collect();
    (!locations.is_empty()).then(|| locations.into())
}

pub fn highlights((grammar, place): Cursor) -> Vec<DocumentHighlight> {
    let occurrences = navigate::occurrences(&grammar.snapshot, place).iter();
    let in_file = occurrences.filter(|occurrence| occurrence.loc.file == place.file);
    in_file
        .map(|occurrence| DocumentHighlight {
            range: grammar.range(occurrence.loc),
            kind: Some(match occurrence.role {
                Role::Definition => DocumentHighlightKind::WRITE,
                Role::Use => DocumentHighlightKind::READ,
            }),
        })
        .collect()
}

pub fn references(workspace: &mut Workspace, params: &ReferenceParams) -> Option<Vec<Location>> {
    let start = cursor(workspace, &params.text_document_position)?;
    let mut locations = BTreeMap::new();
    for (grammar, place) in in_every_grammar(workspace, start) {
        for occurrence in navigate::occurrences(&grammar.snapshot, place) {
            if params.context.include_declaration || occurrence.role == Role::Use {
                locations.insert(
                    key(&grammar, occurrence.loc),
                    grammar.location(occurrence.loc),
                );
            }
        }
    }
    Some(locations.into_values().collect())
}

pub fn prepare_rename((grammar, place): Cursor) -> Result<PrepareRenameResponse, String> {
    let name = rename::target(&grammar.snapshot, place)?;
    Ok(PrepareRenameResponse::Range(grammar.range(name)))
}

pub fn rename(workspace: &mut Workspace, params: &RenameParams) -> Result<WorkspaceEdit, String> {
    // Not every editor tells of changes on disk, and an edit to an old text would wreck the file.
    workspace.look_at_disk();
    let start =
        cursor(workspace, &params.text_document_position).ok_or("this file cannot be read")?;
    let mut edits = BTreeMap::new();
    for (grammar, place) in in_every_grammar(workspace, start) {
        for edit in rename::edits(&grammar.snapshot, place, &params.new_name)? {
            edits.insert(key(&grammar, edit.loc), grammar.edit_with_uri(&edit));
        }
    }
    Ok(workspace_edit(edits.into_values()))
}

/// The same for one place in two grammars.
fn key(grammar: &Grammar, loc: Loc) -> (Identity, usize) {
    (grammar.files[loc.file].identity.clone(), loc.start)
}

/// The name at `start`, and the same name in each grammar that shares a file where it stands.
fn in_every_grammar(workspace: &mut Workspace, start: Cursor) -> Vec<Cursor> {
    let mut others = workspace.roots();
    others.retain(|other| other.root() != start.0.root());
    let mut cursors = vec![start];
    let mut next = 0;
    while let Some((grammar, place)) = cursors.get(next).cloned() {
        let snapshot = &grammar.snapshot;
        let name = rename::target(snapshot, place)
            .ok()
            .map(|loc| snapshot.sources.text(loc));
        let occurrences = navigate::occurrences(snapshot, place)
            .iter()
            .map(|occurrence| occurrence.loc);
        for loc in
            occurrences.filter(|&loc| name.is_none_or(|name| name == snapshot.sources.text(loc)))
        {
            others.retain(|other| {
                let file = other.file(&grammar.files[loc.file].identity);
                let there = file.map(|file| other.place(file, grammar.range(loc).start));
                let there = there
                    .filter(|&there| !navigate::occurrences(&other.snapshot, there).is_empty());
                cursors.extend(there.map(|there| (Rc::clone(other), there)));
                there.is_none()
            });
        }
        next += 1;
    }
    cursors
}
