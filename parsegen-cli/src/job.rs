//! What every command does first and last: read the grammar, and report what was wrong.

use std::io::Write;

use parsegen_build::files::Disk;
use parsegen_core::explain::Effort;
use parsegen_core::grammar::Grammar;
use parsegen_core::lower::Lowered;
use parsegen_core::pipeline::{Project, Request, Tables};
use parsegen_tools::interpret::Start;
use parsegen_tools::render::diagnostics_json;
use parsegen_tools::render::json::Object;
use serde_json::Value;

use crate::args::{Common, Format};
use crate::exit::{Failure, Verdict};
use crate::stderr::{self, with_progress};

/// One command's work on one grammar.
pub struct Job {
    pub project: Project,
    format: Format,
}

impl Job {
    /// The grammar is `None` if it has errors, which finishing the job will show.
    pub fn read(args: &Common) -> Result<(Self, Option<Lowered>), Failure> {
        Self::read_for(args.request(Effort::Count), args)
    }

    /// For a command whose options say more about the tables than the common ones do.
    pub fn read_for(request: Request, args: &Common) -> Result<(Self, Option<Lowered>), Failure> {
        let path = &args.grammar;
        let mut disk = Disk::default();
        let file = disk
            .open(path)
            .map_err(|error| Failure::usage(format!("cannot read {}: {error}", path.display())))?;
        let (project, lowered) = with_progress("reading the grammar", || {
            Project::read_for(request, &file, args.dialect.into(), &mut disk)
        });
        let format = args.format;
        Ok((Self { project, format }, lowered))
    }

    pub fn is_json(&self) -> bool {
        self.format == Format::Json
    }

    pub fn tables(&mut self, lowered: &Lowered, request: Request) -> Option<Tables> {
        with_progress("building the tables and explaining conflicts", || {
            self.project.tables(lowered, request)
        })
    }

    pub fn diagnostics_json(&self) -> Value {
        diagnostics_json(&self.project.diagnostics, &self.project.sources)
    }

    /// Shows the diagnostics, unless the output was JSON and held them.
    pub fn finish(&self, out: &mut dyn Write) -> Result<Verdict, Failure> {
        // On a terminal they come after the output, and they are shown even if that failed.
        let flushed = out.flush();
        if !self.is_json() {
            stderr::print(&self.project.render(stderr::has_colour()));
        }
        flushed?;
        if self.project.has_errors() {
            Ok(Verdict::HasErrors)
        } else {
            Ok(Verdict::Fine)
        }
    }

    /// Finishes, having printed `object` with the diagnostics added if JSON was asked for.
    pub fn finish_with(
        &self,
        mut object: Object<'_>,
        out: &mut dyn Write,
    ) -> Result<Verdict, Failure> {
        if self.is_json() {
            object.insert("diagnostics", self.diagnostics_json());
            writeln!(out, "{object}")?;
        }
        self.finish(out)
    }
}

/// The start symbol that `--start` names, or else the first.
pub fn start_symbol(grammar: &Grammar, name: Option<&str>) -> Result<Start, Failure> {
    let Some(name) = name else {
        return Ok(Start::FIRST);
    };
    if let Some(start) = Start::all(grammar).find(|start| start.name(grammar) == name) {
        return Ok(start);
    }
    let known: Vec<_> = Start::all(grammar)
        .map(|start| start.name(grammar))
        .collect();
    Err(Failure::usage(format!(
        "`{name}` is not a start symbol; the grammar has {}",
        known.join(", ")
    )))
}
