//! A conflict's examples are real: each leads the parser to the conflict, and on to the end.

use std::collections::HashSet;

use parsegen_core::Algorithm;
use parsegen_core::base::ids::Id;
use parsegen_core::explain::{Effort, Example, Place};
use parsegen_core::grammar::{Grammar, TokenId};
use parsegen_core::lower::Lowered;
use parsegen_core::syntax::Dialect;
use parsegen_core::tables::lr::{Action, Automaton, StateId};
use parsegen_tests::oracle;
use parsegen_tests::read::{read, tables};

use crate::tables::cases;

/// One way through an example, for a parser that tries every action of every cell.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Run {
    stack: Vec<StateId>,
    position: usize,
    /// What it did at the conflict, once it has been there.
    choice: Option<Action>,
}

/// The actions that can be taken in `state`, at the example's point, on a way to accepting it.
fn successful_choices(
    grammar: &Grammar,
    automaton: &Automaton,
    state: StateId,
    example: &Example,
) -> HashSet<Action> {
    // Empty rules could grow the stack for ever.
    let deepest = 3 * example.tokens.len() + 12;
    let mut work = vec![Run {
        stack: vec![StateId::new(0)],
        position: 0,
        choice: None,
    }];
    let mut seen = HashSet::new();
    let mut successful = HashSet::new();
    while let Some(run) = work.pop() {
        if run.stack.len() > deepest || !seen.insert(run.clone()) {
            continue;
        }
        let top = *run.stack.last().unwrap();
        let is_at_conflict = top == state && run.position == example.position;
        for action in automaton.states[top].actions(grammar, token_at(example, run.position)) {
            let mut next = run.clone();
            match action {
                Action::Shift(to) => {
                    next.stack.push(to);
                    next.position += 1;
                }
                Action::Reduce(production) => {
                    oracle::reduce(grammar, automaton, &mut next.stack, production)
                }
                Action::Accept if is_at_conflict => successful.extend(run.choice.or(Some(action))),
                Action::Accept => successful.extend(run.choice),
                // It overrides the rest of its cell.
                Action::Error => break,
            }
            // The state may come up again before the token is read, so either visit may be the one meant.
            if is_at_conflict && run.choice.is_none() {
                work.push(Run {
                    choice: Some(action),
                    ..next.clone()
                });
            }
            work.push(next);
        }
    }
    successful
}

fn token_at(example: &Example, position: usize) -> TokenId {
    example
        .tokens
        .get(position)
        .copied()
        .unwrap_or(TokenId::END)
}

#[derive(Default)]
struct Counts {
    without_example: usize,
    ambiguous: usize,
}

impl Counts {
    fn replay_examples(&mut self, lowered: &Lowered, context: &str) {
        let grammar = &lowered.grammar;
        let tables = tables(lowered, Algorithm::Lalr1, Effort::Everything);
        for conflict in &tables.conflicts {
            let (Place::State(state), Some(evidence)) = (conflict.place, &conflict.evidence) else {
                panic!("{conflict:?}")
            };
            for derivation in evidence.derivations.iter().flatten() {
                let example = &derivation.example;
                let context = format!("{} in state {state}\n{context}", example.show(grammar));
                assert_eq!(
                    token_at(example, example.position),
                    conflict.token,
                    "{context}"
                );
                let choices = successful_choices(grammar, &tables.automaton, state, example);
                let needed = if evidence.ambiguous { 2 } else { 1 };
                assert!(choices.len() >= needed, "{context}");
            }
            if evidence.ambiguous {
                self.ambiguous += 1;
            } else if evidence.derivations.iter().all(Option::is_none) {
                self.without_example += 1;
            }
        }
    }
}

#[test]
fn examples_reach_their_conflicts_and_ambiguous_ones_have_two_parses() {
    let mut counts = Counts::default();
    for case in cases(400) {
        if case.automaton(Algorithm::Lalr1).conflicts.len() < 4 {
            counts.replay_examples(&case.lowered, &case.text);
        }
    }
    let Counts {
        without_example,
        ambiguous,
    } = counts;
    assert!(ambiguous > 80, "only {ambiguous} were proven ambiguous");
    // Precedence can leave a conflict that no input reaches.
    assert!(
        without_example * 20 < ambiguous,
        "{without_example} had no example"
    );
}

#[test]
#[ignore = "needs a folder of real yacc grammars, named by PARSEGEN_CORPUS"]
fn every_conflict_of_real_grammars_has_an_example() {
    for entry in std::fs::read_dir(std::env::var("PARSEGEN_CORPUS").unwrap()).unwrap() {
        let path = entry.unwrap().path();
        let name = path.display().to_string();
        let (_, lowered) = read(std::fs::read(&path).unwrap(), Dialect::Bison);
        let mut counts = Counts::default();
        counts.replay_examples(&lowered.unwrap(), &name);
        assert_eq!(counts.without_example, 0, "{name}");
    }
}
