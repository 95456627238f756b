//! What every command does first and last: read the grammar, and report what was wrong.

use std::io::{self, Write};

use parsegen_build::files::{self, Disk};
use parsegen_core::explain::Effort;
use parsegen_core::grammar::Grammar;
use parsegen_core::lower::Lowered;
use parsegen_core::pipeline::{Project, Request, Tables};
use parsegen_core::syntax;
use serde_json::{Value, json};

use crate::args::{Common, Dialect, Format, Method};
use crate::progress;

pub type Out<'a> = &'a mut dyn Write;

pub enum Verdict {
    Fine,
    HasErrors,
}

pub enum Failure {
    /// Wrong arguments, or a file that cannot be read or written.
    Usage(String),
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// What a command takes beyond what all do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
pub enum Extras {
    None,
    Dot,
    DotAndAnyAlgorithm,
}

pub struct Job<'a> {
    pub common: &'a Common,
    pub project: Project,
}

impl<'a> Job<'a> {
    pub fn read(common: &'a Common, extras: Extras) -> Result<(Self, Option<Lowered>), Failure> {
        if common.format == Format::Dot && extras == Extras::None {
            return Err(Failure::Usage(
                "only `table` and `parse` take `--format dot`".into(),
            ));
        }
        if matches!(common.algorithm, Some(Method::Earley | Method::Backtrack))
            && extras != Extras::DotAndAnyAlgorithm
        {
            return Err(Failure::Usage(
                "earley and backtrack have no tables, so only `parse` takes them".into(),
            ));
        }
        let path = &common.grammar;
        let file = files::read(path)
            .map_err(|error| Failure::Usage(format!("cannot read {}: {error}", path.display())))?;
        let dialect = if common.dialect == Dialect::Bison {
            syntax::Dialect::Bison
        } else {
            syntax::Dialect::Parsegen
        };
        let (project, lowered) = progress::during("reading the grammar", || {
            Project::read(&file, dialect, &mut Disk::default())
        });
        Ok((Self { common, project }, lowered))
    }

    pub fn is_json(&self) -> bool {
        self.common.format == Format::Json
    }

    pub fn request(&self, effort: Effort, rewrite: bool) -> Request {
        let algorithm = if let Some(Method::Tables(algorithm)) = self.common.algorithm {
            Some(algorithm)
        } else {
            None
        };
        Request {
            algorithm,
            rewrite,
            effort,
        }
    }

    pub fn tables(&mut self, lowered: &Lowered, effort: Effort, rewrite: bool) -> Option<Tables> {
        let request = self.request(effort, rewrite);
        progress::during("building the tables and explaining conflicts", || {
            self.project.tables(lowered, request)
        })
    }

    pub fn diagnostics(&self) -> Value {
        let sources = &self.project.sources;
        let each = self
            .project
            .diagnostics
            .iter()
            .enumerate()
            .map(|(index, it)| {
                const MOST_RENDERED: usize = 200;
                let (line, column) = sources.line_column(it.loc);
                json!({
                    "severity": it.severity.name(),
                    "code": it.code.name(),
                    "message": it.message,
                    "file": sources.files[it.loc.file].name,
                    "line": line,
                    "column": column,
                    "rendered": (index < MOST_RENDERED).then(|| it.render(sources, false)),
                })
            });
        each.collect()
    }

    /// Shows the diagnostics, unless they are in the JSON.
    pub fn finish(&self, out: Out<'_>) -> Result<Verdict, Failure> {
        let flushed = out.flush();
        if !self.is_json() {
            to_stderr(|colour| self.project.render(colour));
        }
        flushed?;
        Ok(if self.project.has_errors() {
            Verdict::HasErrors
        } else {
            Verdict::Fine
        })
    }

    /// Prints `object` with the diagnostics added, if JSON was asked for, and finishes.
    pub fn finish_with(&self, mut object: Value, out: Out<'_>) -> Result<Verdict, Failure> {
        if self.is_json() {
            object["diagnostics"] = self.diagnostics();
            writeln!(out, "{object}")?;
        }
        self.finish(out)
    }
}

/// `render` is told whether to use colour.
pub fn to_stderr(render: impl FnOnce(bool) -> String) {
    let colour = anstream::AutoStream::choice(&io::stderr()) != anstream::ColorChoice::Never;
    _ = anstream::stderr().write_all(render(colour).as_bytes());
}

pub fn note(text: &str) {
    to_stderr(|_| format!("note: {text}\n"));
}

/// The index of the start symbol that `--start` names.
pub fn entry(grammar: &Grammar, name: Option<&str>) -> Result<usize, Failure> {
    let starts: Vec<_> = grammar
        .starts()
        .map(|it| grammar.rules[it].name.as_str())
        .collect();
    let Some(name) = name else { return Ok(0) };
    let unknown = || {
        Failure::Usage(format!(
            "`{name}` is not a start symbol; the grammar has {}",
            starts.join(", ")
        ))
    };
    starts.iter().position(|&it| it == name).ok_or_else(unknown)
}
