//! One offline HTML page. Rules, states and conflicts are plain HTML; the table, and the long lists
//! of a large automaton, are drawn on demand from data in the page, which keeps it quick to open.

mod conflicts;
mod data;
mod links;
mod railroad;
mod rules;
mod states;

use std::path::Path;

use parsegen_core::grammar::Grammar;
use parsegen_core::pipeline::{Project, Tables};
use parsegen_core::source::FileId;

use crate::render::html::escape;
use crate::render::text::display;

pub fn page(project: &Project, grammar: &Grammar, tables: &Tables) -> String {
    let path = Path::new(&project.sources.files[FileId::ROOT].name);
    let data = data::json(grammar, tables).to_string();
    format!(
        include_str!("page.html"),
        title = escape(&path.file_name().unwrap_or_default().to_string_lossy()),
        summary = escape(&tables.summary()),
        style = include_str!("style.css"),
        conflicts = display(|f| conflicts::write(f, project, grammar, tables)),
        rules = display(|f| rules::write(f, project, grammar, tables)),
        states_title = states::title(tables),
        states = display(|f| states::write(f, grammar, tables)),
        // In a script element only `<` is special, and JSON can do without it.
        data = data.replace('<', r"\u003c"),
        script = include_str!("script.js"),
    )
}
