//! Each rule: its diagram, its productions, its sets, and the states that complete it.

use std::fmt::Write;

use parsegen_core::base::ids::IdVec;
use parsegen_core::grammar::{Grammar, RuleKind, TokenSet};
use parsegen_core::pipeline::{Project, Tables};

use super::{railroad, symbol};
use crate::text::html_escape;
use crate::text::token_names;

const MOST_STATES: usize = 8;

pub fn section(project: &Project, grammar: &Grammar, tables: &Tables) -> String {
    let mut productions = IdVec::filled(Vec::new(), grammar.rules.len());
    grammar
        .productions
        .enumerate()
        .for_each(|(id, it)| productions[it.rule].push(id));
    let mut reduced_in = IdVec::filled(Vec::new(), grammar.productions.len());
    for (id, state) in tables
        .automaton
        .states
        .enumerate()
        .filter(|_| tables.ll.is_none())
    {
        state
            .reductions
            .iter()
            .for_each(|it| reduced_in[it.production].push(id));
    }
    let set = |set: &TokenSet| html_escape(&token_names(grammar, set.iter()).join(" "));
    let mut html = String::new();
    let mut order: Vec<_> = grammar.rules.enumerate().collect();
    order.rotate_left(1);
    for (id, rule) in order {
        let line = project.sources.line(rule.loc);
        _ = writeln!(
            html,
            "<section id=\"rule-{id}\" tabindex=\"-1\"><h3>{} <small class=\"from\">line {line}</small></h3>",
            html_escape(&rule.name)
        );
        if !rule.productions.is_empty() && rule.kind != RuleKind::MidRule {
            _ = writeln!(
                html,
                "<div class=\"scroll\">{}</div>",
                railroad::diagram(grammar, id)
            );
        }
        html += "<ol>";
        for &production in &productions[id] {
            let mut words: Vec<_> = grammar.productions[production]
                .symbols
                .iter()
                .map(|&it| symbol(grammar, it))
                .collect();
            words.extend(words.is_empty().then(|| "%empty".into()));
            let states: Vec<_> = reduced_in[production]
                .iter()
                .take(MOST_STATES)
                .map(|it| format!("<a href=\"#state-{it}\">{it}</a>"))
                .collect();
            let more = if reduced_in[production].len() > MOST_STATES {
                " …"
            } else {
                ""
            };
            words.extend((!states.is_empty()).then(|| {
                format!(
                    "<span class=\"from\">· reduced in {}{more}</span>",
                    states.join(" ")
                )
            }));
            _ = write!(
                html,
                "<li id=\"production-{production}\" value=\"{production}\" tabindex=\"-1\">{}</li>",
                words.join(" ")
            );
        }
        let nullable = if tables.analysis.nullable.contains(id) {
            "yes"
        } else {
            "no"
        };
        let (first, follow) = (
            set(&tables.analysis.first[id]),
            set(&tables.analysis.follow[id]),
        );
        let open = if first.len() + follow.len() < 400 {
            " open"
        } else {
            ""
        };
        _ = writeln!(
            html,
            "</ol><details{open}><summary>Sets</summary><dl><dt>Nullable</dt><dd>{nullable}</dd><dt>FIRST</dt><dd>{first}</dd><dt>FOLLOW</dt><dd>{follow}</dd></dl></details></section>"
        );
    }
    html
}
