//! The textbook parse table, as text, as JSON and as a graph.

mod columns;
pub(crate) mod ll;
mod lr;

use std::fmt::Display;

use parsegen_core::grammar::Grammar;
use parsegen_core::pipeline::{Tables, listing};

use super::productions;
use crate::render::json::Object;
use crate::render::text::display;

pub fn text(grammar: &Grammar, tables: &Tables) -> impl Display {
    display(move |f| {
        let productions = listing::productions(numbered_grammar(grammar, tables));
        writeln!(f, "{}\n\nProductions\n\n{productions}", tables.summary())?;
        match &tables.ll {
            Some(table) => ll::write_text(f, table),
            None => lr::write_text(f, grammar, &tables.automaton),
        }
    })
}

pub fn json<'a>(grammar: &'a Grammar, tables: &'a Tables) -> Object<'a> {
    let mut object = Object::new();
    object.insert("algorithm", tables.algorithm.name());
    object.insert(
        "productions",
        productions::json(numbered_grammar(grammar, tables)),
    );
    match &tables.ll {
        Some(table) => object.insert("table", ll::json(table)),
        None => {
            let states = display(|f| lr::write_json(f, grammar, &tables.automaton));
            object.insert_streamed("states", states);
        }
    }
    object
}

pub fn dot(grammar: &Grammar, tables: &Tables) -> impl Display {
    display(move |f| match &tables.ll {
        Some(table) => ll::write_dot(f, table),
        None => lr::write_dot(f, grammar, &tables.automaton),
    })
}

/// The grammar whose production numbers the table uses: under LL(1), the rewritten one.
fn numbered_grammar<'a>(written: &'a Grammar, tables: &'a Tables) -> &'a Grammar {
    tables.ll.as_ref().map_or(written, |table| &table.plain)
}

#[cfg(test)]
mod tests {
    use parsegen_core::Algorithm;

    use super::*;
    use crate::testing::Fixture;

    #[test]
    fn a_predict_table_shows_a_conflict_as_two_productions_in_a_cell() {
        let mut fixture = Fixture::new("%%\ns : a 'x' ; a : 'x' 'y' | %empty ;");
        let tables = fixture.tables(Algorithm::Ll1);
        let listing = text(&fixture.lowered.grammar, &tables).to_string();
        let (_, grid) = listing.split_once("Predict table\n\n").unwrap();
        insta::assert_snapshot!(grid, @r"
        rule  'x'  'y'  $end
        ────  ───  ───  ────
        s     1
        a     2/3
        ");
    }

    #[test]
    fn a_graph_has_a_node_a_state_and_dashes_its_gotos() {
        let mut fixture = Fixture::new("%%\ns : 'x' ;");
        let tables = fixture.tables(Algorithm::Lalr1);
        insta::assert_snapshot!(dot(&fixture.lowered.grammar, &tables), @r#"
        digraph automaton {
          rankdir=LR;
          node [shape=box, fontname=monospace];
          edge [fontname=monospace];
          0 [label="State 0\n$accept: • s\l"];
          0 -> 1 [label="'x'"];
          0 -> 2 [label="s", style=dashed];
          1 [label="State 1\ns: 'x' •\l"];
          2 [label="State 2\n$accept: s •\l"];
        }
        "#);
    }
}
