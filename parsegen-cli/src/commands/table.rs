use std::io;

use parsegen_core::base::ids::Id;
use parsegen_core::explain::Effort;
use parsegen_core::grammar::{Grammar, Symbol, TokenId};
use parsegen_core::pipeline::listing;
use parsegen_core::tables::ll::{self, Cell};
use parsegen_core::tables::lr::{Automaton, State};
use serde_json::{Value, json};

use crate::args::{Format, Table};
use crate::job::{Extras, Failure, Job, Out, Verdict};
use parsegen_tools::text::{dot_escape, grid};

/// A wider table than this is listed by row, as it would not fit any screen.
const MOST_COLUMNS: usize = 64;

pub fn run(args: &Table, out: Out<'_>) -> Result<Verdict, Failure> {
    let (mut job, lowered) = Job::read(&args.common, Extras::Dot)?;
    let Some((lowered, tables)) = lowered
        .as_ref()
        .and_then(|it| Some((it, job.tables(it, Effort::Causes, !args.no_rewrite)?)))
    else {
        return job.finish_with(json!({}), out);
    };
    let grammar = tables
        .ll
        .as_ref()
        .map_or(&lowered.grammar, |table| &table.plain);
    match args.common.format {
        Format::Text => {
            write!(
                out,
                "{}\n\nProductions\n\n{}\n",
                tables.summary(),
                listing::productions(grammar)
            )?;
            match &tables.ll {
                Some(table) => ll_text(table, out)?,
                None => lr_text(grammar, &tables.automaton, out)?,
            }
        }
        Format::Dot => match &tables.ll {
            Some(table) => ll_dot(table, out)?,
            None => lr_dot(grammar, &tables.automaton, out)?,
        },
        Format::Json => {
            write!(
                out,
                r#"{{"algorithm":"{}","productions":{},"#,
                tables.algorithm,
                productions(grammar)
            )?;
            match &tables.ll {
                Some(table) => write!(out, r#""table":{}"#, ll_json(table))?,
                None => lr_json(grammar, &tables.automaton, out)?,
            }
            writeln!(out, r#","diagnostics":{}}}"#, job.diagnostics())?;
        }
    }
    job.finish(out)
}

pub fn productions(grammar: &Grammar) -> Value {
    let names = |symbols: &[Symbol]| {
        symbols
            .iter()
            .map(|&it| grammar.name(it))
            .collect::<Value>()
    };
    grammar
        .productions
        .iter()
        .map(|it| json!({"lhs": grammar.rules[it.rule].name, "rhs": names(&it.symbols)}))
        .collect()
}

/// The tokens that rules use, and then `$end`.
fn columns(grammar: &Grammar) -> Vec<TokenId> {
    grammar
        .used_tokens()
        .iter()
        .filter(|&it| it != TokenId::END)
        .chain([TokenId::END])
        .collect()
}

fn codes(grammar: &Grammar, state: &State, token: TokenId) -> Vec<String> {
    state.actions(grammar, token).map(|it| it.code()).collect()
}

fn lr_text(grammar: &Grammar, automaton: &Automaton, out: Out<'_>) -> io::Result<()> {
    let tokens = columns(grammar);
    let rules: Vec<_> = grammar
        .rules
        .ids()
        .skip(1)
        .filter(|&it| !grammar.rules[it].productions.is_empty())
        .map(Symbol::Rule)
        .collect();
    let fits = tokens.len() + rules.len() <= MOST_COLUMNS;
    for (id, state) in automaton.states.enumerate() {
        writeln!(out, "{}", listing::state(grammar, id, state, fits))?;
    }
    if !fits {
        return Ok(());
    }
    let row = |label: String,
               on_token: &dyn Fn(TokenId) -> String,
               on_rule: &dyn Fn(Symbol) -> String| {
        let (actions, gotos) = (
            tokens.iter().map(|&it| on_token(it)),
            rules.iter().map(|&it| on_rule(it)),
        );
        [label]
            .into_iter()
            .chain(actions)
            .chain(["│".into()])
            .chain(gotos)
            .collect()
    };
    let mut rows = vec![row(
        "state".into(),
        &|it| grammar.tokens[it].name.clone(),
        &|it| grammar.name(it).into(),
    )];
    for (id, state) in automaton.states.enumerate() {
        rows.push(row(
            id.to_string(),
            &|it| codes(grammar, state, it).join("/"),
            &|it| state.next(it).map(|to| to.to_string()).unwrap_or_default(),
        ));
    }
    write!(out, "ACTION and GOTO\n\n{}", grid(&rows))
}

/// A state at a time: all of a large automaton as one value would take gigabytes.
fn lr_json(grammar: &Grammar, automaton: &Automaton, out: Out<'_>) -> io::Result<()> {
    write!(out, r#""states":["#)?;
    for (id, state) in automaton.states.enumerate() {
        let object = json!({
            "kernel": state.kernel.iter().map(|it| json!([it.production.index(), it.dot])).collect::<Value>(),
            "actions": state.tokens(grammar).iter().map(|it| (grammar.tokens[it].name.as_str(), codes(grammar, state, it))).collect::<Value>(),
            "goto": state.gotos.iter().map(|(rule, to)| (grammar.rules[*rule].name.as_str(), to.index())).collect::<Value>(),
        });
        write!(out, "{}{object}", if id.index() == 0 { "" } else { "," })?;
    }
    write!(out, "]")
}

fn lr_dot(grammar: &Grammar, automaton: &Automaton, out: Out<'_>) -> io::Result<()> {
    const MOST_ITEMS: usize = 30;
    writeln!(
        out,
        "digraph automaton {{\n  rankdir=LR;\n  node [shape=box, fontname=monospace];\n  edge [fontname=monospace];"
    )?;
    for (id, state) in automaton.states.enumerate() {
        let mut lines: Vec<_> = state
            .kernel
            .iter()
            .take(MOST_ITEMS)
            .map(|it| dot_escape(&it.show(grammar)))
            .collect();
        lines.extend((state.kernel.len() > MOST_ITEMS).then(|| "…".into()));
        let colour = if automaton.conflicts.iter().any(|it| it.state == id) {
            ", color=red, penwidth=2"
        } else {
            ""
        };
        writeln!(
            out,
            "  {id} [label=\"State {id}\\n{}\\l\"{colour}];",
            lines.join("\\l")
        )?;
        for (symbol, to) in state.transitions() {
            let style = if symbol.rule().is_some() {
                ", style=dashed"
            } else {
                ""
            };
            writeln!(
                out,
                "  {id} -> {to} [label=\"{}\"{style}];",
                dot_escape(grammar.name(symbol))
            )?;
        }
    }
    writeln!(out, "}}")
}

fn branches(cell: &Cell) -> impl Iterator<Item = usize> {
    cell.taken.iter().chain(&cell.rivals).map(|it| it.index())
}

fn rows(table: &ll::Table) -> impl Iterator<Item = (ll::ChoiceId, &ll::Choice)> {
    table
        .choices
        .enumerate()
        .skip(1)
        .filter(|(_, it)| !it.branches.is_empty())
}

fn ll_text(table: &ll::Table, out: Out<'_>) -> io::Result<()> {
    let tokens = columns(&table.plain);
    if tokens.len() > MOST_COLUMNS {
        return write!(out, "Predictions\n\n{}", listing::predictions(table));
    }
    let mut all = vec![
        ["rule".into()]
            .into_iter()
            .chain(tokens.iter().map(|&it| table.plain.tokens[it].name.clone()))
            .collect(),
    ];
    for (id, _) in rows(table) {
        let cell = |cell: &Cell| {
            cell.taken.map_or("err".into(), |_| {
                branches(cell)
                    .map(|it| it.to_string())
                    .collect::<Vec<_>>()
                    .join("/")
            })
        };
        all.push(
            [table.name(id).into()]
                .into_iter()
                .chain(
                    tokens
                        .iter()
                        .map(|&it| table.cell(id, it).map(cell).unwrap_or_default()),
                )
                .collect(),
        );
    }
    write!(out, "Predict table\n\n{}", grid(&all))
}

fn ll_json(table: &ll::Table) -> Value {
    let cell = |it: &Cell| {
        (
            table.plain.tokens[it.token].name.clone(),
            branches(it).collect::<Value>(),
        )
    };
    rows(table)
        .map(|(id, choice)| {
            (
                table.name(id),
                choice
                    .cells
                    .iter()
                    .filter(|it| it.taken.is_some())
                    .map(cell)
                    .collect::<Value>(),
            )
        })
        .collect()
}

/// Each rule points to its productions, by the tokens that choose them.
fn ll_dot(table: &ll::Table, out: Out<'_>) -> io::Result<()> {
    writeln!(
        out,
        "digraph predictions {{\n  rankdir=LR;\n  node [fontname=monospace];\n  edge [fontname=monospace];"
    )?;
    for (id, choice) in rows(table) {
        writeln!(out, "  r{id} [label=\"{}\"];", dot_escape(table.name(id)))?;
        for &branch in &choice.branches {
            let cells: Vec<_> = choice
                .cells
                .iter()
                .filter(|it| branches(it).any(|it| it == branch.index()))
                .collect();
            let tokens =
                parsegen_tools::text::token_names(&table.plain, cells.iter().map(|it| it.token))
                    .join(" ");
            let colour = if cells.iter().any(|it| !it.rivals.is_empty()) {
                ", color=red"
            } else {
                ""
            };
            writeln!(
                out,
                "  p{branch} [shape=box, label=\"{}\"];",
                dot_escape(&table.plain.show(branch.production()))
            )?;
            writeln!(
                out,
                "  r{id} -> p{branch} [label=\"{}\"{colour}];",
                dot_escape(&tokens)
            )?;
        }
    }
    writeln!(out, "}}")
}
