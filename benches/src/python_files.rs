//! The Python example beside Ruff's and RustPython's parsers, on real packages.

use std::fs;
use std::hint::black_box;
use std::path::Path;

use rustpython_parser::Mode;

use crate::markdown::{header, labelled_row};
use crate::measure::{interleaved, seconds};
use crate::system;

const ROUNDS: usize = 5;
/// The contenders take turns after this many files, as the machine's speed drifts within a package.
const FILES_A_TURN: usize = 20;

/// A name, and a parse that drops its tree. The first is the baseline.
type Contender = (&'static str, fn(&str) -> bool);

const CONTENDERS: [Contender; 3] = [
    ("ruff_python_parser", |text| {
        black_box(ruff_python_parser::parse_module(text)).is_ok()
    }),
    ("`examples/python`", |text| {
        black_box(python::parse(text)).is_ok()
    }),
    ("rustpython-parser", |text| {
        black_box(rustpython_parser::parse(text, Mode::Module, "")).is_ok()
    }),
];

/// Each folder in `folder` is a package.
pub fn report(folder: &Path) -> Result<(), String> {
    let mut columns = vec!["", "files"];
    columns.extend(CONTENDERS.map(|(name, _)| name));
    header("Time on real Python, relative to Ruff's parser", &columns);
    let entries = fs::read_dir(folder).map_err(|error| format!("{}: {error}", folder.display()))?;
    let mut packages: Vec<_> = entries
        .flatten()
        .map(|entry| entry.path())
        .filter(|path| path.is_dir())
        .collect();
    packages.sort();
    for package in packages {
        let texts = read(&package)?;
        let mut totals = [0.0; CONTENDERS.len()];
        for turn in texts.chunks(FILES_A_TURN) {
            let timings = interleaved(ROUNDS, &CONTENDERS, |(_, parse)| {
                seconds(|| turn.iter().all(|text| parse(text)))
            });
            for (total, timing) in totals.iter_mut().zip(timings) {
                *total += timing.seconds;
            }
        }
        let megabytes = texts.iter().map(String::len).sum::<usize>() as f64 / 1e6;
        let mut cells = vec![
            format!("{} ({megabytes:.1} MB)", texts.len()),
            format!("1.00 ({:.0} MB/s)", megabytes / totals[0]),
        ];
        cells.extend(
            totals[1..]
                .iter()
                .map(|total| format!("{:.2}", total / totals[0])),
        );
        labelled_row(&system::stem(&package), &cells);
    }
    Ok(())
}

/// The files that all three take. It is an error if only the example refuses one.
fn read(package: &Path) -> Result<Vec<String>, String> {
    let mut texts = Vec::new();
    for path in system::files(package, &["py"])? {
        let Ok(text) = fs::read_to_string(&path) else {
            continue;
        };
        match CONTENDERS.map(|(_, parse)| parse(&text)) {
            [true, true, true] => texts.push(text),
            [true, false, true] => {
                return Err(format!("{}: the example refuses it", path.display()));
            }
            _ => {}
        }
    }
    Ok(texts)
}
