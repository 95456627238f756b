//! What `%glr-parser` costs: on input that meets no conflict, and on the most ambiguous.

use std::hint::black_box;

use crate::markdown::{header, labelled_row, milliseconds};
use crate::measure::{interleaved, seconds, timed};
use crate::workloads::WORKLOADS;

macro_rules! parsers {
    ($($module:ident $path:literal)*) => {$(
        mod $module {
            include!(concat!(env!("OUT_DIR"), $path));
        }
    )*};
}

parsers! {
    json "/lalr1/json.rs" glr_json "/glr/json.rs"
    calc "/lalr1/calc.rs" glr_calc "/glr/calc.rs"
    lang "/lalr1/lang.rs" glr_lang "/glr/lang.rs"
    sum "/glr/sum.rs"
}

macro_rules! pair {
    ($($module:ident),*) => {
        [$(|input| seconds(|| $module::parse(black_box(input)).unwrap())),*]
    };
}

/// Parses an input, and gives the seconds that it took.
type Timer = fn(&str) -> f64;

/// In the order of the workloads: without `%glr-parser`, and with it.
const PAIRS: [[Timer; 2]; 3] = [
    pair!(json, glr_json),
    pair!(calc, glr_calc),
    pair!(lang, glr_lang),
];

pub fn report() {
    header(
        "Time on 2 MB with no conflict",
        &["", "with %glr-parser, over without"],
    );
    for (workload, pair) in WORKLOADS.iter().zip(PAIRS) {
        let input = workload.input(2_000_000);
        let timings = interleaved(41, &pair, |time| time(&input));
        labelled_row(workload.name, &[format!("{:.2}", timings[1].ratio)]);
    }
    header(
        "Every reading of a sum, under %merge",
        &["operands", "time", "result"],
    );
    for operands in [100, 200, 300, 5_000] {
        let input = vec!["1"; operands].join("+");
        let (result, time) = timed(|| sum::parse(&input));
        let result =
            result.map_or_else(|error| format!("{:?}", error.kind()), |_| "a value".into());
        labelled_row(&operands.to_string(), &[milliseconds(time), result]);
    }
}
