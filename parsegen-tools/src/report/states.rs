//! The automaton's states, or for LL(1) the productions that the table chooses between.

use std::fmt::{self, Formatter};

use parsegen_core::grammar::{Grammar, Symbol};
use parsegen_core::pipeline::Tables;
use parsegen_core::pipeline::listing::action_groups;
use parsegen_core::tables::ll;
use parsegen_core::tables::lr::{Action, Automaton, State, StateId, predecessors};

use super::links;
use crate::render::html::escape;
use crate::render::text::abridged;

/// Cells that the whole page may spell out. A state with more than its share lists them when opened.
const STATIC_CELLS: usize = 100_000;
const MOST_PREDECESSORS: usize = 6;

pub fn title(tables: &Tables) -> &'static str {
    match tables.ll {
        Some(_) => "Rewritten grammar",
        None => "States",
    }
}

pub fn write(f: &mut Formatter<'_>, grammar: &Grammar, tables: &Tables) -> fmt::Result {
    match &tables.ll {
        Some(table) => write_rewritten(f, table),
        None => write_automaton(f, grammar, &tables.automaton),
    }
}

fn write_automaton(f: &mut Formatter<'_>, grammar: &Grammar, automaton: &Automaton) -> fmt::Result {
    let predecessors = predecessors(&automaton.states);
    let share = STATIC_CELLS / automaton.states.len();
    for (id, state) in automaton.states.enumerate() {
        let from = origin(&predecessors[id]);
        write!(f, r#"<section id="state-{id}" tabindex="-1">"#)?;
        write!(
            f,
            r#"<h3>State {id} <small class="from">{from}</small></h3>"#
        )?;
        write!(f, "<ul>")?;
        for item in &state.kernel {
            let link = links::production(item.production, escape(&item.show(grammar)));
            write!(f, "<li>{link}</li>")?;
        }
        write!(f, "</ul>")?;
        let cells = state.tokens(grammar).len() + state.gotos.len();
        if cells <= share {
            write_actions(f, grammar, state)?;
        } else {
            write!(f, r#"<details data-row="{id}">"#)?;
            write!(f, "<summary>{cells} actions</summary></details>")?;
        }
        writeln!(f, "</section>")?;
    }
    Ok(())
}

fn origin(predecessors: &[StateId]) -> String {
    if predecessors.is_empty() {
        return "start".into();
    }
    let links = predecessors.iter().copied().map(links::state);
    format!("from {}", abridged(links, MOST_PREDECESSORS).join(" "))
}

fn write_actions(f: &mut Formatter<'_>, grammar: &Grammar, state: &State) -> fmt::Result {
    write!(f, "<dl>")?;
    for (actions, tokens) in action_groups(grammar, state) {
        let is_conflict = actions.len() > 1;
        let class = if is_conflict { r#" class="bad""# } else { "" };
        let actions: Vec<_> = actions.into_iter().map(action).collect();
        write!(f, "<dt{class}>{}</dt>", actions.join(" or "))?;
        write!(f, "<dd>{}</dd>", links::tokens(grammar, tokens))?;
    }
    for &(rule, target) in &state.gotos {
        write!(f, "<dt>go to {}</dt>", links::state(target))?;
        write!(f, "<dd>{}</dd>", links::symbol(grammar, Symbol::Rule(rule)))?;
    }
    write!(f, "</dl>")
}

fn action(action: Action) -> String {
    match action {
        Action::Shift(target) => format!("shift {}", links::state(target)),
        Action::Reduce(id) => format!("reduce {}", links::production(id, id)),
        Action::Accept => "accept".into(),
        Action::Error => "error".into(),
    }
}

/// Each production links to the author's rule that it came from.
fn write_rewritten(f: &mut Formatter<'_>, table: &ll::Table) -> fmt::Result {
    write!(f, "<section><ol>")?;
    for (id, production) in table.plain.useful_productions() {
        let origin = table.choices[ll::ChoiceId::of(production.rule)].origin;
        let shown = escape(&table.plain.show(id));
        write!(f, r#"<li id="branch-{id}" value="{id}" tabindex="-1">"#)?;
        write!(f, r##"<a href="#rule-{origin}">{shown}</a></li>"##)?;
    }
    write!(f, "</ol></section>")
}
