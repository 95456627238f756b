//! `parsegen parse`.

use std::fs;
use std::io::{self, Read, Write};

use parsegen_core::explain::Effort;
use parsegen_core::grammar::RuleId;
use parsegen_core::lower::{Lowered, too_large_for_trees};
use parsegen_core::pipeline::Tables;
use parsegen_tools::interpret::{
    self, Guide, Input, Lexer, Lossless, Method, Presentation, Recovery, Subject, Task,
};
use parsegen_tools::render::json::Object;

use crate::args::{self, Format, Parse};
use crate::exit::{Failure, Verdict};
use crate::job::{Job, start_symbol};
use crate::stderr::{self, with_progress};

pub fn run(args: &Parse, out: &mut dyn Write) -> Result<Verdict, Failure> {
    let has_tables = matches!(args.common.algorithm, Some(args::Method::Tables(_)) | None);
    if (args.recover || args.lossless) && (!has_tables || args.common.format == Format::Dot) {
        let flag = if args.lossless {
            "--lossless"
        } else {
            "--recover"
        };
        let problem = if has_tables {
            "prints text or JSON, not dot"
        } else {
            "needs an algorithm that has tables"
        };
        return Err(Failure::usage(format!("{flag} {problem}")));
    }
    let (mut job, lowered) = Job::read(&args.common)?;
    let Some(mut lowered) = lowered else {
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
            if args.lossless {
                return lossless(args, &job, &mut lowered, &tables, out);
            }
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
    let has_messages = !lowered.semantics.settings.messages.is_empty() || grammar.glr.is_some();
    let live = tables
        .filter(|_| is_guided || has_messages || args.recover)
        .map(|tables| tables.live(lowered));
    let guide = match &live {
        _ if !is_guided => Guide::Nobody,
        Some(live) => Guide::Tables(live, start),
        None => Guide::Earley(lowered, start),
    };
    let lexer = args.tokens.is_none().then(|| lexer(lowered)).transpose()?;
    let mut input = match &lexer {
        Some(lexer) => read_text(args, lexer, guide)?,
        None => Input::of_tokens(grammar, args.tokens.as_deref().unwrap_or_default()),
    };
    if let Some(note) = input.note {
        stderr::note(note);
    }
    if let Some(live) = &live {
        let subject = match &lexer {
            Some(lexer) => Subject::Text(lexer, &input.bytes),
            None => Subject::Words(grammar, args.tokens.as_deref().unwrap_or_default()),
        };
        if args.recover {
            let recovery = Recovery::new(live, start, subject, &input.name);
            return report(job, &recovery, recovery.json(), out);
        }
        input.message = has_messages.then(|| subject.message(live, start)).flatten();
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

/// Any grammar is taken as if it declared `%tree`.
fn lossless(
    args: &Parse,
    job: &Job,
    lowered: &mut Lowered,
    tables: &Tables,
    out: &mut dyn Write,
) -> Result<Verdict, Failure> {
    if let Some(why) = too_large_for_trees(lowered) {
        return Err(Failure::usage(why));
    }
    let start = start_symbol(&lowered.grammar, args.start.as_deref())?;
    lowered
        .semantics
        .settings
        .tree
        .get_or_insert(lowered.grammar.rules[RuleId::ACCEPT].loc);
    let (live, lexer) = (tables.live(lowered), lexer(lowered)?);
    let (name, bytes) = read_bytes(args)?;
    let text = Lossless::text_of(&bytes, &lexer);
    let tree = Lossless::new(lowered, &live, &lexer, start, &text);
    let recovery = tree.recovery(&name);
    let mut json = recovery.json();
    if job.is_json() {
        tree.add_to(&mut json);
    } else {
        write!(out, "{tree}")?;
    }
    report(job, &recovery, json, out)
}

fn report(
    job: &Job,
    recovery: &Recovery<'_>,
    json: Object<'_>,
    out: &mut dyn Write,
) -> Result<Verdict, Failure> {
    let verdict = job.finish_with(json, out)?;
    if recovery.errors.is_empty() {
        return Ok(verdict);
    }
    if !job.is_json() {
        stderr::print(&recovery.text());
    }
    Ok(Verdict::HasErrors)
}

fn read_text(args: &Parse, lexer: &Lexer, guide: Guide<'_>) -> Result<Input, Failure> {
    let (name, bytes) = read_bytes(args)?;
    Ok(match args.text {
        Some(_) => Input::of_text(&name, bytes, lexer, guide),
        None => Input::of_file(&name, bytes, lexer, guide),
    })
}

/// The input, after its name.
fn read_bytes(args: &Parse) -> Result<(String, Vec<u8>), Failure> {
    if let Some(text) = &args.text {
        return Ok(("<text>".into(), text.as_bytes().into()));
    }
    let (name, bytes) = match &args.file {
        Some(path) if path.as_os_str() != "-" => (path.display().to_string(), fs::read(path)),
        _ => ("<stdin>".into(), read_stdin()),
    };
    let bytes = bytes.map_err(|error| Failure::usage(format!("cannot read {name}: {error}")))?;
    Ok((name, bytes))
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
