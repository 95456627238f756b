//! The interpreters and the compiled parsers, on sampled and mutated sentences.

use fastrand::Rng;
use parsegen_runtime::{ErrorKind, ParseError};
use parsegen_tests::model::Model;
use serde_json::Value;

use crate::{Grammar, names};

/// Where the input was refused, and what was expected there.
fn refusal(report: &Value) -> Option<(u64, Vec<&str>)> {
    let error = report["errors"].get(0)?;
    Some((error["offset"].as_u64().unwrap(), names(&error["expected"])))
}

fn agree_with<T, E>(
    path: &str,
    algorithms: &[&str],
    compiled: fn(&str) -> Result<T, ParseError<E>>,
) {
    let (grammar, mut rng) = (Grammar::from_checkout(path), Rng::with_seed(1));
    let mut counts = [0, 0];
    for (index, sentence) in grammar
        .text("sample --count 60 --max-tokens 14", &[])
        .lines()
        .enumerate()
    {
        let mut letters: Vec<_> = sentence.chars().collect();
        if index % 2 == 1
            && let Some(at) = rng.choice(0..letters.len())
        {
            letters.splice(
                at..at + rng.usize(..2),
                rng.choice(*b"(;\"{}/* a1").map(char::from),
            );
        }
        let input: String = letters.into_iter().collect();
        let error = match compiled(&input) {
            // The interpreters run no actions.
            Err(error) if matches!(error.kind(), ErrorKind::User | ErrorKind::InvalidValue) => {
                continue;
            }
            result => result.err(),
        };
        assert!(index % 2 == 1 || error.is_none(), "{input:?}");
        counts[usize::from(error.is_some())] += 1;
        for algorithm in algorithms {
            let report = grammar.json("parse", &["--algorithm", algorithm, "--text", &input]);
            let found =
                refusal(&report).map(|(offset, expected)| (offset as usize, expected.len()));
            assert_eq!(
                found,
                error
                    .as_ref()
                    .map(|it| (it.span().start, it.expected().len())),
                "{algorithm} on {input:?}"
            );
        }
    }
    assert!(counts.iter().all(|&it| it > 8), "{counts:?}");
}

#[test]
fn operators() {
    agree_with(
        "examples/calc/src/calc.y",
        &["lalr1", "ll1", "earley"],
        parsegen_tests::calc::parse,
    );
}

#[test]
fn modes_case_and_soft_keywords() {
    agree_with(
        "tests/grammars/lexing.y",
        &["lalr1", "ll1", "earley"],
        parsegen_tests::lexing::parse,
    );
}

#[test]
fn random_grammars_without_conflicts() {
    let (mut rng, mut compared) = (Rng::with_seed(2), 0);
    for seed in 0..150 {
        let model = Model {
            levels: Vec::new(),
            ..Model::random(seed, false)
        };
        let grammar = Grammar::new(model.bare());
        if !grammar
            .run("check --algorithm lr1 --no-explain", &[])
            .status
            .success()
        {
            continue;
        }
        let has_left_recursion = grammar.json("classify", &[])["reasons"]["ll1"]
            .to_string()
            .contains("left-recursive");
        for input in (0..4).map(|_| model.input(&mut rng)) {
            let parse =
                |algorithm| grammar.json("parse", &["--algorithm", algorithm, "--text", &input]);
            let expected = parse("lr1");
            for report in ["earley", "backtrack"][..2 - usize::from(has_left_recursion)]
                .iter()
                .map(|it| parse(it))
            {
                assert_eq!(
                    (refusal(&report), &report["tree"]),
                    (refusal(&expected), &expected["tree"]),
                    "{input:?}\n{}",
                    model.bare()
                );
                assert_ne!(report["ambiguous"], true);
                compared += 1;
            }
        }
    }
    assert!(compared > 200, "{compared}");
}
