//! One offline HTML page. Rules, states and conflicts are plain HTML; the table, and the long lists
//! of a large automaton, are drawn on demand from data in the page, which keeps it quick to open.

mod conflicts;
mod data;
mod railroad;
mod rules;
mod states;

use parsegen_core::grammar::{Grammar, Symbol};
use parsegen_core::pipeline::{Project, Tables};
use parsegen_core::source::FileId;

use crate::text::html_escape;

pub fn page(project: &Project, grammar: &Grammar, tables: &Tables) -> String {
    let path = std::path::Path::new(&project.sources.files[FileId::ROOT].name);
    let title = html_escape(&path.file_name().unwrap_or_default().to_string_lossy());
    let (states_title, states) = match &tables.ll {
        Some(table) => ("Rewritten grammar", states::rewritten(table)),
        None => ("States", states::automaton(grammar, &tables.automaton)),
    };
    // In a script element only `<` is special, and JSON can do without it.
    let data = data::table(grammar, tables)
        .to_string()
        .replace('<', "\\u003c");
    format!(
        include_str!("page.html"),
        title = title,
        summary = html_escape(&tables.summary()),
        style = include_str!("style.css"),
        conflicts = conflicts::section(project, grammar, tables),
        rules = rules::section(project, grammar, tables),
        states_title = states_title,
        states = states,
        data = data,
        script = include_str!("script.js"),
    )
}

/// A rule's name links to it.
fn symbol(grammar: &Grammar, symbol: Symbol) -> String {
    let name = html_escape(grammar.name(symbol));
    match symbol {
        Symbol::Token(_) => name,
        Symbol::Rule(rule) => format!("<a href=\"#rule-{rule}\">{name}</a>"),
    }
}
