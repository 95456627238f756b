//! What is said of a grammar's conflicts, for the tests beside each pass.

use crate::diagnostic::{Footer, apply_edits};
use crate::grammar::testing::{lines, read};
use crate::pipeline::Request;

/// Each message with its help, and the grammar on one line as each fix would leave it.
pub fn advice(text: &str) -> String {
    let (mut project, lowered) = read(text);
    project.diagnostics.clear();
    project.tables(&lowered, Request::default());
    let mut shown = Vec::new();
    for diagnostic in &project.diagnostics {
        shown.push(diagnostic.message.clone());
        for footer in &diagnostic.footers {
            if let Footer::Help(help) = footer {
                shown.push(format!("help: {help}"));
            }
        }
        for fix in &diagnostic.fixes {
            shown.push(format!(
                "fix: {}",
                apply_edits(text, &fix.edits).replace('\n', " ")
            ));
        }
    }
    lines(shown)
}
