//! Random grammars with random precedence, against `bison --xml`.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::process::Command;

use parsegen_core::Algorithm;
use parsegen_core::base::ids::Id;
use parsegen_core::explain::Effort;
use parsegen_core::grammar::Grammar;
use parsegen_core::tables::lr::{Action, Automaton, StateId};
use parsegen_tests::read::tables;
use roxmltree::{Document, Node};

use crate::tables::grammars;

fn bison(grammar: &str, kind: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("g.y"), grammar).unwrap();
    let options = [
        &format!("-Dlr.type={kind}"),
        "-Dlr.default-reduction=accepting",
        "-Wnone",
        "--xml=g.xml",
        "g.y",
    ];
    assert!(
        Command::new("bison")
            .args(options)
            .current_dir(&folder)
            .status()
            .unwrap()
            .success(),
        "{grammar}"
    );
    std::fs::read_to_string(folder.path().join("g.xml")).unwrap()
}

fn all<'a>(node: Node<'a, 'a>, tag: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    node.descendants().filter(move |it| it.has_tag_name(tag))
}

/// Walks both automata from their starts, since they number their states differently.
fn compare(grammar: &Grammar, ours: &Automaton, xml: &Document<'_>, context: &str) {
    let states: Vec<_> = all(xml.root(), "state").collect();
    assert_eq!(states.len(), ours.states.len() + 1, "{context}");
    // Bison numbers the useful productions first.
    let numbers: HashMap<_, _> = grammar
        .useful_productions()
        .map(|it| it.0)
        .zip(0..)
        .collect();
    let (mut twins, mut work) = (HashMap::new(), vec![(StateId::new(0), 0)]);
    while let Some((id, number)) = work.pop() {
        if let Some(earlier) = twins.insert(id, number) {
            assert_eq!(earlier, number, "{context}");
            continue;
        }
        let (state, theirs) = (&ours.states[id], states[number]);
        let attribute = |node: Node<'_, '_>, name| node.attribute(name).unwrap().to_owned();
        let targets: BTreeMap<_, usize> = all(theirs, "transition")
            .map(|it| {
                (
                    attribute(it, "symbol"),
                    attribute(it, "state").parse().unwrap(),
                )
            })
            .collect();
        let mut cells: BTreeSet<_> = targets
            .keys()
            .map(|it| (it.clone(), "go".to_owned()))
            .collect();
        cells.extend(all(theirs, "error").map(|it| (attribute(it, "symbol"), "error".into())));
        cells.extend(all(theirs, "reduction").map(|it| {
            (
                attribute(it, "symbol"),
                format!("{} {}", attribute(it, "rule"), attribute(it, "enabled")),
            )
        }));

        let mut own: BTreeSet<_> = state
            .gotos
            .iter()
            .map(|it| (grammar.rules[it.0].name.clone(), "go".to_owned()))
            .collect();
        for token in state.tokens(grammar).iter() {
            own.extend(
                state
                    .actions(grammar, token)
                    .enumerate()
                    .map(|(rank, action)| {
                        let said = match action {
                            Action::Shift(_) | Action::Accept => "go".into(),
                            Action::Error => "error".into(),
                            Action::Reduce(production) => {
                                format!("{} {}", numbers[&production], rank == 0)
                            }
                        };
                        (grammar.tokens[token].name.clone(), said)
                    }),
            );
        }
        assert_eq!(own, cells, "state {id}\n{context}");
        work.extend(
            state
                .transitions()
                .map(|(symbol, to)| (to, targets[grammar.name(symbol)])),
        );
    }
    assert_eq!(
        all(xml.root(), "resolution").count(),
        ours.resolved.len(),
        "{context}"
    );
}

#[test]
#[ignore = "needs Bison"]
fn lalr1_matches_cell_for_cell() {
    for (model, lowered, _) in grammars(300) {
        let ours = tables(&lowered, Algorithm::Lalr1, Effort::Count).automaton;
        compare(
            &lowered.grammar,
            &ours,
            &Document::parse(&bison(&model.bare(), "lalr")).unwrap(),
            &model.bare(),
        );
    }
}

#[test]
#[ignore = "needs Bison"]
fn lr1_matches_cell_for_cell() {
    for (model, lowered, _) in grammars(100) {
        let ours = tables(&lowered, Algorithm::Lr1, Effort::Count).automaton;
        compare(
            &lowered.grammar,
            &ours,
            &Document::parse(&bison(&model.bare(), "canonical-lr")).unwrap(),
            &model.bare(),
        );
    }
}

#[test]
#[ignore = "needs Bison"]
fn ielr1_has_at_most_five_percent_more_states() {
    for (model, lowered, _) in grammars(300) {
        let ours = tables(&lowered, Algorithm::Ielr1, Effort::Count)
            .automaton
            .states
            .len()
            + 1;
        let theirs = bison(&model.bare(), "ielr").matches("<state ").count();
        assert!(
            ours * 100 <= theirs * 105,
            "{ours} against {theirs}\n{}",
            model.bare()
        );
    }
}
