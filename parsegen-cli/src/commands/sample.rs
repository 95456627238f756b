//! `parsegen sample`.

use std::io::{self, Write};

use parsegen_core::explain::Effort;
use parsegen_core::lower::Lowered;
use parsegen_core::pipeline::Tables;
use parsegen_tools::interpret::{Lexer, Start};
use parsegen_tools::render::json::Object;
use parsegen_tools::sample::{Options, Sampler};

use crate::args::Sample;
use crate::exit::{Failure, Verdict};
use crate::job::{Job, start_symbol};
use crate::stderr::with_progress;

pub fn run(args: &Sample, out: &mut dyn Write) -> Result<Verdict, Failure> {
    let (mut job, lowered) = Job::read(&args.common)?;
    let is_json = job.is_json();
    let mut kept = Vec::new();
    if let Some(lowered) = &lowered {
        // Text is printed as it is made, so `--count` can be huge.
        sample(args, &mut job, lowered, |sentence| {
            if is_json {
                kept.push(String::from_utf8_lossy(sentence).into_owned());
                return Ok(());
            }
            out.write_all(sentence)?;
            writeln!(out)
        })?;
    }
    let mut object = Object::new();
    object.insert("sentences", kept);
    job.finish_with(object, out)
}

fn sample(
    args: &Sample,
    job: &mut Job,
    lowered: &Lowered,
    mut emit: impl FnMut(&[u8]) -> io::Result<()>,
) -> Result<(), Failure> {
    let grammar = &lowered.grammar;
    let start = start_symbol(grammar, args.start.as_deref())?;
    let tables = tables_without_errors(args, job, lowered);
    let lexer = if args.tokens {
        None
    } else {
        Lexer::new(lowered)
    };
    let options = Options {
        tables: tables.as_ref(),
        lexer: lexer.as_ref(),
        seed: args.seed,
        max_tokens: args.max_tokens,
    };
    let mut sampler = Sampler::new(lowered, options);

    if args.cover {
        let starts = match args.start {
            Some(_) => vec![start],
            None => Start::all(grammar).collect(),
        };
        let cover = with_progress("covering the productions", || sampler.cover(&starts));
        for sentence in &cover.sentences {
            emit(sentence)?;
        }
        job.project.diagnostics.extend(cover.warnings);
        return Ok(());
    }
    for _ in 0..args.count {
        match sampler.random(start) {
            Ok(sentence) => emit(&sentence)?,
            Err(error) => {
                job.project.diagnostics.push(*error);
                break;
            }
        }
    }
    Ok(())
}

/// A grammar has sentences whatever its conflicts, so they are not reported here. But tables with
/// conflicts that the author did not expect are no judge of those sentences.
fn tables_without_errors(args: &Sample, job: &mut Job, lowered: &Lowered) -> Option<Tables> {
    let reported = job.project.diagnostics.len();
    let tables = job.tables(lowered, args.common.request(Effort::Count));
    let has_errors = job.project.has_errors();
    job.project.diagnostics.truncate(reported);
    if has_errors { None } else { tables }
}
