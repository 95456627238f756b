use parsegen_core::lower::Lowered;
use parsegen_tools::interpret::lexer::Lexer;
use std::io::{self, Read};

use parsegen_core::base::ids::Id;
use parsegen_core::diagnostic::{Diagnostic, counted};
use parsegen_core::explain::Effort;
use parsegen_core::grammar::TokenId;
use parsegen_core::source::Sources;
use serde_json::{Value, json};

use crate::args::{Format, Method, Parse};
use crate::job::{Extras, Failure, Job, Out, Verdict, entry, note, to_stderr};
use crate::progress;
use parsegen_tools::interpret::input::Input;
use parsegen_tools::interpret::show::Tree;
use parsegen_tools::interpret::trace::Trace;
use parsegen_tools::interpret::{Run, Stuck};
use parsegen_tools::text::grid;
use parsegen_tools::text::token_names;

struct Rejection {
    diagnostic: Diagnostic,
    sources: Sources,
    expected: Vec<TokenId>,
    /// The index of the token, and its first byte.
    index: usize,
    offset: usize,
}

struct Outcome<'a> {
    run: &'a Run<'a>,
    trees: Vec<Tree<'a>>,
    rejection: Option<Rejection>,
    derivation: Option<Vec<String>>,
    /// How many choices backtracking undid.
    undone: Option<usize>,
}

pub fn run(args: &Parse, out: Out<'_>) -> Result<Verdict, Failure> {
    let (mut job, lowered) = Job::read(&args.common, Extras::DotAndAnyAlgorithm)?;
    let not_run = json!({"accepted": false, "productions": [], "tree": null, "errors": []});
    let Some(lowered) = lowered else {
        return job.finish_with(not_run, out);
    };
    let (grammar, method) = (&lowered.grammar, args.common.algorithm);
    let has_tables = !matches!(method, Some(Method::Earley | Method::Backtrack));
    let tables = has_tables
        .then(|| job.tables(&lowered, Effort::Causes, !args.no_rewrite))
        .flatten();
    if has_tables && tables.is_none() {
        return job.finish_with(not_run, out);
    }
    let entry = entry(grammar, args.start.as_deref())?;
    let mut input = read_input(args, &lowered)?;
    let mut run = Run::new(
        grammar,
        std::mem::take(&mut input.lexemes),
        entry,
        args.trace,
    );
    let (undone, result) = progress::during("parsing", || match (&tables, method) {
        (Some(tables), _) => (
            None,
            tables
                .ll
                .as_ref()
                .map(|table| run.ll(table))
                .unwrap_or_else(|| run.lr(&tables.automaton)),
        ),
        (None, Some(Method::Earley)) => (None, run.earley()),
        (None, _) => {
            let (undone, result) = run.backtrack(args.max_steps);
            (Some(undone), result)
        }
    });

    let trees: Vec<_> = run
        .trees
        .iter()
        .map(|&root| Tree::new(&run, &input, root))
        .collect();
    let top_down = undone.is_some() || tables.is_some_and(|it| it.ll.is_some());
    let derivation = trees
        .first()
        .filter(|_| args.derivation)
        .map(|it| it.derivation(top_down));
    let outcome = Outcome {
        run: &run,
        trees,
        rejection: result.err().map(|it| rejection(&run, &input, it)),
        derivation,
        undone,
    };
    match args.common.format {
        Format::Text => text(&outcome, top_down, out)?,
        Format::Json => json(
            &outcome,
            method == Some(Method::Earley),
            job.diagnostics(),
            out,
        )?,
        Format::Dot => {
            writeln!(
                out,
                "digraph tree {{\n  ordering=out;\n  node [fontname=monospace];"
            )?;
            outcome.trees.iter().try_for_each(|it| it.dot(out))?;
            writeln!(out, "}}")?;
        }
    }
    let verdict = job.finish(out)?;
    if outcome.trees.len() > 1 && grammar.tokens.iter().any(|it| it.precedence.is_some()) {
        note(
            "earley takes no notice of precedence, which the other algorithms may use to choose one tree",
        );
    }
    let Some(Rejection {
        diagnostic,
        sources,
        ..
    }) = outcome.rejection
    else {
        return Ok(verdict);
    };
    if !job.is_json() {
        to_stderr(|colour| diagnostic.render(&sources, colour) + "\n");
    }
    Ok(Verdict::HasErrors)
}

fn read_input(args: &Parse, lowered: &Lowered) -> Result<Input, Failure> {
    if let Some(tokens) = &args.tokens {
        return Ok(Input::of_tokens(&lowered.grammar, tokens));
    }
    let too_large = || {
        Failure::Usage("this grammar has too many tokens to lex their names; give --tokens".into())
    };
    let lexer = Lexer::new(lowered).ok_or_else(too_large)?;
    if lexer.lexicon.patterns.iter().any(|it| it.steered_by_action) {
        note(
            "some tokens of this grammar depend on their actions (`$take`, `$become`), which do not run here",
        );
    }
    let mut input = match (
        &args.text,
        args.file.as_ref().filter(|it| it.as_os_str() != "-"),
    ) {
        (Some(text), _) => Input::of_text("<text>".into(), text.as_bytes().into(), &lexer),
        (None, file) => {
            let (name, mut bytes) = (
                file.map_or("<stdin>".into(), |it| it.display().to_string()),
                Vec::new(),
            );
            let read = match file {
                Some(path) => {
                    std::fs::File::open(path).and_then(|mut it| it.read_to_end(&mut bytes))
                }
                None => std::io::stdin().read_to_end(&mut bytes),
            };
            read.map_err(|error| Failure::Usage(format!("cannot read {name}: {error}")))?;
            Input::of_file(name, bytes, &lexer)
        }
    };
    if lexer.is_makeshift && input.flaw.is_none() {
        input.flaw =
            Some("this is no token; those that have no pattern are written as their names".into());
    }
    if let Some(text) = input.note {
        note(text);
    }
    Ok(input)
}

fn rejection(run: &Run<'_>, input: &Input, stuck: Stuck) -> Rejection {
    const MOST_NAMED: usize = 12;
    let (index, message, expected) = match stuck {
        Stuck::GaveUp(index, why) => (index, why, Vec::new()),
        Stuck::At(index, expected) => {
            let name = |token: TokenId| {
                if token == TokenId::END {
                    "end of input"
                } else {
                    &run.grammar.tokens[token].name
                }
            };
            let mut names: Vec<_> = expected
                .iter()
                .take(MOST_NAMED)
                .map(|&it| name(it).to_owned())
                .collect();
            names.extend(
                (expected.len() > MOST_NAMED)
                    .then(|| counted(expected.len() - MOST_NAMED, "other")),
            );
            let last = names.pop().unwrap_or("nothing".into());
            let wanted = if names.is_empty() {
                last
            } else {
                format!("{} or {last}", names.join(", "))
            };
            let lexeme = &run.lexemes[index];
            let message = match (lexeme.token, &input.flaw) {
                (TokenId::INVALID, Some(flaw)) => flaw.clone(),
                (TokenId::INVALID, None) => format!(
                    "unexpected text {:?}, expected {wanted}",
                    input.text(lexeme).chars().take(20).collect::<String>()
                ),
                (token, _) => format!("unexpected {}, expected {wanted}", name(token)),
            };
            (index, message, expected)
        }
    };
    let range = run.lexemes[index].range.clone();
    let (diagnostic, sources) = input.error(range.clone(), &message);
    Rejection {
        diagnostic,
        sources,
        expected,
        index,
        offset: range.start,
    }
}

fn trace_table(trace: &Trace) -> String {
    let has_prefix = trace.steps.iter().any(|it| it.prefix.is_some());
    let header = ["stack", "viable prefix [handle]", "input", "action"]
        .into_iter()
        .filter(|it| has_prefix || !it.starts_with("viable"));
    let mut rows = vec![header.map(String::from).collect()];
    let cells = trace.steps.iter().map(|it| {
        [
            Some(it.stack.join(" ")),
            it.prefix.clone(),
            Some(it.input.join(" ")),
            Some(it.action.clone()),
        ]
    });
    rows.extend(cells.map(|row| row.into_iter().flatten().collect()));
    grid(&rows)
}

fn text(outcome: &Outcome<'_>, top_down: bool, out: Out<'_>) -> io::Result<()> {
    if let Some(trace) = &outcome.run.trace {
        writeln!(out, "{}", trace_table(trace))?;
    }
    if let Some(forms) = &outcome.derivation {
        writeln!(
            out,
            "{} derivation\n\n  {}\n",
            if top_down { "Leftmost" } else { "Rightmost" },
            forms.join("\n⇒ ")
        )?;
    }
    match &outcome.trees[..] {
        [first, second] => write!(
            out,
            "The input is ambiguous. One tree:\n\n{}\nAnother:\n\n{}",
            first.text(),
            second.text()
        )?,
        trees => trees
            .iter()
            .try_for_each(|it| write!(out, "{}", it.text()))?,
    }
    match outcome.undone.filter(|&it| it > 0) {
        Some(undone) => writeln!(
            out,
            "\n{} undone; --trace shows where",
            counted(undone, "choice")
        ),
        None => Ok(()),
    }
}

fn json(
    outcome: &Outcome<'_>,
    is_earley: bool,
    diagnostics: Value,
    out: Out<'_>,
) -> io::Result<()> {
    let error = |it: &Rejection| {
        let (line, column) = it.sources.line_column(it.diagnostic.loc);
        let expected = token_names(outcome.run.grammar, it.expected.iter().copied());
        json!({"message": it.diagnostic.message, "expected": expected, "line": line, "column": column, "offset": it.offset, "index": it.index})
    };
    let mut object = json!({
        "accepted": outcome.rejection.is_none(),
        "productions": outcome.run.productions.iter().map(|it| it.index()).collect::<Value>(),
        "errors": outcome.rejection.iter().map(error).collect::<Value>(),
        "diagnostics": diagnostics,
    });
    let optional = [
        (
            "ambiguous",
            is_earley.then(|| json!(outcome.trees.len() > 1)),
        ),
        ("undone", outcome.undone.map(Value::from)),
        (
            "derivation",
            outcome.derivation.as_ref().map(|it| json!(it)),
        ),
    ];
    optional
        .into_iter()
        .for_each(|(key, value)| value.into_iter().for_each(|value| object[key] = value));

    // The tree can be too deep for a `Value`, and the steps too many, so they are written one by one.
    let object = object.to_string();
    write!(out, r#"{},"tree":"#, &object[..object.len() - 1])?;
    match outcome.trees.first() {
        Some(tree) => tree.json(out)?,
        None => write!(out, "null")?,
    }
    if let Some(other) = outcome.trees.get(1) {
        write!(out, r#","other_tree":"#)?;
        other.json(out)?;
    }
    if let Some(trace) = &outcome.run.trace {
        write!(out, r#","steps":["#)?;
        for (index, it) in trace.steps.iter().enumerate() {
            write!(
                out,
                "{}{}",
                if index == 0 { "" } else { "," },
                json!({"stack": it.stack, "prefix": it.prefix, "input": it.input, "action": it.action})
            )?;
        }
        write!(out, "]")?;
    }
    writeln!(out, "}}")
}
