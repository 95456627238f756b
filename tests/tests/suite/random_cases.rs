//! The compiled parsers of the random grammars, behind one interface.

use std::ops::Range;

use parsegen_core::Algorithm;
use parsegen_runtime::ParseError;
use parsegen_tests::model::Model;
use parsegen_tests::oracle::{self, Log};

type Tokens = Vec<(Result<(char, u64), ()>, Range<usize>)>;

pub struct Case {
    pub seed: u64,
    pub with_error: bool,
    pub algorithm: Algorithm,
    pub parse: fn(Tokens, &mut Log) -> Option<ParseError>,
    pub push: fn(Tokens, &mut Log) -> Option<ParseError>,
    pub recover: fn(Tokens, &mut Log) -> Recovery,
}

pub struct Recovery {
    pub has_value: bool,
    pub errors: Vec<ParseError>,
}

impl Case {
    pub fn model(&self) -> Model {
        Model::random(self.seed, self.with_error)
    }

    /// For a failed assertion.
    pub fn describe(&self, input: &str) -> String {
        format!(
            "{} on {input:?}\n{}",
            self.algorithm,
            self.model().compilable("")
        )
    }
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
                Recovery {
                    has_value: recovered.value.is_some(),
                    errors: recovered.errors,
                }
            },
        }
    };
}

/// One grammar's `parse` under each backend.
pub struct Twins {
    pub seed: u64,
    pub with_error: bool,
    pub tables: fn(Tokens, &mut Log) -> Result<String, ParseError>,
    pub code: fn(Tokens, &mut Log) -> Result<String, ParseError>,
}

macro_rules! twins {
    ($tables:ident, $code:ident, $seed:literal, $with_error:literal) => {
        Twins {
            seed: $seed,
            with_error: $with_error,
            tables: |tokens, log| $tables::parse(tokens, log).map(|value| format!("{value:?}")),
            code: |tokens, log| $code::parse(tokens, log).map(|value| format!("{value:?}")),
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/random.rs"));

/// Each letter is a token, whose value is its index.
pub fn tokens(input: &str) -> Tokens {
    let token = |(at, letter)| (Ok((letter, at as u64)), oracle::span(at).range());
    input.chars().enumerate().map(token).collect()
}

/// The index of the token that an error is at.
pub fn token_index(error: &ParseError) -> usize {
    error.span().start / 2
}
