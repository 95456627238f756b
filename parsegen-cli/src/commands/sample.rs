use parsegen_core::diagnostic::{Code, Diagnostic};
use parsegen_core::explain::Effort;
use parsegen_core::grammar::RuleId;
use serde_json::json;

use crate::args::Sample;
use crate::job::{Extras, Failure, Job, Out, Verdict, entry};
use crate::progress;
use parsegen_tools::interpret::lexer::Lexer;
use parsegen_tools::sample::Sampler;

pub fn run(args: &Sample, out: Out<'_>) -> Result<Verdict, Failure> {
    let (mut job, lowered) = Job::read(&args.common, Extras::None)?;
    let Some(lowered) = lowered else {
        return job.finish_with(json!({"sentences": []}), out);
    };
    let grammar = &lowered.grammar;
    let first = entry(grammar, args.start.as_deref())?;

    // Sentences come from the grammar whatever its conflicts; only tables that it stands by filter them.
    let earlier = job.project.diagnostics.len();
    let tables = job.tables(&lowered, Effort::Count, true);
    let conflicted = job.project.has_errors();
    job.project.diagnostics.truncate(earlier);
    let lexer = (!args.tokens).then(|| Lexer::new(&lowered)).flatten();
    let mut sampler = Sampler::new(
        grammar,
        tables.as_ref().filter(|_| !conflicted),
        lexer.as_ref(),
        args.seed,
        args.max_tokens,
    );

    let mut kept = Vec::new();
    let is_json = job.is_json();
    let mut emit = |sentence: Vec<u8>| {
        kept.extend(is_json.then(|| String::from_utf8_lossy(&sentence).into_owned()));
        if is_json {
            Ok(())
        } else {
            out.write_all(&[&sentence[..], b"\n"].concat())
        }
    };
    if args.cover {
        let entries = if args.start.is_some() {
            first..first + 1
        } else {
            0..grammar.entries().len()
        };
        let (sentences, missed) =
            progress::during("covering the productions", || sampler.cover(entries));
        sentences.into_iter().try_for_each(emit)?;
        let warning = |it| {
            Diagnostic::warning(
                Code::NotCovered,
                grammar.productions[it].loc,
                format!("no sentence was found that uses `{}`", grammar.show(it)),
            )
        };
        job.project
            .diagnostics
            .extend(missed.into_iter().map(warning));
    } else {
        for _ in 0..args.count {
            let Some(sentence) = sampler.random(first) else {
                let error = Diagnostic::error(
                    Code::NoSample,
                    grammar.rules[RuleId::ACCEPT].loc,
                    "no sentence was found that this grammar's own lexer and parser take",
                );
                job.project
                    .diagnostics
                    .push(error.help("`--tokens` leaves the lexer out"));
                break;
            };
            emit(sentence)?;
        }
    }
    job.finish_with(json!({"sentences": kept}), out)
}
