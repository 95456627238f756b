//! `parsegen parse`.

use std::fs;
use std::io::{self, Read, Write};

use parsegen_core::explain::Effort;
use parsegen_core::lower::Lowered;
use parsegen_core::pipeline::Tables;
use parsegen_tools::interpret::{
    self, Guide, Input, Lexer, LiveParser, Method, Presentation, Task,
};

use crate::args::{self, Format, Parse};
use crate::exit::{Failure, Verdict};
use crate::job::{Job, start_symbol};
use crate::stderr::{self, with_progress};

pub fn run(args: &Parse, out: &mut dyn Write) -> Result<Verdict, Failure> {
    let (mut job, lowered) = Job::read(&args.common)?;
    let Some(lowered) = lowered else {
        return job.finish_with(Presentation::json_when_not_run(), out);
    };
    let method = match args.common.algorithm {
        Some(args::Method::Earley) => Method::Earley,
        Some(args::Method::Backtrack) => Method::Backtrack {
            max_steps: args.max_steps,
        },
        Some(args::Method::Tables(_)) | None => {
            let mut request = args.common.request(Effort::Causes);
            request.rewrite = !args.no_rewrite;
            let Some(tables) = job.tables(&lowered, request) else {
                return job.finish_with(Presentation::json_when_not_run(), out);
            };
            let parser = interpret::TableParser::new(&lowered.grammar, &tables);
            return parse(
                args,
                &job,
                &lowered,
                Some(&tables),
                Method::Tables(&parser),
                out,
            );
        }
    };
    parse(args, &job, &lowered, None, method, out)
}

fn parse(
    args: &Parse,
    job: &Job,
    lowered: &Lowered,
    tables: Option<&Tables>,
    method: Method<'_>,
    out: &mut dyn Write,
) -> Result<Verdict, Failure> {
    let grammar = &lowered.grammar;
    let start = start_symbol(grammar, args.start.as_deref())?;
    let is_guided = Guide::is_needed(lowered);
    let live = tables
        .filter(|_| is_guided)
        .map(|tables| LiveParser::new(lowered, tables));
    let guide = match &live {
        Some(live) => Guide::Tables(live, start),
        None if is_guided => Guide::Earley(lowered, start),
        None => Guide::Nobody,
    };
    let input = read_input(args, lowered, guide)?;
    if let Some(note) = input.note {
        stderr::note(note);
    }
    let task = Task {
        grammar,
        lexemes: &input.lexemes,
        start,
        trace: args.trace,
    };
    let outcome = with_progress("parsing", || interpret::parse(task, method));

    let presentation = Presentation {
        grammar,
        input: &input,
        method,
        outcome: &outcome,
        with_derivation: args.derivation,
    };
    match args.common.format {
        Format::Text => write!(out, "{}", presentation.text())?,
        Format::Json => writeln!(out, "{}", presentation.json(job.diagnostics_json()))?,
        Format::Dot => write!(out, "{}", presentation.dot())?,
    }
    let verdict = job.finish(out)?;
    if let Some(note) = presentation.note() {
        stderr::note(note);
    }
    let Some(error) = presentation.error() else {
        return Ok(verdict);
    };
    if !job.is_json() {
        let rendered = error
            .diagnostic
            .render(&error.sources, stderr::has_colour());
        stderr::print(&(rendered + "\n"));
    }
    Ok(Verdict::HasErrors)
}

fn read_input(args: &Parse, lowered: &Lowered, guide: Guide<'_>) -> Result<Input, Failure> {
    if let Some(tokens) = &args.tokens {
        return Ok(Input::of_tokens(&lowered.grammar, tokens));
    }
    let lexer = lexer(lowered)?;
    if let Some(text) = &args.text {
        return Ok(Input::of_text(
            "<text>",
            text.as_bytes().into(),
            &lexer,
            guide,
        ));
    }
    let (name, bytes) = match &args.file {
        Some(path) if path.as_os_str() != "-" => (path.display().to_string(), fs::read(path)),
        _ => ("<stdin>".into(), read_stdin()),
    };
    let bytes = bytes.map_err(|error| Failure::usage(format!("cannot read {name}: {error}")))?;
    Ok(Input::of_file(&name, bytes, &lexer, guide))
}

fn lexer(lowered: &Lowered) -> Result<Lexer, Failure> {
    let lexer = Lexer::new(lowered).ok_or_else(|| {
        Failure::usage("this grammar has too many tokens to lex their names; give --tokens")
    })?;
    let mut patterns = lexer.lexicon.patterns.iter();
    let mut actions = lowered.semantics.actions.iter();
    if patterns.any(|pattern| pattern.steered_by_action)
        || actions.any(|action| action.may_change_mode)
    {
        stderr::note(
            "some tokens of this grammar depend on their actions (`$take`, `$become`, a `$push` under a condition), \
             which do not run here",
        );
    }
    Ok(lexer)
}

fn read_stdin() -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    Ok(bytes)
}
