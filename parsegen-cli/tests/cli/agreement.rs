//! The interpreters and the compiled parsers, on sampled and mutated sentences.

use fastrand::Rng;
use parsegen_runtime::{ErrorKind, ParseError};
use parsegen_tests::model::Model;
use serde_json::Value;

use crate::harness::{Grammar, names};

#[derive(Debug, PartialEq)]
struct Refusal {
    offset: usize,
    /// As a compiled parser calls them, sorted.
    expected: Vec<String>,
}

/// Each token's name in JSON, with the alias that a compiled parser has for it.
type Aliases<'a> = &'a [(&'a str, &'a str)];

impl Refusal {
    fn new<'a>(offset: usize, expected: impl Iterator<Item = &'a str>) -> Self {
        let mut expected: Vec<_> = expected.map(String::from).collect();
        expected.sort();
        Self { offset, expected }
    }

    fn of_compiled<E>(error: &ParseError<E>) -> Self {
        Self::new(error.span().start, error.expected().iter().copied())
    }

    fn of_interpreted(report: &Value, aliases: Aliases<'_>) -> Option<Self> {
        let error = report["errors"].get(0)?;
        let offset = error["offset"].as_u64().unwrap() as usize;
        let expected = names(&error["expected"]).into_iter();
        Some(Self::new(
            offset,
            expected.map(|name| compiled_name(name, aliases)),
        ))
    }
}

fn compiled_name<'a>(name: &'a str, aliases: Aliases<'a>) -> &'a str {
    if name == "$end" {
        return "end of input";
    }
    if let Some(quoted) = name.strip_prefix('\'') {
        return quoted.strip_suffix('\'').unwrap();
    }
    let alias = aliases.iter().find(|&&(token, _)| token == name);
    alias.map_or(name, |&(_, alias)| alias)
}

/// Inserts or replaces one character.
fn mutate(rng: &mut Rng, sentence: &str) -> String {
    let mut characters: Vec<_> = sentence.chars().collect();
    if let Some(at) = rng.choice(0..characters.len()) {
        let replaced = at..at + rng.usize(..2);
        characters.splice(replaced, rng.choice(*b"(;\"{}/* a1").map(char::from));
    }
    characters.into_iter().collect()
}

fn agree_with<T, E>(
    path: &str,
    aliases: Aliases<'_>,
    compiled: fn(&str) -> Result<T, ParseError<E>>,
) {
    let grammar = Grammar::from_checkout(path);
    let mut rng = Rng::with_seed(1);
    let mut accepted = 0;
    let mut refused = 0;
    let sentences = grammar.text("sample --count 60 --max-tokens 14", &[]);
    for (index, sentence) in sentences.lines().enumerate() {
        let is_mutated = index % 2 == 1;
        let input = if is_mutated {
            mutate(&mut rng, sentence)
        } else {
            sentence.into()
        };
        let expected = match compiled(&input) {
            Ok(_) => {
                accepted += 1;
                None
            }
            // The interpreters run no actions.
            Err(error) if matches!(error.kind(), ErrorKind::User | ErrorKind::InvalidValue) => {
                continue;
            }
            Err(error) => {
                assert!(is_mutated, "the sample {input:?} is refused");
                refused += 1;
                Some(Refusal::of_compiled(&error))
            }
        };
        for algorithm in ["lalr1", "ll1", "earley"] {
            let report = grammar.json("parse", &["--algorithm", algorithm, "--text", &input]);
            let found = Refusal::of_interpreted(&report, aliases);
            assert_eq!(found, expected, "{algorithm} on {input:?}");
        }
    }
    assert!(accepted > 8 && refused > 8, "{accepted} and {refused}");
}

#[test]
fn operators() {
    let aliases = [("NUM", "number")];
    agree_with(
        "examples/calc/src/calc.y",
        &aliases,
        parsegen_tests::calc::parse,
    );
}

#[test]
fn modes_case_and_soft_keywords() {
    let aliases = [("NAME", "name"), ("SELECT", "select")];
    agree_with(
        "tests/grammars/lexing.y",
        &aliases,
        parsegen_tests::lexing::parse,
    );
}

#[test]
fn random_grammars_without_conflicts() {
    let mut rng = Rng::with_seed(2);
    let mut compared = 0;
    for seed in 0..150 {
        let model = Model {
            levels: Vec::new(),
            ..Model::random(seed, false)
        };
        let source = model.bare();
        let grammar = Grammar::new(&source);
        if grammar.status("check --algorithm lr1 --no-explain", &[]) != 0 {
            continue;
        }
        let why_not_ll1 = grammar.json("classify", &[])["reasons"]["ll1"].to_string();
        let mut algorithms = vec!["earley"];
        if !why_not_ll1.contains("left-recursive") {
            algorithms.push("backtrack");
        }
        for _ in 0..4 {
            let input = model.input(&mut rng);
            let parse =
                |algorithm| grammar.json("parse", &["--algorithm", algorithm, "--text", &input]);
            let expected = parse("lr1");
            for &algorithm in &algorithms {
                let found = parse(algorithm);
                for key in ["errors", "tree"] {
                    assert_eq!(
                        found[key], expected[key],
                        "{algorithm} on {input:?}\n{source}"
                    );
                }
                assert_ne!(found["ambiguous"], true);
                compared += 1;
            }
        }
    }
    assert!(compared > 200, "{compared}");
}
