//! Properties of the textbook tables, over many random grammars.

use std::collections::HashSet;

use fastrand::Rng;
use parsegen_core::Algorithm;
use parsegen_core::base::ids::Id;
use parsegen_core::explain::{Effort, Example, Place};
use parsegen_core::grammar::{Grammar, TokenId};
use parsegen_core::lower::Lowered;
use parsegen_core::syntax::Dialect;
use parsegen_core::tables::ll::{self, Transform};
use parsegen_core::tables::lr::{Action, Automaton, StateId};
use parsegen_tests::model::Model;
use parsegen_tests::oracle::{self, Verdict};
use parsegen_tests::read::{lowered, read, tables};

pub fn grammars(count: usize) -> impl Iterator<Item = (Model, Lowered, Rng)> {
    let count = count * std::env::var("PARSEGEN_EFFORT").map_or(1, |it| it.parse().unwrap());
    let read = |seed| {
        Some((
            Model::random(seed, false),
            lowered(&Model::random(seed, false).bare())?,
            Rng::with_seed(seed),
        ))
    };
    (0..).filter_map(read).take(count)
}

#[test]
fn ielr1_parses_as_lr1_does() {
    let mut split = 0;
    for (model, lowered, mut rng) in grammars(2_000) {
        let [lalr, ielr, lr1] = [Algorithm::Lalr1, Algorithm::Ielr1, Algorithm::Lr1]
            .map(|it| tables(&lowered, it, Effort::Count).automaton);
        // Precedence can cut off a canonical state whose conflict IELR(1) has merged into a live one.
        assert!(
            ielr.conflicts.is_empty() == lr1.conflicts.is_empty() || !lr1.resolved.is_empty(),
            "{}",
            model.bare()
        );
        split += usize::from(ielr.states.len() > lalr.states.len());
        for input in (0..10).map(|_| model.input(&mut rng)) {
            let verdicts = [&ielr, &lr1].map(|it| oracle::lr(&lowered.grammar, it, &input));
            assert!(
                verdicts[0] == verdicts[1] || verdicts[0] == Verdict::Endless,
                "{verdicts:?} on {input:?}\n{}",
                model.bare()
            );
        }
    }
    assert!(split > 20, "{split}");
}

#[test]
fn rewritten_ll1_parses_as_lalr1_does() {
    let (mut both, mut by_precedence) = (0, 0);
    for (model, lowered, mut rng) in grammars(3_000) {
        let tables = tables(&lowered, Algorithm::Ll1, Effort::Count);
        let Some(table) = tables
            .ll
            .filter(|it| it.is_ll1() && tables.automaton.conflicts.is_empty())
        else {
            continue;
        };
        both += 1;
        by_precedence += usize::from(table.resolved > 0);
        for input in (0..30).map(|_| model.input(&mut rng)) {
            let expected = oracle::lr(&lowered.grammar, &tables.automaton, &input);
            assert_eq!(
                oracle::ll(&lowered.grammar, &table, &input),
                expected,
                "{input:?}\n{}",
                model.bare()
            );
        }
    }
    assert!(both > 500 && by_precedence > 100, "{both} {by_precedence}");
}

#[test]
fn transform_keeps_the_language_and_leaves_no_left_recursion() {
    for (model, lowered, _) in grammars(150) {
        let language = oracle::sentences(&lowered.grammar, 5);
        for (left_recursion, left_factor) in [(true, false), (false, true), (true, true)] {
            let rewritten = ll::transform(
                &lowered.grammar,
                Transform {
                    left_recursion,
                    left_factor,
                },
            )
            .unwrap();
            assert_eq!(
                oracle::sentences(&rewritten, 5),
                language,
                "{}",
                model.bare()
            );
            assert!(
                !left_recursion || ll::left_recursive_rules(&rewritten).is_empty(),
                "{}",
                model.bare()
            );
        }
    }
}

/// How many of the conflict's actions lead the automaton, taking every action of every cell, to accept the example.
fn ways_through(
    grammar: &Grammar,
    automaton: &Automaton,
    conflict: (StateId, TokenId),
    example: &Example,
) -> usize {
    let (mut work, mut seen, mut ways) = (
        vec![(vec![StateId::new(0)], 0, None)],
        HashSet::new(),
        HashSet::new(),
    );
    while let Some((stack, at, way)) = work.pop() {
        let (top, token) = (
            stack[stack.len() - 1],
            example.tokens.get(at).copied().unwrap_or(TokenId::END),
        );
        if stack.len() > 3 * example.tokens.len() + 12 || !seen.insert((stack.clone(), at, way)) {
            continue;
        }
        for action in automaton.states[top]
            .actions(grammar, token)
            .take_while(|&it| it != Action::Error)
        {
            let here = (way.is_none() && (top, token) == conflict && at == example.position)
                .then_some(Some(action));
            for way in [way].into_iter().chain(here) {
                let mut stack = stack.clone();
                match action {
                    Action::Shift(to) => stack.push(to),
                    Action::Reduce(production) => {
                        oracle::reduce(grammar, automaton, &mut stack, production)
                    }
                    _ => ways.extend(way),
                }
                work.push((
                    stack,
                    at + usize::from(matches!(action, Action::Shift(_))),
                    way,
                ));
            }
        }
    }
    ways.len()
}

/// Replays every example, and tells how many conflicts have none and how many are proven ambiguous.
fn replay_examples(lowered: &Lowered, context: &str) -> (usize, usize) {
    let (tables, mut counts) = (
        tables(lowered, Algorithm::Lalr1, Effort::Everything),
        (0, 0),
    );
    for conflict in &tables.conflicts {
        let (Place::State(state), Some(evidence)) = (conflict.place, &conflict.evidence) else {
            panic!("{conflict:?}")
        };
        for example in evidence.derivations.iter().flatten().map(|it| &it.example) {
            let ways = ways_through(
                &lowered.grammar,
                &tables.automaton,
                (state, conflict.token),
                example,
            );
            assert!(
                ways > usize::from(evidence.ambiguous),
                "{} in state {state}\n{context}",
                example.show(&lowered.grammar)
            );
        }
        counts.0 += usize::from(evidence.derivations.iter().all(Option::is_none));
        counts.1 += usize::from(evidence.ambiguous);
    }
    counts
}

#[test]
fn examples_reach_their_conflicts_and_ambiguous_ones_have_two_parses() {
    let few_conflicts = |it: &(_, Lowered, _)| {
        (1..4).contains(
            &tables(&it.1, Algorithm::Lalr1, Effort::Count)
                .conflicts
                .len(),
        )
    };
    let counts = grammars(400)
        .filter(few_conflicts)
        .map(|(model, lowered, _)| replay_examples(&lowered, &model.bare()));
    let (missing, ambiguous) = counts.fold((0, 0), |sum, it| (sum.0 + it.0, sum.1 + it.1));
    // Precedence can leave a conflict that no input reaches.
    assert!(
        ambiguous > 80 && missing * 20 < ambiguous,
        "{missing} {ambiguous}"
    );
}

#[test]
#[ignore = "needs a folder of real yacc grammars, named by PARSEGEN_CORPUS"]
fn every_conflict_of_real_grammars_has_an_example() {
    for path in std::fs::read_dir(std::env::var("PARSEGEN_CORPUS").unwrap())
        .unwrap()
        .map(|it| it.unwrap().path())
    {
        let lowered = read(std::fs::read(&path).unwrap(), Dialect::Bison)
            .1
            .unwrap();
        assert_eq!(
            replay_examples(&lowered, &path.display().to_string()).0,
            0,
            "{}",
            path.display()
        );
    }
}
