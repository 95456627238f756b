//! Each rule: its diagram, its productions, its sets, and the states that complete it.

use std::fmt::{self, Formatter};

use parsegen_core::base::ids::IdVec;
use parsegen_core::grammar::analysis::Analysis;
use parsegen_core::grammar::{Grammar, ProductionId, RuleId, RuleKind};
use parsegen_core::pipeline::{Project, Tables};
use parsegen_core::tables::lr::StateId;

use super::{links, railroad};
use crate::render::html::escape;
use crate::render::text::abridged;

const MOST_STATES: usize = 8;
/// Sets that take this many bytes or more start out folded.
const LONG_SETS: usize = 400;

pub fn write(
    f: &mut Formatter<'_>,
    project: &Project,
    grammar: &Grammar,
    tables: &Tables,
) -> fmt::Result {
    // A rule lists only its useful productions, and the page shows them all.
    let mut productions = IdVec::filled(Vec::new(), grammar.rules.len());
    for (id, production) in grammar.productions.enumerate() {
        productions[production.rule].push(id);
    }
    let reducing_states = reducing_states(grammar, tables);

    let written = grammar.rules.ids().filter(|&id| id != RuleId::ACCEPT);
    for id in written.chain([RuleId::ACCEPT]) {
        let rule = &grammar.rules[id];
        let name = escape(&rule.name);
        let line = project.sources.line(rule.loc);
        write!(f, r#"<section id="rule-{id}" tabindex="-1">"#)?;
        writeln!(
            f,
            r#"<h3>{name} <small class="from">line {line}</small></h3>"#
        )?;
        if !rule.productions.is_empty() && rule.kind != RuleKind::MidRule {
            let diagram = railroad::diagram(grammar, id);
            writeln!(f, r#"<div class="scroll">{diagram}</div>"#)?;
        }
        write!(f, "<ol>")?;
        for &production in &productions[id] {
            write_production(f, grammar, production, &reducing_states[production])?;
        }
        write!(f, "</ol>")?;
        write_sets(f, grammar, &tables.analysis, id)?;
        writeln!(f, "</section>")?;
    }
    Ok(())
}

/// None under LL(1), where the page shows no states.
fn reducing_states(grammar: &Grammar, tables: &Tables) -> IdVec<ProductionId, Vec<StateId>> {
    let mut states = IdVec::filled(Vec::new(), grammar.productions.len());
    if tables.ll.is_none() {
        for (id, state) in tables.automaton.states.enumerate() {
            for reduction in &state.reductions {
                states[reduction.production].push(id);
            }
        }
    }
    states
}

fn write_production(
    f: &mut Formatter<'_>,
    grammar: &Grammar,
    id: ProductionId,
    reduced_in: &[StateId],
) -> fmt::Result {
    let symbols = grammar.productions[id].symbols.iter();
    let mut words: Vec<_> = symbols
        .map(|&symbol| links::symbol(grammar, symbol))
        .collect();
    if words.is_empty() {
        words.push("%empty".into());
    }
    write!(f, r#"<li id="production-{id}" value="{id}" tabindex="-1">"#)?;
    write!(f, "{}", words.join(" "))?;
    if !reduced_in.is_empty() {
        let states = reduced_in.iter().copied().map(links::state);
        let states = abridged(states, MOST_STATES).join(" ");
        write!(f, r#" <span class="from">· reduced in {states}</span>"#)?;
    }
    write!(f, "</li>")
}

fn write_sets(
    f: &mut Formatter<'_>,
    grammar: &Grammar,
    analysis: &Analysis,
    rule: RuleId,
) -> fmt::Result {
    let nullable = if analysis.nullable.contains(rule) {
        "yes"
    } else {
        "no"
    };
    let first = links::tokens(grammar, analysis.first[rule].iter());
    let follow = links::tokens(grammar, analysis.follow[rule].iter());
    let is_long = first.len() + follow.len() >= LONG_SETS;
    let open = if is_long { "" } else { " open" };
    write!(f, "<details{open}><summary>Sets</summary><dl>")?;
    write!(f, "<dt>Nullable</dt><dd>{nullable}</dd>")?;
    write!(f, "<dt>FIRST</dt><dd>{first}</dd>")?;
    write!(f, "<dt>FOLLOW</dt><dd>{follow}</dd>")?;
    write!(f, "</dl></details>")
}
