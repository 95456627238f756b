//! The commands that write one document: `generate`, `import`, `transform` and `report`.

use std::io::{ErrorKind, Write};
use std::path::Path;

use parsegen_build::files;
use parsegen_core::explain::Effort;
use parsegen_core::lower::Lowered;
use parsegen_core::pipeline::Request;
use parsegen_core::source::Sources;
use parsegen_core::tables::ll;
use parsegen_tools::render::json::Object;
use parsegen_tools::{import, report, transform};

use crate::args::{Dialect, Document, Generate, Transform};
use crate::exit::{Failure, Verdict};
use crate::job::Job;
use crate::stderr::{self, with_progress};

pub fn generate(args: &Generate, out: &mut dyn Write) -> Result<Verdict, Failure> {
    let Document { common, output } = &args.document;
    let request = Request {
        backend: args.backend,
        ..common.request(Effort::Causes)
    };
    let make = |job: &mut Job, lowered: &Lowered| {
        let tables = job.tables(lowered, request)?;
        with_progress("writing the parser", || {
            job.project.generate(lowered, &tables)
        })
    };
    let Some(path) = output.as_ref().filter(|_| args.check) else {
        return write_document(&args.document, out, make);
    };
    let (mut job, lowered) = Job::read(common)?;
    let Some(parser) = lowered.and_then(|lowered| make(&mut job, &lowered)) else {
        return job.finish_with(Object::new(), out);
    };
    let is_up_to_date = holds(path, &parser)?;
    let mut object = Object::new();
    object.insert("up_to_date", is_up_to_date);
    let verdict = job.finish_with(object, out)?;
    if is_up_to_date {
        return Ok(verdict);
    }
    if !job.is_json() {
        stderr::print(&format!(
            "error: {} is not up to date; run this again without `--check`\n",
            path.display()
        ));
    }
    Ok(Verdict::HasErrors)
}

/// Whether the file is `text`, but for what a checkout or an editor may do to its encoding.
fn holds(path: &Path, text: &str) -> Result<bool, Failure> {
    match std::fs::read(path) {
        Ok(bytes) => {
            let stored = String::from_utf8_lossy(&bytes);
            Ok(stored
                .trim_start_matches('\u{FEFF}')
                .lines()
                .eq(text.lines()))
        }
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(false),
        Err(error) => Err(Failure::usage(format!(
            "cannot read {}: {error}",
            path.display()
        ))),
    }
}

pub fn import(mut args: Document, out: &mut dyn Write) -> Result<Verdict, Failure> {
    args.common.dialect = Dialect::Bison;
    let request = args.common.request(Effort::Count);
    write_document(&args, out, |job, lowered| {
        Some(with_progress("converting the grammar", || {
            import::convert(&mut job.project, lowered, request)
        }))
    })
}

pub fn transform(args: &Transform, out: &mut dyn Write) -> Result<Verdict, Failure> {
    let both = !args.left_recursion && !args.left_factor;
    let what = ll::Transform {
        left_recursion: args.left_recursion || both,
        left_factor: args.left_factor || both,
    };
    write_document(&args.document, out, |job, lowered| {
        let rewrite = || transform::rewrite(&job.project, lowered, what);
        match with_progress("rewriting the grammar", rewrite) {
            Ok(transformed) => {
                job.project.diagnostics.extend(transformed.warning);
                Some(transformed.text)
            }
            Err(error) => {
                job.project.diagnostics.push(*error);
                None
            }
        }
    })
}

pub fn report(args: &Document, out: &mut dyn Write) -> Result<Verdict, Failure> {
    write_document(args, out, |job, lowered| {
        let tables = job.tables(lowered, args.common.request(Effort::Everything))?;
        Some(with_progress("drawing the report", || {
            report::page(&job.project, &lowered.grammar, &tables)
        }))
    })
}

/// Reads the grammar, and sends what `make` gives to the file that `-o` names, or else to `out`.
/// `make` gives `None` once it has left the reason in the job's diagnostics.
fn write_document(
    args: &Document,
    out: &mut dyn Write,
    make: impl FnOnce(&mut Job, &Lowered) -> Option<String>,
) -> Result<Verdict, Failure> {
    let (mut job, lowered) = Job::read(&args.common)?;
    if let Some(path) = &args.output
        && is_among(path, &job.project.sources)
    {
        let path = path.display();
        return Err(Failure::usage(format!(
            "{path} is the grammar itself; write to another file"
        )));
    }
    let mut object = Object::new();
    if let Some(text) = lowered.and_then(|lowered| make(&mut job, &lowered)) {
        match &args.output {
            Some(path) => files::write(path, text.as_bytes()).map_err(|error| {
                Failure::usage(format!("cannot write {}: {error}", path.display()))
            })?,
            None if job.is_json() => object.insert("output", text),
            None => out.write_all(text.as_bytes())?,
        }
    }
    job.finish_with(object, out)
}

fn is_among(path: &Path, sources: &Sources) -> bool {
    let identity = files::identity(path);
    let mut read = sources.files.iter();
    read.any(|file| files::identity(file.name.as_ref()) == identity)
}
