//! Each conflict, with its two sides next to each other.

use std::fmt::Write;

use parsegen_core::diagnostic::{Footer, counted};
use parsegen_core::explain::{ConflictKind, ExplainedConflict, Place};
use parsegen_core::grammar::{Grammar, Symbol};
use parsegen_core::pipeline::{Project, Tables};

use super::symbol;
use crate::text::html_escape;

const MOST_SHOWN: usize = 2_000;

pub fn section(project: &Project, grammar: &Grammar, tables: &Tables) -> String {
    let mut html = String::new();
    if tables.conflicts.is_empty() {
        html += "<p>None.</p>\n";
    }
    // The trees are below, side by side, so only what the messages add is given here.
    for diagnostic in project.diagnostics.iter().take(MOST_SHOWN) {
        let (severity, line) = (
            diagnostic.severity.name(),
            project.sources.line(diagnostic.loc),
        );
        _ = write!(
            html,
            "<p><b class=\"bad\">{severity}</b>, line {line}: {}",
            html_escape(&diagnostic.message)
        );
        for footer in &diagnostic.footers {
            if let Footer::Help(help) = footer {
                _ = write!(
                    html,
                    "<br><span class=\"from\">{}</span>",
                    html_escape(help).replace('\n', "<br>")
                );
            }
        }
        html += "</p>\n";
    }
    tables
        .conflicts
        .iter()
        .take(MOST_SHOWN)
        .enumerate()
        .for_each(|(index, it)| html += &conflict(grammar, index, it));
    if let Some(more @ 1..) = tables.conflicts.len().checked_sub(MOST_SHOWN) {
        _ = writeln!(
            html,
            "<p>And {}; the states and the table show them.</p>",
            counted(more, "more conflict")
        );
    }
    html
}

fn conflict(grammar: &Grammar, index: usize, conflict: &ExplainedConflict) -> String {
    let (token, kind) = (
        html_escape(&grammar.tokens[conflict.token].name),
        conflict.kind,
    );
    let place = match conflict.place {
        Place::State(state) => format!("<a href=\"#state-{state}\">state {state}</a>"),
        Place::Rule(rule) => symbol(grammar, Symbol::Rule(rule)),
    };
    let evidence = conflict.evidence.clone().unwrap_or_default();
    let verb = if matches!(conflict.place, Place::State(_)) {
        "Reduce"
    } else {
        "Choose"
    };
    let choices = conflict.productions.iter().map(|it| {
        format!(
            "{verb} <a href=\"#production-{it}\"><code>{}</code></a>",
            html_escape(&grammar.show(*it))
        )
    });
    let titles = (kind == ConflictKind::ShiftReduce)
        .then(|| format!("Shift <code>{token}</code>"))
        .into_iter()
        .chain(choices)
        .chain(["End the rule".into()]);
    let side = |(title, derivation): (String, Option<parsegen_core::explain::Derivation>)| {
        let shown = derivation.map(|it| {
            format!(
                "<p><code>{}</code></p><pre>{}</pre>",
                html_escape(&it.example.show(grammar)),
                html_escape(&it.tree)
            )
        });
        format!(
            "<div><h4>{title}</h4>{}</div>",
            shown.unwrap_or("<p>No input was found that goes this way.</p>".into())
        )
    };
    format!(
        "<section class=\"conflict\" id=\"conflict-{index}\"><h3>{} on {token} in {place}{}</h3><div class=\"sides\">{}</div></section>\n",
        kind.name(),
        if evidence.ambiguous {
            ": ambiguous"
        } else {
            ""
        },
        titles
            .zip(evidence.derivations)
            .map(side)
            .collect::<String>()
    )
}
