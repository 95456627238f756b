//! Gives a name another, wherever it stands, and makes sure that every name still means what it did.

use std::collections::HashMap;

use parsegen_core::diagnostic::{Edit, apply_edits};
use parsegen_core::grammar::TokenId;
use parsegen_core::grammar::lexicon::ModeId;
use parsegen_core::resolve::Definition;
use parsegen_core::rust;
use parsegen_core::source::Loc;
use parsegen_core::syntax::continues_name;

use super::files::Files;
use super::snapshot::{Place, Snapshot};

/// The name at the cursor, or why that cannot be renamed.
pub fn target(snapshot: &Snapshot, place: Place) -> Result<Loc, String> {
    let occurrence = snapshot
        .occurrence_at(place)
        .ok_or("there is no name here that the grammar defines")?;
    let text = snapshot.text(occurrence.loc);
    match occurrence.definition {
        Definition::Element(_) => {
            Err("this refers to a symbol by its position, not by a name".into())
        }
        Definition::Token(TokenId::ERROR) | Definition::Mode(ModeId::DEFAULT) => {
            Err(format!("`{text}` is built in"))
        }
        _ if text.starts_with(['\'', '"']) => {
            Err("a literal is the text that it matches, not a name".into())
        }
        _ => Ok(occurrence.loc),
    }
}

pub fn edits(snapshot: &Snapshot, place: Place, new: &str) -> Result<Vec<Edit>, String> {
    let target = target(snapshot, place)?;
    // An editor's prompt may have had the sigil in it.
    let new = new.strip_prefix(['$', '@']).unwrap_or(new);
    let starts_well = new.starts_with(|first: char| first.is_alphabetic() || "_.".contains(first));
    if !starts_well || !new.chars().all(continues_name) {
        return Err(format!("`{new}` is not a name"));
    }
    let old = snapshot.text(target);
    let mut edits = Vec::new();
    for occurrence in super::navigate::occurrences(snapshot, place) {
        let loc = occurrence.loc;
        // The others are a token's literals.
        if snapshot.text(loc) == old {
            let is_bare_reference =
                snapshot.sources.files[loc.file].text[..loc.start].ends_with(['$', '@']);
            edits.push(
                if is_bare_reference && !new.chars().all(rust::continues_word) {
                    Edit::replace(loc, format!("[{new}]"))
                } else {
                    Edit::replace(loc, new)
                },
            );
        }
    }
    let renamed = after(snapshot, &edits);
    let errors = |snapshot: &Snapshot| {
        snapshot
            .diagnostics
            .iter()
            .filter(|each| each.is_error())
            .count()
    };
    if errors(&renamed) > errors(snapshot) || ties(&renamed) != ties(snapshot) {
        return Err(format!(
            "`{new}` is reserved, or already means something else where `{old}` is used"
        ));
    }
    Ok(edits)
}

fn after(snapshot: &Snapshot, edits: &[Edit]) -> Snapshot {
    let mut files = Files::clone(&snapshot.files);
    for (id, source) in snapshot.sources.files.enumerate() {
        let own: Vec<_> = edits
            .iter()
            .filter(|edit| edit.loc.file == id)
            .cloned()
            .collect();
        if own.is_empty() {
            continue;
        }
        for file in files.iter_mut().filter(|file| file.name == source.name) {
            file.bytes = apply_edits(&source.text, &own).into();
        }
    }
    Snapshot::new(&files.root.clone(), snapshot.dialect(), &mut files)
}

/// For each use of a name, the first one that means the same. This does not depend on the spellings.
fn ties(snapshot: &Snapshot) -> Vec<usize> {
    let mut firsts = HashMap::new();
    let occurrences = snapshot.index.occurrences().iter().enumerate();
    occurrences
        .map(|(index, occurrence)| *firsts.entry(occurrence.definition).or_insert(index))
        .collect()
}
