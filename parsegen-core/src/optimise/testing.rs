//! What the tests beside the optimisers share.

use std::ops::Range;

use super::layout::Layout;
use super::pack::Matrix;
use super::{NoOps, Row};
use crate::Algorithm;
use crate::base::ids::Id;
use crate::grammar::analysis::Analysis;
use crate::grammar::{Grammar, TokenId};
use crate::lower::Lowered;
use crate::pipeline::Project;
use crate::source::{File, NoIncludes};
use crate::syntax::Dialect;
use crate::tables::ll::{Step, Table};
use crate::tables::lr::Automaton;

/// A small grammar, and the inputs that the optimisers take.
pub struct Example {
    lowered: Lowered,
    analysis: Analysis,
}

impl Example {
    pub fn new(text: &str) -> Self {
        let file = File::in_memory("test.y", text);
        let (project, lowered) = Project::read(&file, Dialect::Parsegen, &mut NoIncludes);
        let lowered = lowered.unwrap_or_else(|| panic!("{}", project.render(false)));
        let analysis = Analysis::new(&lowered.grammar);
        Self { lowered, analysis }
    }

    pub fn grammar(&self) -> &Grammar {
        &self.lowered.grammar
    }

    pub fn layout(&self) -> Layout {
        Layout::new(self.grammar(), &self.lowered.semantics, &self.analysis)
    }

    /// The no-ops of a caller that wants every reduction.
    pub fn keep_all(&self) -> NoOps {
        NoOps::new(self.grammar().productions.len())
    }

    pub fn lalr(&self) -> Automaton {
        Automaton::new(self.grammar(), &self.analysis, Algorithm::Lalr1).unwrap()
    }

    pub fn ll1(&self) -> Table {
        Table::rewritten(self.grammar(), &self.analysis, &self.lalr()).unwrap()
    }

    /// One line: each cell, and then the default.
    pub fn show_row<V>(&self, row: &Row<TokenId, V>, show: impl Fn(&V) -> String) -> String {
        let mut text = String::new();
        for cell in &row.cells {
            let token = &self.grammar().tokens[cell.column].name;
            text += &format!("{token} {}; ", show(&cell.value).trim_end());
        }
        text + &format!("else {}\n", show(&row.default))
    }

    /// Some rows of a matrix that has a column for each token.
    pub fn show_matrix(&self, matrix: &Matrix, rows: Range<usize>) -> String {
        let mut text = String::new();
        for row in rows {
            text += &format!("state {row}:");
            for (id, token) in self.grammar().tokens.enumerate() {
                text += &format!(" {}={}", token.name, matrix.get(row, id.index()));
            }
            text += "\n";
        }
        text
    }

    pub fn show_step(&self, table: &Table, step: Step) -> String {
        match step {
            Step::Token(token) => self.grammar().tokens[token].name.clone(),
            Step::Choice(choice) => table.name(choice).into(),
            Step::Reduce(production) => format!("#{production}"),
        }
    }
}
