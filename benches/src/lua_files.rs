//! The Lua example on real files.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use fastrand::Rng;

use crate::inputs::random::pick;
use crate::markdown::{header, labelled_row, milliseconds, row};
use crate::measure::{interleaved, seconds};
use crate::mutation;
use crate::recovery::{MUTATIONS, Tally, repaired};
use crate::system::{self, Profile, run};

const ROUNDS: usize = 9;

pub fn report(folder: &Path) -> Result<(), String> {
    let paths = system::files(folder, &["lua", "nse"])?;
    let mut sources = Vec::new();
    for path in &paths {
        let bytes = fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
        sources.push(lua::source(bytes));
    }
    let example = system::build("lua", Profile::Release).join("lua");

    let megabytes = sources.iter().map(Vec::len).sum::<usize>() as f64 / 1e6;
    let title = format!("{} Lua files, {megabytes:.1} MB", paths.len());
    header(&title, &["", "time", "relative"]);
    time_a_process_a_file(&example, &paths);
    time_one_process(&example, &paths);
    time_in_memory(&sources);
    repair_mutations(&sources);
    Ok(())
}

struct Contender<'a> {
    name: &'static str,
    parse_all: &'a dyn Fn(),
}

fn compare(peer: Contender<'_>, ours: Contender<'_>) {
    let contenders = [peer, ours];
    let timings = interleaved(ROUNDS, &contenders, |contender| {
        seconds(contender.parse_all)
    });
    for (contender, timing) in contenders.iter().zip(timings) {
        let cells = [milliseconds(timing.seconds), format!("{:.2}", timing.ratio)];
        labelled_row(contender.name, &cells);
    }
}

/// luac 5.4.4 crashes when given several files, so it gets a process for each.
fn time_a_process_a_file(example: &Path, paths: &[PathBuf]) {
    let run_on_each = |program: &Path, flags: &[&str]| {
        for path in paths {
            run(Command::new(program).args(flags).arg(path));
        }
    };
    compare(
        Contender {
            name: "`luac5.4 -p`, a process a file",
            parse_all: &|| run_on_each("luac5.4".as_ref(), &["-p"]),
        },
        Contender {
            name: "`lua`, a process a file",
            parse_all: &|| run_on_each(example, &[]),
        },
    );
}

fn time_one_process(example: &Path, paths: &[PathBuf]) {
    const LOAD_ALL: &str = "for _, path in ipairs(arg) do assert(loadfile(path)) end";
    let script = tempfile::NamedTempFile::new().unwrap();
    fs::write(&script, LOAD_ALL).unwrap();
    let run_on_all = |command: &mut Command| {
        run(command.args(paths));
    };
    compare(
        Contender {
            name: "`loadfile` of lua5.4, one process",
            parse_all: &|| run_on_all(Command::new("lua5.4").arg(script.path())),
        },
        Contender {
            name: "`lua`, one process",
            parse_all: &|| run_on_all(&mut Command::new(example)),
        },
    );
}

fn time_in_memory(sources: &[Vec<u8>]) {
    // full_moon takes only UTF-8, and need not accept every file.
    let texts: Vec<_> = sources
        .iter()
        .map(|source| String::from_utf8_lossy(source))
        .collect();
    let full_moon = || {
        for text in &texts {
            std::hint::black_box(full_moon::parse_fallible(
                text,
                full_moon::LuaVersion::lua54(),
            ));
        }
    };
    compare(
        Contender {
            name: "full_moon, in memory",
            parse_all: &full_moon,
        },
        Contender {
            name: "`lua::parse`, in memory",
            parse_all: &|| assert!(sources.iter().all(|source| lua::parse(source).is_ok())),
        },
    );
}

fn repair_mutations(sources: &[Vec<u8>]) {
    let mut rng = Rng::with_seed(3);
    let mut tally = Tally::default();
    for _ in 0..MUTATIONS {
        let source = broken_source(&mut rng, sources);
        tally.add(|| repaired(lua::recover(&source)));
    }
    header(
        "Repair of 2,000 one-token mutations of them",
        &Tally::COLUMNS,
    );
    row(&tally.cells());
}

/// One of the sources, with one token changed so that it no longer parses.
fn broken_source(rng: &mut Rng, sources: &[Vec<u8>]) -> Vec<u8> {
    loop {
        let source = pick(rng, sources);
        let tokens = mutation::ranges(source);
        if tokens.is_empty() {
            continue;
        }
        let mutant = mutation::mutate(rng, source, &tokens);
        if lua::parse(&mutant).is_err() {
            return mutant;
        }
    }
}
