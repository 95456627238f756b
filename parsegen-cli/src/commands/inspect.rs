//! The commands that tell facts about a grammar: `check`, `table`, `sets` and `classify`.

use std::io::Write;

use parsegen_core::explain::Effort;
use parsegen_tools::inspect::classify::Classification;
use parsegen_tools::inspect::sets::Sets;
use parsegen_tools::inspect::{check, table};
use parsegen_tools::render::json::Object;

use crate::args::{Check, Common, Format, Table};
use crate::exit::{Failure, Verdict};
use crate::job::Job;
use crate::stderr::with_progress;

pub fn check(args: &Check, out: &mut dyn Write) -> Result<Verdict, Failure> {
    let effort = if args.no_explain {
        Effort::Count
    } else if args.common.format == Format::Json {
        Effort::Everything
    } else {
        Effort::Causes
    };
    let mut request = args.common.request(effort);
    request.rewrite = !args.no_rewrite;
    let (mut job, lowered) = Job::read_for(request, &args.common)?;

    if let Some(lowered) = &lowered
        && let Some(tables) = job.tables(lowered, request)
    {
        job.project.check(lowered);
        if job.is_json() {
            return job.finish_with(check::json(&lowered.grammar, &tables), out);
        }
        // The summary is the last line on the screen, after the diagnostics.
        let verdict = job.finish(out)?;
        let path = args.common.grammar.display();
        writeln!(out, "{path}: {}", tables.summary())?;
        return Ok(verdict);
    }
    let declared = lowered.and_then(|lowered| lowered.algorithm);
    let algorithm = request.algorithm.or(declared).unwrap_or_default();
    job.finish_with(check::json_without_tables(algorithm), out)
}

pub fn table(args: &Table, out: &mut dyn Write) -> Result<Verdict, Failure> {
    let mut request = args.common.request(Effort::Causes);
    request.rewrite = !args.no_rewrite;
    let (mut job, lowered) = Job::read_for(request, &args.common)?;
    if let Some(lowered) = &lowered
        && let Some(tables) = job.tables(lowered, request)
    {
        let grammar = &lowered.grammar;
        match args.common.format {
            Format::Text => write!(out, "{}", table::text(grammar, &tables))?,
            Format::Dot => write!(out, "{}", table::dot(grammar, &tables))?,
            Format::Json => return job.finish_with(table::json(grammar, &tables), out),
        }
    }
    job.finish_with(Object::new(), out)
}

pub fn sets(args: &Common, out: &mut dyn Write) -> Result<Verdict, Failure> {
    let (job, lowered) = Job::read(args)?;
    if let Some(lowered) = &lowered {
        let sets = Sets::new(&lowered.grammar);
        if job.is_json() {
            return job.finish_with(sets.json(), out);
        }
        write!(out, "{sets}")?;
    }
    job.finish_with(Object::new(), out)
}

pub fn classify(args: &Common, out: &mut dyn Write) -> Result<Verdict, Failure> {
    let (job, lowered) = Job::read(args)?;
    if let Some(lowered) = &lowered {
        let classification = with_progress("building each kind of table", || {
            Classification::new(&lowered.grammar)
        });
        if job.is_json() {
            return job.finish_with(classification.json(), out);
        }
        write!(out, "{classification}")?;
    }
    job.finish_with(Object::new(), out)
}
