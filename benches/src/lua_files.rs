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
    // luac 5.4.4 crashes when given several files, so it gets a process for each.
    let each = |program: &Path, flags: &[&str]| {
        seconds(|| {
            paths
                .iter()
                .for_each(|path| _ = run(Command::new(program).args(flags).arg(path)))
        })
    };
    let script = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(
        &script,
        "for _, path in ipairs(arg) do assert(loadfile(path)) end",
    )
    .unwrap();
    let ours = target.join("release/lua");

    let compare = |names: [&str; 2], time: &dyn Fn(usize) -> f64| {
        for (name, (time, ratio)) in names.iter().zip(interleaved(9, 2, time)) {
            row([
                name.to_string(),
                format!("{:.0} ms", 1e3 * time),
                format!("{ratio:.2}"),
            ]);
        }
    };
    let megabytes = sources.iter().map(Vec::len).sum::<usize>() as f64 / 1e6;
    header(
        &format!("{} Lua files, {megabytes:.1} MB", paths.len()),
        &["", "time", "relative"],
    );
    compare(
        ["`luac5.4 -p`, a process a file", "`lua`, a process a file"],
        &|at| match at {
            0 => each("luac5.4".as_ref(), &["-p"]),
            _ => each(&ours, &[]),
        },
    );
    compare(
        ["`loadfile` of lua5.4, one process", "`lua`, one process"],
        &|at| match at {
            0 => seconds(|| run(Command::new("lua5.4").arg(script.path()).args(&paths))),
            _ => seconds(|| run(Command::new(&ours).args(&paths))),
        },
    );
    compare(
        ["full_moon, in memory", "`lua::parse`, in memory"],
        &|at| match at {
            0 => seconds(|| texts.iter().filter(|it| full_moon(it)).count()),
            _ => seconds(|| assert!(sources.iter().all(|it| lua::parse(it).is_ok()))),
        },
    );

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
