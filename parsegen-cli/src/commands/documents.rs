//! The commands that write one document: `generate`, `import`, `transform` and `report`.

use parsegen_build::files;
use parsegen_core::diagnostic::{Code, Diagnostic};
use parsegen_core::explain::Effort;
use parsegen_core::grammar::Grammar;
use parsegen_core::lower::Lowered;
use parsegen_core::tables::ll;
use serde_json::json;

use crate::args::{Dialect, Document, Transform};
use crate::job::{Extras, Failure, Job, Out, Verdict};
use crate::progress;
use parsegen_tools::grammar_text;

/// With `--format json` the document is under `output`, unless it went to a file.
fn write(
    args: &Document,
    out: Out<'_>,
    make: impl FnOnce(&mut Job<'_>, &Lowered) -> Option<String>,
) -> Result<Verdict, Failure> {
    let (mut job, lowered) = Job::read(&args.common, Extras::None)?;
    let read = || {
        job.project
            .sources
            .files
            .iter()
            .map(|it| files::identity(it.name.as_ref()))
    };
    if let Some(path) = args
        .output
        .as_ref()
        .filter(|path| read().any(|it| it == files::identity(path)))
    {
        return Err(Failure::Usage(format!(
            "{} is the grammar itself; write to another file",
            path.display()
        )));
    }
    let mut object = json!({});
    match (
        lowered.and_then(|lowered| make(&mut job, &lowered)),
        &args.output,
    ) {
        (None, _) => {}
        (Some(text), Some(path)) => files::write(path, &text)
            .map_err(|error| Failure::Usage(format!("cannot write {}: {error}", path.display())))?,
        (Some(text), None) if job.is_json() => object["output"] = text.into(),
        (Some(text), None) => out.write_all(text.as_bytes())?,
    }
    job.finish_with(object, out)
}

pub fn generate(args: &Document, out: Out<'_>) -> Result<Verdict, Failure> {
    write(args, out, |job, lowered| {
        let tables = job.tables(lowered, Effort::Causes, true)?;
        progress::during("writing the parser", || {
            job.project.generate(lowered, &tables)
        })
    })
}

pub fn import(args: &Document, out: Out<'_>) -> Result<Verdict, Failure> {
    let mut args = args.clone();
    args.common.dialect = Dialect::Bison;
    write(&args, out, |job, lowered| {
        let request = job.request(Effort::Count, true);
        Some(progress::during("converting the grammar", || {
            parsegen_tools::import::convert(&mut job.project, lowered, request)
        }))
    })
}

pub fn transform(args: &Transform, out: Out<'_>) -> Result<Verdict, Failure> {
    let what = ll::Transform {
        left_recursion: args.left_recursion || !args.left_factor,
        left_factor: args.left_factor || !args.left_recursion,
    };
    write(&args.document, out, |job, lowered| {
        let rewritten = progress::during("rewriting the grammar", || {
            ll::transform(&lowered.grammar, what)
        });
        let rewritten = rewritten
            .map_err(|error| job.project.diagnostics.push(*error))
            .ok()?;
        let levels = |grammar: &Grammar| grammar.tokens.iter().find_map(|it| it.precedence);
        let is_used = lowered
            .grammar
            .useful_productions()
            .any(|(id, _)| lowered.grammar.precedence(id).is_some());
        if let Some(lost) =
            levels(&lowered.grammar).filter(|_| is_used && levels(&rewritten).is_none())
        {
            let warning = Diagnostic::warning(
                Code::LostPrecedence,
                lost.loc,
                "the rewritten grammar has no precedence",
            );
            job.project.diagnostics.push(
                warning.note("it cannot be kept where left recursion hides behind an empty rule"),
            );
        }
        Some(grammar_text::write(&job.project, lowered, &rewritten))
    })
}

pub fn report(args: &Document, out: Out<'_>) -> Result<Verdict, Failure> {
    write(args, out, |job, lowered| {
        let tables = job.tables(lowered, Effort::Everything, true)?;
        Some(progress::during("drawing the report", || {
            parsegen_tools::report::page(&job.project, &lowered.grammar, &tables)
        }))
    })
}
