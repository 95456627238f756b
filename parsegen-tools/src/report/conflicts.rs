//! The grammar's diagnostics, and each conflict with its two sides next to each other.

use std::fmt::{self, Formatter};

use parsegen_core::diagnostic::{Diagnostic, Footer, counted};
use parsegen_core::explain::{ConflictKind, Derivation, ExplainedConflict, Place};
use parsegen_core::grammar::{Grammar, Symbol};
use parsegen_core::pipeline::{Project, Tables};
use parsegen_core::source::Sources;

use super::links;
use crate::render::html::escape;

const MOST_SHOWN: usize = 2_000;

pub fn write(
    f: &mut Formatter<'_>,
    project: &Project,
    grammar: &Grammar,
    tables: &Tables,
) -> fmt::Result {
    if tables.conflicts.is_empty() {
        writeln!(f, "<p>None.</p>")?;
    }
    for diagnostic in project.diagnostics.iter().take(MOST_SHOWN) {
        write_diagnostic(f, &project.sources, diagnostic)?;
    }
    for (index, conflict) in tables.conflicts.iter().take(MOST_SHOWN).enumerate() {
        write_conflict(f, grammar, index, conflict)?;
    }
    if tables.conflicts.len() > MOST_SHOWN {
        let more = counted(tables.conflicts.len() - MOST_SHOWN, "more conflict");
        writeln!(f, "<p>And {more}; the states and the table show them.</p>")?;
    }
    Ok(())
}

/// Its notes are left out, as they hold the trees that are drawn below.
fn write_diagnostic(
    f: &mut Formatter<'_>,
    sources: &Sources,
    diagnostic: &Diagnostic,
) -> fmt::Result {
    let severity = diagnostic.severity.name();
    let line = sources.line(diagnostic.loc);
    let message = escape(&diagnostic.message);
    write!(
        f,
        r#"<p><b class="bad">{severity}</b>, line {line}: {message}"#
    )?;
    for footer in &diagnostic.footers {
        if let Footer::Help(help) = footer {
            let help = escape(help).replace('\n', "<br>");
            write!(f, r#"<br><span class="from">{help}</span>"#)?;
        }
    }
    writeln!(f, "</p>")
}

fn write_conflict(
    f: &mut Formatter<'_>,
    grammar: &Grammar,
    index: usize,
    conflict: &ExplainedConflict,
) -> fmt::Result {
    let evidence = conflict.evidence.clone().unwrap_or_default();
    let token = links::tokens(grammar, [conflict.token]);
    let place = match conflict.place {
        Place::State(state) => format!(r##"<a href="#state-{state}">state {state}</a>"##),
        Place::Rule(rule) => links::symbol(grammar, Symbol::Rule(rule)),
    };
    write!(f, r#"<section class="conflict" id="conflict-{index}">"#)?;
    write!(f, "<h3>{} on {token} in {place}", conflict.kind.name())?;
    if evidence.ambiguous {
        write!(f, ": ambiguous")?;
    }
    write!(f, r#"</h3><div class="sides">"#)?;
    for (title, derivation) in side_titles(grammar, conflict)
        .iter()
        .zip(evidence.derivations)
    {
        write!(f, "<div><h4>{title}</h4>")?;
        write_derivation(f, grammar, derivation)?;
        write!(f, "</div>")?;
    }
    writeln!(f, "</div></section>")
}

/// What the parser could do, in the order of the conflict's derivations.
fn side_titles(grammar: &Grammar, conflict: &ExplainedConflict) -> Vec<String> {
    let mut titles = Vec::new();
    if conflict.kind == ConflictKind::ShiftReduce {
        let token = links::tokens(grammar, [conflict.token]);
        titles.push(format!("Shift <code>{token}</code>"));
    }
    let verb = match conflict.place {
        Place::State(_) => "Reduce",
        Place::Rule(_) => "Choose",
    };
    for &production in &conflict.productions {
        let code = format!("<code>{}</code>", escape(&grammar.show(production)));
        titles.push(format!("{verb} {}", links::production(production, code)));
    }
    // Under LL(1), leaving a left-recursive rule is a side that has no production.
    titles.push("End the rule".into());
    titles
}

fn write_derivation(
    f: &mut Formatter<'_>,
    grammar: &Grammar,
    derivation: Option<Derivation>,
) -> fmt::Result {
    let Some(derivation) = derivation else {
        return write!(f, "<p>No input was found that goes this way.</p>");
    };
    let example = escape(&derivation.example.show(grammar));
    let tree = escape(&derivation.tree);
    write!(f, "<p><code>{example}</code></p><pre>{tree}</pre>")
}
