//! Compiled parsers of random grammars, against the textbook tables and against each other.

use std::collections::HashMap;
use std::ops::Range;

use fastrand::Rng;
use parsegen_core::Algorithm;
use parsegen_core::explain::Effort;
use parsegen_runtime::{ErrorKind, ParseError, RepairKind};
use parsegen_tests::model::Model;
use parsegen_tests::oracle::{self, Log, Verdict};
use parsegen_tests::read::{lowered, tables};

type Tokens = Vec<(Result<(char, u64), ()>, Range<usize>)>;

struct Case {
    seed: u64,
    with_error: bool,
    algorithm: Algorithm,
    parse: fn(Tokens, &mut Log) -> Option<ParseError>,
    push: fn(Tokens, &mut Log) -> Option<ParseError>,
    /// Whether it has a value, and its errors.
    recover: fn(Tokens, &mut Log) -> (bool, Vec<ParseError>),
}

macro_rules! case {
    ($module:ident, $seed:literal, $with_error:literal, $algorithm:ident) => {
        Case {
            seed: $seed,
            with_error: $with_error,
            algorithm: Algorithm::$algorithm,
            parse: |tokens, log| $module::parse(tokens, log).err(),
            push: |tokens, log| {
                let mut parser = $module::push();
                let wrong = tokens
                    .into_iter()
                    .find_map(|(token, span)| parser.feed(token.unwrap(), span, log).err());
                wrong.or_else(|| parser.finish(log).err())
            },
            recover: |tokens, log| {
                let recovered = $module::recover(tokens, log);
                (recovered.value.is_some(), recovered.errors)
            },
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/random.rs"));

fn tokens(input: &str) -> Tokens {
    input
        .chars()
        .enumerate()
        .map(|(at, letter)| (Ok((letter, at as u64)), oracle::span(at).range()))
        .collect()
}

/// Calls `check` with each case's inputs, and what the textbook LR tables make of them.
fn for_all(inputs: usize, mut check: impl FnMut(&Case, &Model, &str, Verdict)) {
    for case in CASES {
        let model = Model::random(case.seed, case.with_error);
        let lowered = lowered(&model.bare()).unwrap();
        let automaton = tables(&lowered, case.algorithm, Effort::Count).automaton;
        let mut rng = Rng::with_seed(case.seed);
        for input in (0..inputs).map(|_| model.input(&mut rng)) {
            match oracle::lr(&lowered.grammar, &automaton, &input) {
                Verdict::Endless => {}
                verdict => check(case, &model, &input, verdict),
            }
        }
    }
}

fn rejection(error: &ParseError) -> Verdict {
    Verdict::Rejected(
        error.span().start / 2,
        error.expected().iter().map(|&it| it.into()).collect(),
    )
}

#[test]
fn parse_and_push_agree_with_the_textbook_tables() {
    let mut counts = [0, 0];
    for_all(300, |case, model, input, verdict| {
        for run in [case.parse, case.push] {
            let (mut log, context) = (
                Log::default(),
                format!("{} on {input:?}\n{}", case.algorithm, model.compilable("")),
            );
            match (run(tokens(input), &mut log), &verdict) {
                (None, Verdict::Accepted(events)) => {
                    assert_eq!(log, oracle::evaluate(model, events), "{context}")
                }
                // A default reduction can start an endless run of empty ones that a full look-up would not.
                (Some(error), Verdict::Rejected(..)) if error.kind() == ErrorKind::TooDeep => {}
                (error, _) => assert_eq!(
                    error.as_ref().map(rejection).as_ref(),
                    Some(&verdict),
                    "{context}"
                ),
            }
        }
        counts[usize::from(matches!(verdict, Verdict::Accepted(_)))] += 1;
    });
    assert!(counts.iter().all(|&it| it > 20 * CASES.len()), "{counts:?}");
}

#[test]
fn recover_starts_with_parses_error_and_its_repairs_give_a_sentence() {
    let mut repaired = 0;
    for_all(40, |case, model, input, verdict| {
        let (mut log, context) = (
            Log::default(),
            format!("{} on {input:?}\n{}", case.algorithm, model.compilable("")),
        );
        let (has_value, errors) = (case.recover)(tokens(input), &mut log);
        if let Verdict::Accepted(events) = &verdict {
            return assert_eq!(
                (has_value, errors.len(), log),
                (true, 0, oracle::evaluate(model, events)),
                "{context}"
            );
        }
        assert_eq!(rejection(&errors[0]), verdict, "{context}");
        if errors.iter().all(|it| !it.repairs().is_empty()) {
            let mut edited: Vec<_> = input
                .chars()
                .flat_map(|it| [String::new(), it.into()])
                .chain([String::new()])
                .collect();
            for repair in errors.iter().flat_map(ParseError::repairs) {
                match repair.kind() {
                    RepairKind::Insert => edited[repair.span().start] += repair.token(),
                    _ => edited[repair.span().start].clear(),
                }
            }
            assert!(
                (case.parse)(tokens(&edited.concat()), &mut log).is_none(),
                "{edited:?} from {context}"
            );
            repaired += 1;
        }
    });
    assert!(repaired > 8 * CASES.len(), "{repaired}");
}

#[test]
fn error_rules_report_the_same_errors_under_every_algorithm() {
    let (mut first, mut recoveries) = (HashMap::new(), 0);
    for_all(300, |case, model, input, _| {
        if case.with_error {
            let (has_value, errors) = (case.recover)(tokens(input), &mut Log::default());
            let outcome = (has_value, errors.iter().map(rejection).collect::<Vec<_>>());
            recoveries += usize::from(has_value && !errors.is_empty());
            let expected = first
                .entry((case.seed, input.to_owned()))
                .or_insert_with(|| outcome.clone());
            assert_eq!(
                &outcome,
                expected,
                "{} on {input:?}\n{}",
                case.algorithm,
                model.compilable("")
            );
        }
    });
    assert!(recoveries > 100, "{recoveries}");
}
