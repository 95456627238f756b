//! Time, memory and instructions on generated input, against the hand-written parsers.

use std::fs;
use std::hint::black_box;
use std::process::Command;

use crate::markdown::{header, labelled_row};
use crate::measure::{counted, interleaved, named, seconds};
use crate::parsers::{Maker, Parser};
use crate::system::{run, usage};
use crate::workloads::{WORKLOADS, Workload};

const ROUNDS: usize = 61;
const BYTES: usize = 2_000_000;
const LARGE_BYTES: usize = 10 * BYTES;
/// Less, since callgrind is slow.
const CALLGRIND_BYTES: usize = BYTES / 4;
/// One parse of ten tokens is too short for the clock.
const TEN_TOKEN_REPEATS: usize = 5_000;

const OURS: &[Maker] = &[Maker::Hand, Maker::Parsegen];
const ALL_BUT_LRPAR: &[Maker] = &[Maker::Hand, Maker::Parsegen, Maker::Lalrpop];
const ALL: &[Maker] = &[Maker::Hand, Maker::Parsegen, Maker::Lalrpop, Maker::Lrpar];

pub fn report() {
    time_on_long_input(ALL);
    time_on_ten_tokens(ALL_BUT_LRPAR);
    table("Time on 20 MB, relative to 2 MB", OURS, growth);
    table(
        "Peak memory on 20 MB, input and result included",
        OURS,
        peak_memory,
    );
}

/// Without the slow peers, for tuning.
pub fn quick() {
    time_on_long_input(OURS);
    time_on_ten_tokens(OURS);
}

pub fn instructions() {
    table("Instructions a token", ALL, instructions_per_token);
}

/// Makes one parse, for a tool that watches this process.
pub fn once(workload: &str, parser: &str, bytes: usize) -> Result<(), String> {
    let workload = named(workload, &WORKLOADS, |workload| workload.name)?;
    let parser = named(parser, workload.parsers, |parser| parser.name)?;
    let input = workload.input(bytes);
    assert!(counted(|| (parser.parse)(&input)).is_some());
    Ok(())
}

/// Prints a row for each parser by one of `makers`, and a column for each workload.
fn table(title: &str, makers: &[Maker], column: impl Fn(&Workload, &[&Parser]) -> Vec<String>) {
    let chosen = |workload: &Workload| -> Vec<&Parser> {
        let parsers = workload.parsers.iter();
        parsers
            .filter(|parser| makers.contains(&parser.maker))
            .collect()
    };
    let mut headings = vec![""];
    let mut columns = Vec::new();
    for workload in &WORKLOADS {
        headings.push(workload.name);
        columns.push(column(workload, &chosen(workload)));
    }
    header(title, &headings);
    for (row, parser) in chosen(&WORKLOADS[0]).iter().enumerate() {
        let cells: Vec<String> = columns.iter().map(|cells| cells[row].clone()).collect();
        labelled_row(parser.name, &cells);
    }
}

fn time_on_long_input(makers: &[Maker]) {
    let title = "Time on 2 MB, relative to hand-written";
    table(title, makers, |workload, parsers| {
        ratios(workload, parsers, &workload.input(BYTES), 1)
    });
}

fn time_on_ten_tokens(makers: &[Maker]) {
    let title = "Time on ten tokens, relative to hand-written";
    table(title, makers, |workload, parsers| {
        ratios(workload, parsers, workload.ten_tokens, TEN_TOKEN_REPEATS)
    });
}

/// Times `repeats` parses of `input` by each parser.
fn ratios(workload: &Workload, parsers: &[&Parser], input: &str, repeats: usize) -> Vec<String> {
    // Kept to the end, since a live result changes how much of the heap malloc gives back.
    let expected = (parsers[0].parse)(input);
    assert!(expected.is_some(), "the {} input is wrong", workload.name);
    for Parser { name, parse, .. } in workload.parsers {
        assert!(
            parse(input) == expected,
            "{name} disagrees on {}",
            workload.name
        );
    }

    let timings = interleaved(ROUNDS, parsers, |parser| {
        let parse = || black_box((parser.parse)(black_box(input)));
        seconds(|| {
            for _ in 1..repeats {
                parse();
            }
            parse()
        })
    });
    let tokens = repeats * (workload.count_tokens)(input);
    let nanoseconds = 1e9 * timings[0].seconds / tokens as f64;
    let mut cells = vec![format!("1.00 ({nanoseconds:.1} ns a token)")];
    cells.extend(
        timings[1..]
            .iter()
            .map(|timing| format!("{:.2}", timing.ratio)),
    );
    cells
}

fn growth(workload: &Workload, parsers: &[&Parser]) -> Vec<String> {
    let inputs = [workload.input(BYTES), workload.input(LARGE_BYTES)];
    let mut cells = Vec::new();
    for parser in parsers {
        let timings = interleaved(9, &inputs, |input| seconds(|| (parser.parse)(input)));
        cells.push(format!("{:.1}", timings[1].ratio));
    }
    cells
}

fn peak_memory(workload: &Workload, parsers: &[&Parser]) -> Vec<String> {
    let mut cells = Vec::new();
    for parser in parsers {
        let usage = usage(&once_command(workload, parser, LARGE_BYTES));
        cells.push(format!("{:.0} MB", usage.peak_megabytes));
    }
    cells
}

fn instructions_per_token(workload: &Workload, parsers: &[&Parser]) -> Vec<String> {
    let tokens = (workload.count_tokens)(&workload.input(CALLGRIND_BYTES));
    let mut cells = Vec::new();
    for parser in parsers {
        let instructions = callgrind(&once_command(workload, parser, CALLGRIND_BYTES));
        cells.push(format!("{:.0}", instructions / tokens as f64));
    }
    cells
}

/// This program, running [`once`].
fn once_command(workload: &Workload, parser: &Parser, bytes: usize) -> Command {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.args(["once", workload.name, parser.name, &bytes.to_string()]);
    command
}

/// The instructions that a command runs inside [`counted`].
fn callgrind(command: &Command) -> f64 {
    let scratch = tempfile::tempdir().unwrap();
    let file = scratch.path().join("counts");
    run(Command::new("valgrind")
        .args(["--tool=callgrind", "--toggle-collect=*counted*"])
        .arg(format!("--callgrind-out-file={}", file.display()))
        .arg(command.get_program())
        .args(command.get_args()));
    let counts = fs::read_to_string(file).unwrap();
    let total = counts
        .lines()
        .find_map(|line| line.strip_prefix("totals: "));
    total.expect("callgrind writes a total").parse().unwrap()
}
