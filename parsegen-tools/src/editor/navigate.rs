//! From a name to its definition and its uses, and from `$1` to what it counts to.

use parsegen_core::resolve::{Definition, Occurrence, Role};
use parsegen_core::source::{FileId, Loc};
use parsegen_core::syntax::ast::DeclarationKind;

use super::snapshot::{Place, Snapshot};

/// A rule can have several. A literal that is never declared has its first use.
pub fn definitions(snapshot: &Snapshot, place: Place) -> Vec<Loc> {
    let Some(occurrence) = snapshot.occurrence_at(place) else {
        return Vec::from_iter(included_file(snapshot, place).map(|file| Loc::new(file, 0, 0)));
    };
    if let Definition::Element(element) = occurrence.definition {
        return vec![element];
    }
    let all = snapshot.index.occurrences_of(occurrence.definition);
    let declared = all
        .iter()
        .filter(|occurrence| occurrence.role == Role::Definition);
    let mut locs: Vec<_> = declared.map(|occurrence| occurrence.loc).collect();
    // An alias stands beside its token's name.
    let is_name = |&loc: &Loc| !snapshot.text(loc).starts_with(['\'', '"']);
    if locs.iter().any(is_name) {
        locs.retain(is_name);
    }
    if locs.is_empty() {
        locs.push(all[0].loc);
    }
    locs
}

fn included_file(snapshot: &Snapshot, place: Place) -> Option<FileId> {
    let mut declarations = snapshot.ast.declarations.iter();
    let declaration = declarations.find(|declaration| place.is_in(declaration.loc))?;
    let DeclarationKind::Include(path) = &declaration.kind else {
        return None;
    };
    let key = (
        snapshot.sources.files[place.file].name.clone(),
        path.text.clone(),
    );
    let identity = &snapshot.files.includes.get(&key)?.as_ref().ok()?.identity;
    snapshot
        .sources
        .files
        .ids()
        .find(|&file| snapshot.identity(file) == identity)
}

/// Those of the name at the cursor, in the order of the text.
pub fn occurrences(snapshot: &Snapshot, place: Place) -> &[Occurrence] {
    match snapshot.occurrence_at(place) {
        Some(occurrence) => snapshot.index.occurrences_of(occurrence.definition),
        None => &[],
    }
}

/// Each number of a `$1` or an `@1` within `loc`, and a short form of the symbol that it counts to.
pub fn numbered_references(snapshot: &Snapshot, loc: Loc) -> Vec<(Loc, String)> {
    const LONGEST: usize = 20;
    let mut hints = Vec::new();
    for occurrence in snapshot.index.occurrences() {
        if let Definition::Element(element) = occurrence.definition
            && loc.contains(occurrence.loc)
        {
            let text = snapshot.text(element);
            let line = text.lines().next().unwrap_or_default();
            let mut short: String = line.chars().take(LONGEST).collect();
            if short.len() < text.len() {
                short.push('…');
            }
            hints.push((occurrence.loc, short));
        }
    }
    hints
}
