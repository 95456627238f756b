//! Takes a [`Snapshot`] of a grammar's files.

use std::sync::Arc;

use parsegen_core::resolve::{Index, load, resolve};
use parsegen_core::source::{File, Includes};
use parsegen_core::syntax::Dialect;

use super::files::{Files, Recorder};
use super::mentions;
use super::snapshot::Snapshot;
use super::symbols::Symbols;

impl Snapshot {
    /// Call this inside `with_large_stack`.
    pub fn new(root: &File, dialect: Dialect, source: &mut dyn Includes) -> Self {
        let mut files = Files::new(root.clone());
        let mut recorder = Recorder {
            source,
            files: &mut files,
        };
        let mut diagnostics = Vec::new();
        let (sources, ast) = load(root, dialect, &mut recorder, &mut diagnostics);
        let resolved = resolve(&ast, &sources, &mut diagnostics);
        let (symbols, index) = resolved.map(Symbols::new).unwrap_or_default();
        let mut snapshot = Self {
            files: Arc::new(files),
            sources,
            diagnostics,
            ast,
            index,
            symbols,
        };
        let more = mentions::find(&snapshot);
        if !more.is_empty() {
            snapshot.index = Index::new([snapshot.index.occurrences(), &more].concat());
        }
        snapshot
    }
}
