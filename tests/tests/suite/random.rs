//! Compiled parsers of random grammars, against the textbook tables and against each other.

use std::collections::HashMap;

use fastrand::Rng;
use parsegen_core::explain::Effort;
use parsegen_runtime::{ErrorKind, ParseError, RepairKind};
use parsegen_tests::model::Model;
use parsegen_tests::oracle::{self, Log, Verdict};
use parsegen_tests::read::{lowered, tables};

use crate::random_cases::{CASES, Case, TWINS, token_index, tokens};

/// Calls `check` with each case's inputs, and what the textbook LR tables make of them.
fn for_all(inputs: usize, mut check: impl FnMut(&Case, &Model, &str, Verdict)) {
    for case in CASES {
        let model = case.model();
        let lowered = lowered(&model.bare()).unwrap();
        let automaton = tables(&lowered, case.algorithm, Effort::Count).automaton;
        let mut rng = Rng::with_seed(case.seed);
        for input in (0..inputs).map(|_| model.input(&mut rng)) {
            match oracle::lr(&lowered.grammar, &automaton, &input) {
                // The textbook parser has no answer to compare with.
                Verdict::Endless => {}
                verdict => check(case, &model, &input, verdict),
            }
        }
    }
}

fn rejection(error: &ParseError) -> Verdict {
    let expected = error.expected().iter().map(|&name| name.into());
    Verdict::Rejected(token_index(error), expected.collect())
}

#[test]
fn parse_and_push_agree_with_the_textbook_tables() {
    let (mut accepted, mut rejected) = (0, 0);
    for_all(300, |case, model, input, verdict| {
        for run in [case.parse, case.push] {
            let mut log = Log::default();
            let error = run(tokens(input), &mut log);
            if let Verdict::Accepted(events) = &verdict {
                let expected = oracle::evaluate(model, events);
                assert_eq!(
                    (error.is_none(), log),
                    (true, expected),
                    "{}",
                    case.describe(input)
                );
                accepted += 1;
            } else {
                assert_eq!(
                    error.as_ref().map(rejection).as_ref(),
                    Some(&verdict),
                    "{}",
                    case.describe(input)
                );
                rejected += 1;
            }
        }
    });
    assert!(
        accepted.min(rejected) > 40 * CASES.len(),
        "{accepted}, {rejected}"
    );
}

#[test]
fn code_does_just_what_tables_do() {
    let (mut accepted, mut refused, mut too_deep) = (0, 0, 0);
    for twins in TWINS {
        let model = Model::random(twins.seed, twins.with_error);
        let mut rng = Rng::with_seed(twins.seed);
        for input in (0..300).map(|_| model.input(&mut rng)) {
            let (mut tables_log, mut code_log) = (Log::default(), Log::default());
            let tables = (twins.tables)(tokens(&input), &mut tables_log);
            let code = (twins.code)(tokens(&input), &mut code_log);
            assert_eq!(
                (format!("{code:?}"), code_log),
                (format!("{tables:?}"), tables_log),
                "{input:?}\n{}",
                model.compilable("")
            );
            match tables {
                Ok(_) => accepted += 1,
                Err(error) if matches!(error.kind(), ErrorKind::TooDeep) => too_deep += 1,
                Err(_) => refused += 1,
            }
        }
    }
    let fewest = accepted.min(refused).min(too_deep);
    assert!(fewest > TWINS.len(), "{accepted}, {refused}, {too_deep}");
}

/// `input` with the repairs of `errors` made.
fn repaired(input: &str, errors: &[ParseError]) -> String {
    // One string for each byte offset: the letters are at the odd ones.
    let letters = input
        .chars()
        .flat_map(|letter| [String::new(), letter.into()]);
    let mut places: Vec<_> = letters.chain([String::new()]).collect();
    for repair in errors.iter().flat_map(ParseError::repairs) {
        match repair.kind() {
            RepairKind::Insert => places[repair.span().start] += repair.token(),
            _ => places[repair.span().start].clear(),
        }
    }
    places.concat()
}

#[test]
fn recover_starts_with_parses_error_and_its_repairs_give_a_sentence() {
    let mut repairs = 0;
    for_all(40, |case, model, input, verdict| {
        let mut log = Log::default();
        let recovery = (case.recover)(tokens(input), &mut log);
        if let Verdict::Accepted(events) = &verdict {
            let expected = (true, 0, oracle::evaluate(model, events));
            assert_eq!(
                (recovery.has_value, recovery.errors.len(), log),
                expected,
                "{}",
                case.describe(input)
            );
            return;
        }
        assert_eq!(
            rejection(&recovery.errors[0]),
            verdict,
            "{}",
            case.describe(input)
        );
        if recovery
            .errors
            .iter()
            .all(|error| !error.repairs().is_empty())
        {
            let sentence = repaired(input, &recovery.errors);
            let error = (case.parse)(tokens(&sentence), &mut log);
            assert!(
                error.is_none(),
                "{sentence:?} from {}",
                case.describe(input)
            );
            repairs += 1;
        }
    });
    assert!(repairs > 5 * CASES.len(), "{repairs}");
}

#[test]
fn error_rules_recover_alike_under_every_algorithm() {
    let mut under_the_first = HashMap::new();
    let mut recoveries = 0;
    for_all(300, |case, _, input, _| {
        if !case.with_error {
            return;
        }
        let mut log = Log::default();
        let recovery = (case.recover)(tokens(input), &mut log);
        let errors: Vec<_> = recovery.errors.iter().map(rejection).collect();
        let outcome = (recovery.has_value, errors, log);
        if let Some(first) = under_the_first.get(&(case.seed, input.to_owned())) {
            assert_eq!(&outcome, first, "{}", case.describe(input));
            recoveries += usize::from(recovery.has_value && !recovery.errors.is_empty());
        } else {
            under_the_first.insert((case.seed, input.to_owned()), outcome);
        }
    });
    assert!(recoveries > 500, "{recoveries}");
}
