//! Random grammars, against a plain count of derivations.

use std::collections::HashMap;

use fastrand::Rng;
use parsegen_core::Algorithm::{Ielr1, Lalr1, Lr0, Lr1, Slr1};
use parsegen_core::explain::Effort;
use parsegen_core::live::{Endless, Job, LiveScanner, NoActions, TextSource};
use parsegen_glr_tests::model::{LETTERS, Model};
use parsegen_glr_tests::oracle::{Oracle, Verdict};
use parsegen_runtime::{__private as rt, ErrorKind, ParseError, Span};

use crate::read;

type Parse = fn(&str) -> Result<u64, ParseError>;

/// Each with its seed.
pub const COMPILED: &[(u64, Parse)] = &include!(concat!(env!("OUT_DIR"), "/random.rs"));

/// How often each verdict came up.
#[derive(Debug, Default)]
struct Tally {
    single: usize,
    merged: usize,
    ambiguous: usize,
    refused: usize,
}

impl Tally {
    /// `wanted` picks from the oracle's value and count.
    fn check<E>(
        &mut self,
        model: &Model,
        input: &str,
        result: Result<u64, ParseError<E>>,
        wanted: fn(u64, u64) -> u64,
    ) {
        let case = format!("{input:?} under\n{}", model.bare());
        match (Oracle::new(model, input).verdict(), result) {
            (Verdict::Parses { value, count }, Ok(ours)) => {
                assert_eq!(ours, wanted(value, count), "{case}");
                *(if count == 1 {
                    &mut self.single
                } else {
                    &mut self.merged
                }) += 1;
            }
            // An ambiguity can come before a wrong token.
            (Verdict::Ambiguous | Verdict::Refused, Err(error))
                if error.kind() == ErrorKind::Ambiguous =>
            {
                self.ambiguous += 1
            }
            (Verdict::Refused, Err(error)) => {
                let read = &input[..error.span().start];
                assert!(Oracle::new(model, read).is_a_start(), "{case}");
                let mut ours = error.expected().to_vec();
                ours.sort_unstable();
                assert_eq!(ours, expected(model, read), "{case}");
                let next = input.get(read.len()..=read.len()).unwrap_or("end of input");
                assert!(!ours.contains(&next), "{case}");
                self.refused += 1;
            }
            (verdict, ours) => panic!(
                "{verdict:?}, not {:?}, for {case}",
                ours.map_err(|error| error.kind())
            ),
        }
    }

    fn assert_each_at_least(&self, count: usize) {
        assert!(
            [self.single, self.merged, self.ambiguous, self.refused]
                .iter()
                .all(|&own| own >= count),
            "{self:?}"
        );
    }
}

fn expected(model: &Model, read: &str) -> Vec<String> {
    let letters = LETTERS.iter().map(|&letter| char::from(letter).to_string());
    let mut expected: Vec<_> = letters
        .filter(|letter| Oracle::new(model, &format!("{read}{letter}")).is_a_start())
        .collect();
    if Oracle::new(model, read).verdict() != Verdict::Refused {
        expected.push("end of input".into());
    }
    expected
}

#[test]
fn compiled_parsers_give_the_values_of_all_derivations() {
    let mut tally = Tally::default();
    for &(seed, parse) in COMPILED {
        let (model, rng) = (Model::random(seed), &mut Rng::with_seed(seed));
        for _ in 0..40 {
            let input = model.input(rng);
            tally.check(&model, &input, parse(&input), |value, _| value);
        }
    }
    tally.assert_each_at_least(50);
}

/// These have no actions, so their tables skip every reduction that they may.
#[test]
fn optimised_tables_count_derivations_and_recover() {
    let grammars = std::env::var("PARSEGEN_GRAMMARS").map_or(1_500, |count| count.parse().unwrap());
    let mut tally = Tally::default();
    for seed in 0..grammars {
        let (model, rng) = (Model::random(seed), &mut Rng::with_seed(seed));
        let Some(lowered) = read::lowered(&model.bare()) else {
            continue;
        };
        if lowered
            .grammar
            .productions
            .iter()
            .any(|production| !production.useful)
        {
            continue;
        }
        let algorithm = [Lalr1, Lalr1, Ielr1, Lr1, Slr1, Lalr1, Lr0][seed as usize % 7];
        let parser = read::tables(&lowered, algorithm, Effort::Count).live(&lowered);
        LiveScanner::new(&lowered.grammar, &lowered.lexicon, &lowered.scanner).lend(|scanner| {
            for _ in 0..12 {
                let input = model.input(rng);
                let count = parser.run_worded(
                    0,
                    Count {
                        scanner,
                        input: &input,
                    },
                );
                tally.check(&model, &input, count, |_, count| count);
            }
        });
    }
    tally.assert_each_at_least(300);
}

/// Counts the derivations with `parse`, and checks that the drivers which go a step at a time agree.
struct Count<'a> {
    scanner: &'a rt::Scanner<'a>,
    input: &'a str,
}

impl Job for Count<'_> {
    type Output = Result<u64, ParseError<Endless>>;

    fn run<T: rt::Tables<Automaton: rt::HotLoop>>(
        self,
        tables: &T,
        start: rt::State,
    ) -> Self::Output {
        let text = self.input.as_bytes();
        let source = || TextSource::new(self.scanner, text);
        let counter = || Counter {
            language: tables.language(),
            inner: NoActions::new(tables.language()),
            counts: Vec::new(),
            shelf: HashMap::new(),
        };
        let mut sink = counter();
        let parsed = rt::parse(tables, &mut source(), &mut sink, start).map(|()| sink.counts[0]);
        let whole = |sink: &mut Counter<'_>| <[u64; 1]>::try_from(&sink.counts[..]).unwrap()[0];
        let recovered = rt::recover(
            tables,
            &mut source(),
            &mut counter(),
            start,
            rt::Scout::new(),
            Some(text),
            whole,
        );
        match &parsed {
            Ok(count) => {
                assert_eq!((recovered.value, recovered.errors.len()), (Some(*count), 0));
                let mut sink = counter();
                assert_eq!(
                    rt::parse_prefix(tables, &mut source(), &mut sink, start).ok(),
                    Some(text.len())
                );
                assert_eq!(sink.counts, [*count]);
            }
            Err(error) => assert!(
                recovered
                    .errors
                    .iter()
                    .any(|own| own.span() == error.span())
            ),
        }
        parsed
    }
}

struct Counter<'a> {
    language: &'a rt::Language<'a>,
    inner: NoActions<'a>,
    counts: Vec<u64>,
    shelf: HashMap<rt::Slot, u64>,
}

impl rt::Sink<TextSource<'_>> for Counter<'_> {
    fn shift(&mut self, _: &mut TextSource<'_>, _: rt::Token, _: Span) {
        self.counts.push(1);
    }

    fn reduce<A: rt::AfterReduce>(
        &mut self,
        source: &mut TextSource<'_>,
        reduction: rt::Reduction,
        after: A,
    ) -> Result<A::Output, rt::Failure<Endless>> {
        let kept = self.counts.len() - self.language.shape(reduction).len;
        let product = self.counts.drain(kept..).fold(1, u64::wrapping_mul);
        self.counts.push(product);
        self.inner.reduce(source, reduction, after)
    }

    fn backlog(&mut self) -> &mut rt::Backlog<()> {
        &mut self.inner.backlog
    }

    fn transfer(&mut self, _: rt::Symbol, transfer: rt::Transfer, slot: rt::Slot) {
        match transfer {
            rt::Transfer::Shelve => {
                assert_eq!(self.shelf.insert(slot, self.counts.pop().unwrap()), None)
            }
            rt::Transfer::Copy => self.counts.push(self.shelf[&slot]),
            rt::Transfer::Take => self.counts.push(self.shelf.remove(&slot).unwrap()),
        }
    }

    fn merge(&mut self, _: rt::Reduction) {
        let sum = self
            .counts
            .pop()
            .unwrap()
            .wrapping_add(self.counts.pop().unwrap());
        self.counts.push(sum);
    }
}
