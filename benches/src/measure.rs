//! Timing on a noisy machine: contenders take turns, and each round gives a ratio.

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Instant;

/// Dropping the result is not counted.
pub fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    let _result = black_box(work());
    start.elapsed().as_secs_f64()
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// For each contender, its median time and its median ratio to the first.
pub fn interleaved(
    rounds: usize,
    contenders: usize,
    mut time: impl FnMut(usize) -> f64,
) -> Vec<(f64, f64)> {
    let mut all = vec![vec![0.0; contenders]; rounds];
    let (mut order, mut rng): (Vec<_>, _) =
        ((0..contenders).collect(), fastrand::Rng::with_seed(0));
    for times in &mut all {
        // What ran before leaves the caches and the heap in its own state.
        rng.shuffle(&mut order);
        order.iter().for_each(|&it| times[it] = time(it));
    }
    let column =
        |value: &dyn Fn(&[f64]) -> f64| median(all.iter().map(|times| value(times)).collect());
    (0..contenders)
        .map(|it| {
            (
                column(&|times| times[it]),
                column(&|times| times[it] / times[0]),
            )
        })
        .collect()
}

pub fn row(cells: impl IntoIterator<Item = impl ToString>) {
    println!(
        "| {} |",
        cells
            .into_iter()
            .map(|it| it.to_string())
            .collect::<Vec<_>>()
            .join(" | ")
    );
}

pub fn header(title: &str, cells: &[&str]) {
    println!("\n{title}\n");
    row(cells);
    row(cells.iter().map(|_| "---"));
}

pub fn checkout() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("")
}

pub fn run(command: &mut Command) -> Output {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(
        output.status.success(),
        "{command:?}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    output
}

/// The CPU seconds and peak megabytes of a command and its children, by GNU time.
pub fn usage(command: &Command) -> (f64, f64) {
    let mut timed = Command::new("/usr/bin/time");
    timed
        .args(["-f", "%U %S %M"])
        .arg(command.get_program())
        .args(command.get_args());
    timed.current_dir(command.get_current_dir().unwrap_or(".".as_ref()));
    let report = String::from_utf8_lossy(&run(&mut timed).stderr).into_owned();
    let numbers: Vec<f64> = report
        .lines()
        .last()
        .unwrap()
        .split(' ')
        .map(|it| it.parse().unwrap())
        .collect();
    (numbers[0] + numbers[1], numbers[2] / 1000.0)
}

/// Builds the `parsegen` command, and tells where it is.
pub fn parsegen(profile: &str) -> PathBuf {
    let target = checkout().join("target");
    run(Command::new("cargo")
        .args([
            "build",
            "-p",
            "parsegen-cli",
            "--profile",
            profile,
            "--target-dir",
        ])
        .arg(&target)
        .current_dir(checkout()));
    target
        .join(if profile == "dev" { "debug" } else { profile })
        .join("parsegen")
}

/// The files under `folder` with one of these extensions, sorted.
pub fn files(folder: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in std::fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let (path, kind) = (entry.path(), entry.file_type().unwrap());
        if kind.is_dir() {
            found.extend(files(&path, extensions));
        } else if kind.is_file()
            && path
                .extension()
                .is_some_and(|it| extensions.iter().any(|wanted| it == *wanted))
        {
            found.push(path);
        }
    }
    found.sort();
    found
}
