//! Drafts and tables as text, for the tests beside each pass.

use super::branch::{Branch, BranchId, ChoiceId, Step};
use super::draft::Draft;
use super::plain::Plain;
use super::table::Table;
use crate::Algorithm;
use crate::base::graph::reachable;
use crate::grammar::analysis::Analysis;
use crate::grammar::testing::grammar;
use crate::grammar::{Grammar, RuleId};
use crate::tables::lr::Automaton;

pub fn rewritten(text: &str) -> Table {
    let grammar = grammar(text);
    let analysis = Analysis::new(&grammar);
    let lalr = Automaton::new(&grammar, &analysis, Algorithm::Lalr1).unwrap();
    Table::rewritten(&grammar, &analysis, &lalr).unwrap()
}

/// A line for each choice that is still in use. `#1` is the marker of production 1.
pub fn show_draft(draft: &Draft<'_>) -> String {
    let plain = Plain::new(draft).grammar;
    let name = |choice: ChoiceId| plain.rules[choice.rule()].name.clone();
    let step = |&step: &Step| match step {
        Step::Token(token) => draft.grammar.tokens[token].name.clone(),
        Step::Choice(choice) => name(choice),
        Step::Reduce(production) => format!("#{production}"),
    };
    let branch = |branch: &Branch| match &branch.steps[..] {
        [] => "%empty".to_owned(),
        steps => steps.iter().map(step).collect::<Vec<_>>().join(" "),
    };
    let used = reachable(&draft.uses(), [ChoiceId::of(RuleId::ACCEPT)]);
    let mut text = String::new();
    for id in draft.all_but_accept().filter(|&id| used.contains(id)) {
        let choice = &draft.choices[id];
        let branches: Vec<_> = choice.branches.iter().map(branch).collect();
        text += &format!("{} : {}", name(id), branches.join(" | "));
        for production in &choice.reduced_after {
            text += &format!("  (before #{production})");
        }
        text += "\n";
    }
    text
}

pub fn show_grammar(grammar: &Grammar) -> String {
    let productions = grammar.useful_productions();
    productions
        .map(|(id, _)| format!("{id} {}\n", grammar.show(id)))
        .collect()
}

/// A line for each cell of the choice with this name.
pub fn show_row(table: &Table, name: &str) -> String {
    let choice = table
        .choices
        .ids()
        .find(|&choice| table.name(choice) == name)
        .unwrap();
    let branch = |branch: BranchId| table.plain.show(branch.production());
    let mut text = String::new();
    for cell in &table.choices[choice].cells {
        let token = &table.plain.tokens[cell.token].name;
        text += &format!("{token}  {}", cell.taken.map_or("error".to_owned(), branch));
        for &rival in &cell.rivals {
            text += &format!("  (not {})", branch(rival));
        }
        text += "\n";
    }
    text
}
