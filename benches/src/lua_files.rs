//! The Lua example on real files.

use std::path::Path;
use std::process::Command;

use fastrand::Rng;

use crate::measure::{checkout, files, header, interleaved, row, run, seconds};
use crate::mutation;
use crate::recovery::{MUTATIONS, Tally, repaired};

pub fn report(folder: &Path) {
    let paths = files(folder, &["lua", "nse"]);
    let sources: Vec<_> = paths
        .iter()
        .map(|it| lua::source(std::fs::read(it).unwrap()))
        .collect();
    let texts: Vec<_> = sources
        .iter()
        .map(|it| String::from_utf8_lossy(it))
        .collect();
    let full_moon = |text: &str| {
        full_moon::parse_fallible(text, full_moon::LuaVersion::lua54())
            .errors()
            .is_empty()
    };
    let target = checkout().join("target");
    run(Command::new("cargo")
        .args(["build", "--release", "-p", "lua", "--target-dir"])
        .arg(&target)
        .current_dir(checkout()));
    // Given several files, luac makes one function of them, and runs into its limit on those.
    let process = |program: &Path, flags: &[&str]| {
        paths
            .chunks(200)
            .for_each(|chunk| _ = run(Command::new(program).args(flags).args(chunk)))
    };

    let times = interleaved(11, 4, |at| match at {
        0 => seconds(|| process(&target.join("release/lua"), &[])),
        1 => seconds(|| process("luac5.4".as_ref(), &["-p"])),
        2 => seconds(|| assert!(sources.iter().all(|it| lua::parse(it).is_ok()))),
        _ => seconds(|| texts.iter().filter(|it| full_moon(it)).count()),
    });
    let megabytes = sources.iter().map(Vec::len).sum::<usize>() as f64 / 1e6;
    header(
        &format!("{} Lua files, {megabytes:.1} MB", paths.len()),
        &["", "time", "relative"],
    );
    for (name, (time, ratio)) in [
        "`lua`, the program",
        "`luac5.4 -p`",
        "`lua::parse`",
        "full_moon",
    ]
    .iter()
    .zip(times)
    {
        row([
            name.to_string(),
            format!("{:.0} ms", 1e3 * time),
            format!("{ratio:.2}"),
        ]);
    }

    let (mut rng, mut tally) = (Rng::with_seed(3), Tally::default());
    let broken = std::iter::repeat_with(|| {
        let source = &sources[rng.u32(..sources.len() as u32) as usize];
        Some(mutation::ranges(source))
            .filter(|it| !it.is_empty())
            .map(|tokens| mutation::mutate(&mut rng, source, &tokens))
    });
    broken
        .flatten()
        .filter(|it| lua::parse(it).is_err())
        .take(MUTATIONS)
        .for_each(|source| tally.add(|| repaired(lua::recover(&source))));
    header(
        "Repair of 2,000 one-token mutations of them",
        &["repaired", "errors a mutation", "time a mutation"],
    );
    row(tally.cells());
}
