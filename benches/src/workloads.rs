//! The three languages that are timed on generated input.

use fastrand::Rng;

use crate::inputs;
use crate::parsers::{self, Parser};

pub struct Workload {
    pub name: &'static str,
    /// The same names in the same order for every workload.
    pub parsers: &'static [Parser],
    generate: fn(&mut Rng, usize) -> String,
    pub count_tokens: fn(&str) -> usize,
    pub ten_tokens: &'static str,
}

impl Workload {
    /// At least this many bytes, the same on every run.
    pub fn input(&self, bytes: usize) -> String {
        (self.generate)(&mut Rng::with_seed(1), bytes)
    }
}

pub const WORKLOADS: [Workload; 3] = [
    Workload {
        name: "json",
        parsers: parsers::json::PARSERS,
        generate: inputs::json::document,
        count_tokens: |input| parsers::json::tokens(input).count(),
        ten_tokens: r#"{"id": 17, "tags": []}"#,
    },
    Workload {
        name: "calc",
        parsers: parsers::calc::PARSERS,
        generate: inputs::calc::program,
        count_tokens: |input| parsers::calc::tokens(input).count(),
        ten_tokens: "12 + 345 * (6 - 78);",
    },
    Workload {
        name: "lang",
        parsers: parsers::lang::PARSERS,
        generate: inputs::lang::program,
        count_tokens: |input| parsers::lang::tokens(input).count(),
        ten_tokens: "fn same(x) { return x; }",
    },
];
