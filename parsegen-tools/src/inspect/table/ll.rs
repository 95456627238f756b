//! An LL(1) predict table.

use std::fmt::{self, Formatter};

use parsegen_core::pipeline::listing;
use parsegen_core::tables::ll::{BranchId, Cell, Choice, ChoiceId, Table};
use serde_json::{Value, json};

use super::columns::{MOST_COLUMNS, token_columns};
use crate::render::text::{Grid, token_names};
use crate::render::{dot, json};

/// The rules that a parse can reach. The first, `$accept`, is left out.
pub fn rows(table: &Table) -> impl Iterator<Item = (ChoiceId, &Choice)> {
    let choices = table.choices.enumerate().skip(1);
    choices.filter(|(_, choice)| !choice.branches.is_empty())
}

/// The cells of a row in which `branch` is taken, or is a rival.
pub fn cells_predicting(choice: &Choice, branch: BranchId) -> impl Iterator<Item = &Cell> {
    let cells = choice.cells.iter();
    cells.filter(move |cell| claimants(cell).any(|claimant| claimant == branch))
}

/// The branch taken, and then its rivals.
fn claimants(cell: &Cell) -> impl Iterator<Item = BranchId> {
    cell.taken.iter().chain(&cell.rivals).copied()
}

pub(super) fn write_text(f: &mut Formatter<'_>, table: &Table) -> fmt::Result {
    let tokens = token_columns(&table.plain);
    if tokens.len() > MOST_COLUMNS {
        return write!(f, "Predictions\n\n{}", listing::predictions(table));
    }
    let mut header = vec!["rule"];
    header.extend(token_names(&table.plain, tokens.clone()));
    let mut grid = Grid::new(&header);
    for (id, _) in rows(table) {
        let mut row = vec![table.name(id).to_owned()];
        row.extend(tokens.iter().map(|&token| cell_text(table.cell(id, token))));
        grid.rows.push(row);
    }
    write!(f, "Predict table\n\n{grid}")
}

fn cell_text(cell: Option<&Cell>) -> String {
    match cell {
        None => String::new(),
        Some(Cell { taken: None, .. }) => "err".into(),
        Some(cell) => {
            let numbers: Vec<_> = claimants(cell).map(|branch| branch.to_string()).collect();
            numbers.join("/")
        }
    }
}

pub(super) fn json(table: &Table) -> Value {
    let mut object = json!({});
    for (id, choice) in rows(table) {
        let mut row = json!({});
        for cell in choice.cells.iter().filter(|cell| cell.taken.is_some()) {
            row[&table.plain.tokens[cell.token].name] = json::numbers(claimants(cell));
        }
        object[table.name(id)] = row;
    }
    object
}

/// Each rule points to its productions, by the tokens that choose them. Conflicts are red.
pub(super) fn write_dot(f: &mut Formatter<'_>, table: &Table) -> fmt::Result {
    writeln!(f, "digraph predictions {{")?;
    writeln!(f, "  rankdir=LR;")?;
    writeln!(f, "  node [fontname=monospace];")?;
    writeln!(f, "  edge [fontname=monospace];")?;
    for (id, choice) in rows(table) {
        writeln!(f, r#"  r{id} [label="{}"];"#, dot::escape(table.name(id)))?;
        for &branch in &choice.branches {
            let production = dot::escape(&table.plain.show(branch.production()));
            writeln!(f, r#"  p{branch} [shape=box, label="{production}"];"#)?;

            let cells = || cells_predicting(choice, branch);
            let tokens = token_names(&table.plain, cells().map(|cell| cell.token));
            let tokens = dot::escape(&tokens.join(" "));
            let has_conflict = cells().any(|cell| !cell.rivals.is_empty());
            let colour = if has_conflict { ", color=red" } else { "" };
            writeln!(f, r#"  r{id} -> p{branch} [label="{tokens}"{colour}];"#)?;
        }
    }
    writeln!(f, "}}")
}
