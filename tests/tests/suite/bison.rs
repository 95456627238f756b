//! Random grammars with random precedence, against `bison --xml`.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::process::Command;

use parsegen_core::Algorithm;
use parsegen_core::base::ids::Id;
use parsegen_core::grammar::{Grammar, ProductionId};
use parsegen_core::tables::lr::{Action, State, StateId};
use roxmltree::{Document, Node};

use crate::tables::{Case, cases};

/// Bison shifts `$end` into one more state, where we accept.
const BISONS_EXTRA_STATES: usize = 1;

/// One thing that a state does on one symbol, as both programs can say it.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Entry {
    Transition,
    Error,
    Reduction { number: usize, is_taken: bool },
}

/// A state's entries, each with its symbol's name.
type Row = BTreeSet<(String, Entry)>;

struct BisonState {
    row: Row,
    targets: BTreeMap<String, usize>,
}

struct BisonAutomaton {
    states: Vec<BisonState>,
    resolved: usize,
}

fn run_bison(grammar: &str, lr_type: &str) -> BisonAutomaton {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("g.y"), grammar).unwrap();
    let status = Command::new("bison")
        .arg(format!("-Dlr.type={lr_type}"))
        .args([
            "-Dlr.default-reduction=accepting",
            "-Wnone",
            "--xml=g.xml",
            "g.y",
        ])
        .current_dir(&folder)
        .status();
    assert!(status.unwrap().success(), "{grammar}");
    let xml = std::fs::read_to_string(folder.path().join("g.xml")).unwrap();
    let document = Document::parse(&xml).unwrap();
    BisonAutomaton {
        states: elements(document.root(), "state").map(read_state).collect(),
        resolved: elements(document.root(), "resolution").count(),
    }
}

fn elements<'a>(parent: Node<'a, 'a>, tag: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    parent
        .descendants()
        .filter(move |node| node.has_tag_name(tag))
}

fn read_state(state: Node<'_, '_>) -> BisonState {
    let attribute = |node: Node<'_, '_>, name| node.attribute(name).unwrap().to_owned();
    let mut row = Row::new();
    let mut targets = BTreeMap::new();
    for transition in elements(state, "transition") {
        let symbol = attribute(transition, "symbol");
        targets.insert(
            symbol.clone(),
            attribute(transition, "state").parse().unwrap(),
        );
        row.insert((symbol, Entry::Transition));
    }
    for error in elements(state, "error") {
        row.insert((attribute(error, "symbol"), Entry::Error));
    }
    for reduction in elements(state, "reduction") {
        // The extra state's rule is "accept".
        if let Ok(number) = attribute(reduction, "rule").parse() {
            let is_taken = attribute(reduction, "enabled") == "true";
            row.insert((
                attribute(reduction, "symbol"),
                Entry::Reduction { number, is_taken },
            ));
        }
    }
    BisonState { row, targets }
}

fn our_row(grammar: &Grammar, state: &State) -> Row {
    let mut row = Row::new();
    for &(rule, _) in &state.gotos {
        row.insert((grammar.rules[rule].name.clone(), Entry::Transition));
    }
    for token in state.tokens(grammar).iter() {
        for (rank, action) in state.actions(grammar, token).enumerate() {
            let entry = match action {
                Action::Shift(_) | Action::Accept => Entry::Transition,
                Action::Error => Entry::Error,
                Action::Reduce(production) => Entry::Reduction {
                    number: bisons_number(grammar, production),
                    is_taken: rank == 0,
                },
            };
            row.insert((grammar.tokens[token].name.clone(), entry));
        }
    }
    row
}

/// Bison numbers the useful productions first.
fn bisons_number(grammar: &Grammar, production: ProductionId) -> usize {
    let mut useful = grammar.useful_productions();
    useful.position(|(id, _)| id == production).unwrap()
}

/// Walks both automata from their starts, since they number their states differently.
fn assert_same_automaton(case: &Case, algorithm: Algorithm, lr_type: &str) {
    let Case { text, lowered, .. } = case;
    let grammar = &lowered.grammar;
    let ours = case.automaton(algorithm);
    let theirs = run_bison(text, lr_type);
    assert_eq!(
        ours.states.len() + BISONS_EXTRA_STATES,
        theirs.states.len(),
        "{text}"
    );
    assert_eq!(ours.resolved.len(), theirs.resolved, "{text}");

    let mut twins = HashMap::new();
    let mut work = vec![(StateId::new(0), 0)];
    while let Some((id, twin)) = work.pop() {
        if let Some(earlier_twin) = twins.insert(id, twin) {
            assert_eq!(earlier_twin, twin, "state {id}\n{text}");
            continue;
        }
        let BisonState { row, targets } = &theirs.states[twin];
        assert_eq!(
            &our_row(grammar, &ours.states[id]),
            row,
            "state {id}\n{text}"
        );
        for (symbol, to) in ours.states[id].transitions() {
            work.push((to, targets[grammar.name(symbol)]));
        }
    }
}

#[test]
#[ignore = "needs Bison"]
fn lalr1_matches_cell_for_cell() {
    for case in cases(300) {
        assert_same_automaton(&case, Algorithm::Lalr1, "lalr");
    }
}

#[test]
#[ignore = "needs Bison"]
fn lr1_matches_cell_for_cell() {
    for case in cases(100) {
        assert_same_automaton(&case, Algorithm::Lr1, "canonical-lr");
    }
}

#[test]
#[ignore = "needs Bison"]
fn ielr1_has_at_most_five_percent_more_states() {
    for case in cases(300) {
        let ours = case.automaton(Algorithm::Ielr1).states.len() + BISONS_EXTRA_STATES;
        let theirs = run_bison(&case.text, "ielr").states.len();
        assert!(
            ours * 100 <= theirs * 105,
            "{ours} against {theirs}\n{}",
            case.text
        );
    }
}
