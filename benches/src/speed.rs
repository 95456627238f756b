//! Parse time against the hand-written parsers.

use std::hint::black_box;
use std::process::Command;

use fastrand::Rng;

use crate::inputs::{WORKLOADS, Workload};
use crate::measure::{header, interleaved, row, run, seconds, usage};
use crate::parsers::{NAMES, Output, Parser};

const BYTES: usize = 2_000_000;
const ROUNDS: usize = 61;
/// How many of the parsers are the hand-written one and parsegen's.
const OURS: usize = 4;

fn input(workload: &Workload, bytes: usize) -> String {
    (workload.generate)(&mut Rng::with_seed(1), bytes)
}

fn table(title: &str, parsers: usize, column: impl Fn(&Workload) -> Vec<String>) {
    let columns = WORKLOADS.each_ref().map(column);
    header(title, &["", "json", "calc", "lang"]);
    (0..parsers).for_each(|at| {
        row([NAMES[at]]
            .into_iter()
            .chain(columns.iter().map(|it| it[at].as_str())))
    });
}

/// `repeats` parses of `input` by each of the first `parsers`, whose results must agree.
fn ratios(workload: &Workload, input: &str, parsers: usize, repeats: usize) -> Vec<String> {
    let expected = workload.parsers[0](input);
    assert!(
        expected.is_some()
            && workload
                .parsers
                .iter()
                .all(|parse| parse(input) == expected),
        "the parsers of {} disagree",
        workload.name
    );
    let times = interleaved(ROUNDS, parsers, |at| {
        seconds(|| {
            let parse = || black_box(workload.parsers[at](black_box(input)));
            (1..repeats).for_each(|_| drop(parse()));
            parse()
        })
    });
    let per_token = times[0].0 * 1e9 / (repeats * (workload.count_tokens)(input)) as f64;
    [format!("1.00 ({per_token:.1} ns a token)")]
        .into_iter()
        .chain(times[1..].iter().map(|it| format!("{:.2}", it.1)))
        .collect()
}

/// Without the slow peers, for tuning.
pub fn quick() {
    table("Time on 2 MB, relative to hand-written", OURS, |it| {
        ratios(it, &input(it, BYTES), OURS, 1)
    });
    table("Time on ten tokens, relative to hand-written", OURS, |it| {
        ratios(it, it.ten_tokens, OURS, 5_000)
    });
}

pub fn report() {
    table(
        "Time on 2 MB, relative to hand-written",
        NAMES.len(),
        |it| ratios(it, &input(it, BYTES), NAMES.len(), 1),
    );
    table("Time on ten tokens, relative to hand-written", 6, |it| {
        ratios(it, it.ten_tokens, 6, 5_000)
    });
    table("Time on 20 MB, relative to 2 MB", OURS, |workload| {
        let inputs = [BYTES, 10 * BYTES].map(|bytes| input(workload, bytes));
        let growth = |parse: &Parser| {
            format!(
                "{:.1}",
                interleaved(9, 2, |at| seconds(|| parse(&inputs[at])))[1].1
            )
        };
        workload.parsers[..OURS].iter().map(growth).collect()
    });
    table(
        "Peak memory on 20 MB, input and result included",
        OURS,
        |workload| {
            let peak =
                |parser| format!("{:.0} MB", usage(&in_child(workload, parser, 10 * BYTES)).1);
            (0..OURS).map(peak).collect()
        },
    );
}

/// This program, making one parse.
fn in_child(workload: &Workload, parser: usize, bytes: usize) -> Command {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.args([
        "once",
        workload.name,
        &parser.to_string(),
        &bytes.to_string(),
    ]);
    command
}

/// Runs this program under callgrind, once for each parser and workload.
pub fn instructions() {
    let folder = tempfile::tempdir().unwrap();
    table("Instructions a token", NAMES.len(), |workload| {
        let tokens = (workload.count_tokens)(&input(workload, BYTES / 4));
        let count = |parser: usize| {
            let file = folder.path().join("counts");
            let options = [
                "--tool=callgrind".into(),
                "--toggle-collect=*counted*".into(),
                format!("--callgrind-out-file={}", file.display()),
            ];
            let child = in_child(workload, parser, BYTES / 4);
            run(Command::new("valgrind")
                .args(options)
                .arg(child.get_program())
                .args(child.get_args()));
            let counts = std::fs::read_to_string(file).unwrap();
            let total: f64 = counts
                .lines()
                .find_map(|it| it.strip_prefix("totals: "))
                .unwrap()
                .parse()
                .unwrap();
            format!("{:.0}", total / tokens as f64)
        };
        (0..NAMES.len()).map(count).collect()
    });
}

pub fn once(name: &str, parser: usize, bytes: usize) {
    #[inline(never)]
    fn counted(parse: Parser, input: &str) -> Option<Output<'_>> {
        black_box(parse(input))
    }
    let workload = WORKLOADS
        .iter()
        .find(|it| it.name == name)
        .expect("a workload's name");
    assert!(counted(workload.parsers[parser], &input(workload, bytes)).is_some());
}
