//! The automaton's states, or for LL(1) the productions that the table chooses between.

use std::fmt::Write;

use parsegen_core::grammar::{Grammar, Symbol};
use parsegen_core::pipeline::listing::action_groups;
use parsegen_core::tables::ll::Table;
use parsegen_core::tables::lr::{Action, Automaton, State, StateId, predecessors};

use super::symbol;
use crate::text::html_escape;
use crate::text::token_names;

/// Cells that the whole page may spell out. A state with more than its share lists them when opened.
const STATIC_CELLS: usize = 100_000;
const MOST_PREDECESSORS: usize = 6;

fn state_link(state: StateId) -> String {
    format!("<a href=\"#state-{state}\">{state}</a>")
}

pub fn automaton(grammar: &Grammar, automaton: &Automaton) -> String {
    let (predecessors, share) = (
        predecessors(&automaton.states),
        STATIC_CELLS / automaton.states.len(),
    );
    let mut html = String::new();
    for (id, state) in automaton.states.enumerate() {
        let mut from: Vec<_> = predecessors[id]
            .iter()
            .take(MOST_PREDECESSORS)
            .map(|&it| state_link(it))
            .collect();
        from.extend((predecessors[id].len() > MOST_PREDECESSORS).then(|| "…".into()));
        let from = if from.is_empty() {
            "start".into()
        } else {
            format!("from {}", from.join(" "))
        };
        _ = write!(
            html,
            "<section id=\"state-{id}\" tabindex=\"-1\"><h3>State {id} <small class=\"from\">{from}</small></h3><ul>"
        );
        for item in &state.kernel {
            _ = write!(
                html,
                "<li><a href=\"#production-{}\">{}</a></li>",
                item.production,
                html_escape(&item.show(grammar))
            );
        }
        match state.tokens(grammar).len() + state.gotos.len() {
            cells if cells > share => {
                _ = write!(
                    html,
                    "</ul><details data-row=\"{id}\"><summary>{cells} actions</summary></details>"
                )
            }
            _ => _ = write!(html, "</ul><dl>{}</dl>", actions(grammar, state)),
        }
        html += "</section>\n";
    }
    html
}

fn actions(grammar: &Grammar, state: &State) -> String {
    let say = |action: &Action| match *action {
        Action::Shift(to) => format!("shift {}", state_link(to)),
        Action::Reduce(it) => format!("reduce <a href=\"#production-{it}\">{it}</a>"),
        Action::Accept => "accept".into(),
        Action::Error => "error".into(),
    };
    let mut html = String::new();
    for (actions, tokens) in action_groups(grammar, state) {
        let (class, words) = (
            if actions.len() > 1 {
                " class=\"bad\""
            } else {
                ""
            },
            actions.iter().map(say).collect::<Vec<_>>(),
        );
        _ = write!(
            html,
            "<dt{class}>{}</dt><dd>{}</dd>",
            words.join(" or "),
            html_escape(&token_names(grammar, tokens).join(" "))
        );
    }
    for &(rule, to) in &state.gotos {
        _ = write!(
            html,
            "<dt>go to {}</dt><dd>{}</dd>",
            state_link(to),
            symbol(grammar, Symbol::Rule(rule))
        );
    }
    html
}

pub fn rewritten(table: &Table) -> String {
    let item = |(id, it): (_, &parsegen_core::grammar::Production)| {
        let origin = table.choices[parsegen_core::tables::ll::ChoiceId::of(it.rule)].origin;
        format!(
            "<li id=\"branch-{id}\" value=\"{id}\" tabindex=\"-1\"><a href=\"#rule-{origin}\">{}</a></li>",
            html_escape(&table.plain.show(id))
        )
    };
    format!(
        "<section><ol>{}</ol></section>",
        table
            .plain
            .useful_productions()
            .map(item)
            .collect::<String>()
    )
}
