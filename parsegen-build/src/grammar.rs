//! Compiles one grammar. Nothing is written here.

use std::path::{Path, PathBuf};

use parsegen_core::Algorithm;
use parsegen_core::pipeline::{Project, Request, listing};
use parsegen_core::syntax::Dialect;

use crate::error::Error;
use crate::files::Disk;

/// A grammar to compile.
pub struct Source {
    pub path: PathBuf,
    /// Its outputs are this path with other extensions, under the output folder.
    pub name: PathBuf,
}

impl Source {
    /// A grammar that was named by itself, and not found in a folder.
    pub fn file(path: &Path) -> Self {
        Self {
            path: path.to_owned(),
            name: path.file_name().unwrap_or("parser".as_ref()).into(),
        }
    }
}

pub struct Compiled {
    pub parser: Result<Parser, Error>,
    /// The diagnostics and the tables, if they were asked for and the file could be read.
    pub report: Option<String>,
    pub includes: Vec<PathBuf>,
}

pub struct Parser {
    pub rust: String,
    pub algorithm: Algorithm,
    pub warnings: String,
}

pub fn compile(path: &Path, request: Request, with_report: bool) -> Compiled {
    let mut disk = Disk::default();
    let file = match disk.open(path) {
        Ok(file) => file,
        Err(error) => {
            return Compiled {
                parser: Err(Error::io("read", path, &error)),
                report: None,
                includes: Vec::new(),
            };
        }
    };
    let (mut project, lowered) = Project::read_for(request, &file, Dialect::Parsegen, &mut disk);
    let mut parser = None;
    let mut listing = String::new();
    if let Some(lowered) = &lowered
        && let Some(tables) = project.tables(lowered, request)
    {
        parser = project.generate(lowered, &tables).map(|rust| Parser {
            rust,
            algorithm: tables.algorithm,
            warnings: project.render(false),
        });
        if with_report {
            listing = listing::report(&lowered.grammar, &tables);
        }
    }
    Compiled {
        parser: parser.ok_or_else(|| Error::from_rendered(project.render(false))),
        report: with_report.then(|| project.render(false) + &listing),
        includes: disk.includes,
    }
}
