//! Compiled scanners: of random patterns against regex-automata and logos, and the hard cases.

use std::ops::Range;

use fastrand::Rng;
use logos::Logos;
use parsegen_runtime::ParseError;
use parsegen_tests::patterns;
use regex_automata::hybrid::dfa::DFA;
use regex_automata::{Anchored, Input, MatchKind};

use crate::features::on_small_stack;

/// Each token's number and place.
type Log = Vec<(usize, Range<usize>)>;
type Parse = fn(&str, &mut Log) -> Result<(), ParseError>;

struct Case {
    seed: u64,
    parsers: [Parse; 2],
    /// Up to its first error, with what is skipped.
    logos: fn(&str) -> Log,
}

macro_rules! case {
    ($seed:literal, $tables:ident, $code:ident, $logos:ident) => {
        Case {
            seed: $seed,
            parsers: [
                |text, log| $tables::parse(text, log),
                |text, log| $code::parse(text, log),
            ],
            logos: |text| {
                let tokens = $logos::lexer(text).spanned();
                tokens
                    .map_while(|(token, span)| Some((token.ok()? as usize, span)))
                    .collect()
            },
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/scanners.rs"));

/// A lexer by the definition: the longest match, and of those the earliest pattern.
fn by_definition(patterns: &[String]) -> impl FnMut(&str) -> Log + use<> {
    let automaton = |pattern: &String| {
        let config = DFA::config().match_kind(MatchKind::All);
        let dfa = DFA::builder().configure(config).build(pattern).unwrap();
        (dfa.create_cache(), dfa)
    };
    let mut automata: Vec<_> = patterns.iter().map(automaton).collect();
    move |text| {
        let mut log = Log::new();
        loop {
            let start = end_of(&log);
            let input = Input::new(text).range(start..).anchored(Anchored::Yes);
            let ends = automata
                .iter_mut()
                .enumerate()
                .filter_map(|(number, (cache, dfa))| {
                    Some((number, dfa.try_search_fwd(cache, &input).unwrap()?.offset()))
                });
            let Some((number, end)) = ends.rev().max_by_key(|&(_, end)| end) else {
                return log;
            };
            log.push((number, start..end));
        }
    }
}

fn end_of(log: &Log) -> usize {
    log.last().map_or(0, |(_, span)| span.end)
}

#[test]
fn random_patterns_lex_as_regex_automata_and_logos_do() {
    let (mut tokens, mut errors) = (0, 0);
    for case in CASES {
        let patterns = patterns::random(case.seed);
        let mut lex = by_definition(&patterns);
        let mut rng = Rng::with_seed(case.seed);
        for text in (0..1500).map(|_| patterns::input(&mut rng)) {
            let mut expected = lex(&text);
            assert_eq!(
                (case.logos)(&text),
                expected,
                "logos: {patterns:?} on {text:?}"
            );
            let error_at = Some(end_of(&expected)).filter(|&end| end < text.len());
            expected.retain(|(number, _)| number + 1 < patterns.len());
            for parse in case.parsers {
                let mut log = Log::new();
                let error = parse(&text, &mut log).err();
                let found = (&log, error.map(|error| error.span().start));
                assert_eq!(found, (&expected, error_at), "{patterns:?} on {text:?}");
            }
            tokens += expected.len();
            errors += usize::from(error_at.is_some());
        }
    }
    assert!(
        tokens > 2000 * CASES.len() && errors > 100 * CASES.len(),
        "{tokens}, {errors}"
    );
}

fn describe(error: &ParseError) -> String {
    let start = error.span().start;
    format!("{start}: {error}; incomplete: {}", error.is_incomplete())
}

#[test]
fn an_input_that_ends_inside_a_token_or_a_comment_is_unterminated() {
    let error = |text| describe(&unterminated::parse(text).unwrap_err());
    insta::assert_snapshot!(error(r#"a "one" "two"#), @r"
    8: 1:9: unterminated STR; incomplete: true
    ");
    let comment = error("a (* b (* c *) d");
    assert!(
        comment.starts_with("2: 1:3: unterminated") && comment.ends_with("true"),
        "{comment}"
    );
    assert_eq!(unterminated::recover("a (* b").errors.len(), 1);
    assert!(unterminated::parse("a (* b *) # to the end of the line").is_ok());
}

#[test]
fn a_pattern_keeps_its_optional_ends() {
    for text in ["&", "(&", "&12", "(&1"] {
        assert!(optional_ends::parse(text).is_ok(), "{text}");
    }
    assert!(optional_ends::parse("(").is_err());
}

#[test]
fn bytes_and_unicode_mix_in_one_pattern() {
    assert!(mixed::parse(b"a\xFF").is_ok());
    assert!(mixed::parse(b"\xC3\xA9\xFF").is_ok());
    assert!(mixed::parse(b"ab").is_err());
}

#[test]
fn unicode_classes_make_small_scanners() {
    assert_eq!(
        on_small_stack(|| counted::parse(&"aé語".repeat(25)).unwrap()),
        3
    );
    let is_keyword = |text| keywords::parse(text).unwrap();
    assert!(is_keyword("k0w") && is_keyword("k4743481w"));
    assert!(!is_keyword("k0wé") && !is_keyword("k4743481") && !is_keyword("語"));
}

/// If each `/*` were read to the end of the input, this would not finish.
#[test]
fn a_match_that_fails_late_is_not_tried_again_and_again() {
    assert_eq!(rescans::parse(&"/*a".repeat(300_000)).unwrap(), 900_000);
    assert_eq!(rescans::parse("/*a/*a*/*").unwrap(), 1);
}

#[test]
fn a_byte_order_mark_is_skipped_unless_a_pattern_matches_it() {
    assert_eq!(rescans::parse("\u{FEFF}aa").unwrap(), 2);
    assert_eq!(
        rescans::parse("\u{FEFF}a\u{FEFF}")
            .unwrap_err()
            .span()
            .start,
        4
    );
    assert!(own_mark::parse("\u{FEFF}a").is_ok());
}
