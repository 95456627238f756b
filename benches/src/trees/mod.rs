//! Syntax trees beside tree-sitter's, on real files.

mod edits;
mod languages;
mod type_names;

mod c {
    parsegen_runtime::include_parser!("trees/c");
}

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use languages::{LANGUAGES, Language, Syntax, TreeSitter};

use crate::markdown::{header, labelled_row};
use crate::measure::{interleaved, named, seconds};
use crate::system;

const ROUNDS: usize = 3;
/// The two take turns after this many files, as the machine's speed drifts.
const FILES_A_TURN: usize = 20;
/// Of each language, so that tree-sitter's trees all fit in memory.
const MOST_BYTES: usize = 12_000_000;

pub fn report(folder: &Path) -> Result<(), String> {
    let mut corpora = Vec::new();
    for language in &LANGUAGES {
        corpora.push((language, read(language, folder)?));
    }
    header(
        "Building and dropping trees",
        &["", "files", "tree-sitter", "parsegen", "times as fast"],
    );
    for (language, texts) in &corpora {
        speed(language, texts);
    }
    header(
        "Memory, in bytes for each byte of input",
        &["", "tree-sitter", "parsegen", "relative"],
    );
    for (language, _) in &corpora {
        let [theirs, ours] =
            ["tree-sitter", "parsegen"].map(|parser| memory_of_child(language, parser, folder));
        labelled_row(
            language.name,
            &[
                format!("{theirs:.1}"),
                format!("{ours:.1}"),
                format!("{:.2}", ours / theirs),
            ],
        );
    }
    edits::lost_tokens(&corpora);
    edits::keystrokes(&corpora);
    Ok(())
}

/// A seeded choice of the files in which our parser finds no error.
fn read(language: &Language, folder: &Path) -> Result<Vec<String>, String> {
    let mut paths = system::files(folder, &[language.extension])?;
    fastrand::Rng::with_seed(0).shuffle(&mut paths);
    let (mut texts, mut bytes) = (Vec::new(), 0);
    for text in paths.iter().flat_map(fs::read_to_string) {
        if bytes < MOST_BYTES && !text.is_empty() && !(language.ours)(&text).has_errors() {
            bytes += text.len();
            texts.push(text);
        }
    }
    Ok(texts)
}

fn speed(language: &Language, texts: &[String]) {
    let mut theirs = TreeSitter::new(language);
    let mut totals = [0.0; 2];
    for turn in texts.chunks(FILES_A_TURN) {
        let timings = interleaved(ROUNDS, &[false, true], |&is_ours| {
            let has_errors = |text: &&String| {
                if is_ours {
                    (language.ours)(text).has_errors()
                } else {
                    theirs.parse(text, None).has_errors()
                }
            };
            seconds(|| turn.iter().filter(has_errors).count())
        });
        for (total, timing) in totals.iter_mut().zip(timings) {
            *total += timing.seconds;
        }
    }
    let megabytes = texts.iter().map(String::len).sum::<usize>() as f64 / 1e6;
    let [slow, fast] = totals.map(|total| format!("{:.0} MB/s", megabytes / total));
    let files = format!("{} ({megabytes:.1} MB)", texts.len());
    labelled_row(
        language.name,
        &[files, slow, fast, format!("{:.1}", totals[0] / totals[1])],
    );
}

/// tree-sitter allocates in C, so both are measured by what a fresh process grows.
fn memory_of_child(language: &Language, parser: &str, folder: &Path) -> f64 {
    let program = env::current_exe().expect("this program has a path");
    let output = system::run(
        Command::new(program)
            .args(["tree-memory", language.name, parser])
            .arg(folder),
    );
    String::from_utf8_lossy(&output.stdout)
        .trim()
        .parse()
        .expect("it prints a number")
}

/// Prints the resident bytes that all the trees take, for each byte of input.
pub fn memory(language: &str, parser: &str, folder: &Path) -> Result<(), String> {
    let language = named(language, &LANGUAGES, |language| language.name)?;
    let (texts, mut theirs) = (read(language, folder)?, TreeSitter::new(language));
    let before = resident_bytes()?;
    let trees = Vec::from_iter(texts.iter().map(|text| match parser {
        "parsegen" => (language.ours)(text),
        _ => Box::new(theirs.parse(text, None)),
    }));
    let grown = resident_bytes()? - before;
    drop(trees);
    println!(
        "{}",
        grown / texts.iter().map(String::len).sum::<usize>() as f64
    );
    Ok(())
}

fn resident_bytes() -> Result<f64, String> {
    let status = fs::read_to_string("/proc/self/status").map_err(|error| error.to_string())?;
    let kilobytes = status.lines().find_map(|line| {
        line.strip_prefix("VmRSS:")?
            .trim_end_matches("kB")
            .trim()
            .parse::<f64>()
            .ok()
    });
    Ok(1024.0 * kilobytes.ok_or("this system does not tell a process's memory")?)
}
