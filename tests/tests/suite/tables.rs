//! Properties of the textbook tables, over many random grammars.

use fastrand::Rng;
use parsegen_core::Algorithm;
use parsegen_core::explain::Effort;
use parsegen_core::lower::Lowered;
use parsegen_core::tables::ll::{self, Transform};
use parsegen_core::tables::lr::Automaton;
use parsegen_tests::model::Model;
use parsegen_tests::oracle;
use parsegen_tests::read::{lowered, tables};

/// One random grammar.
pub struct Case {
    seed: u64,
    model: Model,
    /// Bison reads it too.
    pub text: String,
    pub lowered: Lowered,
}

impl Case {
    pub fn automaton(&self, algorithm: Algorithm) -> Automaton {
        tables(&self.lowered, algorithm, Effort::Count).automaton
    }

    /// Sentences, and near misses.
    fn inputs(&self, count: usize) -> Vec<String> {
        let mut rng = Rng::with_seed(self.seed);
        (0..count).map(|_| self.model.input(&mut rng)).collect()
    }
}

/// `count`, times `PARSEGEN_EFFORT` if that is set.
pub fn scaled(count: usize) -> usize {
    count * std::env::var("PARSEGEN_EFFORT").map_or(1, |factor| factor.parse().unwrap())
}

/// Random grammars that have no errors, but perhaps conflicts.
pub fn cases(count: usize) -> impl Iterator<Item = Case> {
    let case = |seed| {
        let model = Model::random(seed, false);
        let text = model.bare();
        let lowered = lowered(&text)?;
        Some(Case {
            seed,
            model,
            text,
            lowered,
        })
    };
    (0..).filter_map(case).take(scaled(count))
}

#[test]
fn ielr1_parses_as_lr1_does() {
    let mut split = 0;
    for case in cases(2_000) {
        let Case { text, lowered, .. } = &case;
        let ielr = case.automaton(Algorithm::Ielr1);
        let lr1 = case.automaton(Algorithm::Lr1);
        if ielr.states.len() > case.automaton(Algorithm::Lalr1).states.len() {
            split += 1;
        }
        // Precedence can cut off a canonical state whose conflict IELR(1) has merged into a live one.
        if lr1.resolved.is_empty() {
            assert_eq!(
                ielr.conflicts.is_empty(),
                lr1.conflicts.is_empty(),
                "{text}"
            );
        }
        for input in case.inputs(10) {
            let verdict = |automaton| oracle::lr(&lowered.grammar, automaton, &input);
            assert_eq!(verdict(&ielr), verdict(&lr1), "on {input:?}\n{text}");
        }
    }
    assert!(split > 20, "only {split} grammars had a state split");
}

#[test]
fn rewritten_ll1_parses_as_lalr1_does() {
    let mut compared = 0;
    let mut with_precedence = 0;
    for case in cases(3_000) {
        let Case { text, lowered, .. } = &case;
        let tables = tables(lowered, Algorithm::Ll1, Effort::Count);
        let table = tables.ll.unwrap();
        let lalr = tables.automaton;
        if !table.is_ll1() || !lalr.conflicts.is_empty() {
            continue;
        }
        compared += 1;
        if table.resolved > 0 {
            with_precedence += 1;
        }
        for input in case.inputs(30) {
            let top_down = oracle::ll(&lowered.grammar, &table, &input);
            let bottom_up = oracle::lr(&lowered.grammar, &lalr, &input);
            assert_eq!(top_down, bottom_up, "on {input:?}\n{text}");
        }
    }
    assert!(compared > 500, "only {compared} grammars were LL(1)");
    assert!(
        with_precedence > 100,
        "only {with_precedence} needed precedence"
    );
}

#[test]
fn transform_keeps_the_language_and_leaves_no_left_recursion() {
    const LONGEST: usize = 5;
    for Case { text, lowered, .. } in cases(150) {
        let language = oracle::sentences(&lowered.grammar, LONGEST);
        for (left_recursion, left_factor) in [(true, false), (false, true), (true, true)] {
            let transform = Transform {
                left_recursion,
                left_factor,
            };
            let rewritten = ll::transform(&lowered.grammar, transform).unwrap();
            assert_eq!(oracle::sentences(&rewritten, LONGEST), language, "{text}");
            if left_recursion {
                assert_eq!(ll::left_recursive_rules(&rewritten), [], "{text}");
            }
        }
    }
}
