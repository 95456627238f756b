//! The way into the generator, for grammars that are strings.

use parsegen_core::Algorithm;
use parsegen_core::explain::Effort;
use parsegen_core::lower::Lowered;
use parsegen_core::pipeline::{Project, Request, Tables};
use parsegen_core::source::{File, NoIncludes};
use parsegen_core::syntax::Dialect;

pub fn read(text: impl AsRef<[u8]>, dialect: Dialect) -> (Project, Option<Lowered>) {
    let file = File::in_memory("test.y", text.as_ref());
    Project::read(&file, dialect, &mut NoIncludes)
}

/// The grammar, if it has no errors but perhaps conflicts.
pub fn lowered(text: &str) -> Option<Lowered> {
    read(text, Dialect::Parsegen).1
}

pub fn tables(lowered: &Lowered, algorithm: Algorithm, effort: Effort) -> Tables {
    let mut project = Project::default();
    project
        .tables(
            lowered,
            Request {
                backend: None,
                algorithm: Some(algorithm),
                rewrite: true,
                effort,
            },
        )
        .expect("the tables fit")
}
