//! The Lua example under each backend: its compile time, its size and its speed.

use std::fs;
use std::path::{Path, PathBuf};

use super::probe::{Probe, dependency};
use crate::markdown::{header, labelled_row, milliseconds};
use crate::measure::{interleaved, seconds};
use crate::system::{self, Profile, checkout, parsegen, run, usage};

const ROUNDS: usize = 15;
const PROGRAM: &str = "target/release/probe";

struct Built {
    backend: &'static str,
    probe: Probe,
    cpu_seconds: f64,
}

pub fn report(folder: &Path) -> Result<(), String> {
    let files = system::files(folder, &["lua", "nse"])?;
    let files: Vec<PathBuf> = files.iter().flat_map(fs::canonicalize).collect();
    let sources = system::files(&checkout().join("examples/lua/src"), &["rs", "y"])?;
    let contenders = ["tables", "code"].map(|backend| build(backend, &sources));
    let timings = interleaved(ROUNDS, &contenders, |built| {
        let program = built.probe.folder().join(PROGRAM);
        seconds(|| run(built.probe.command(program, &[]).args(&files)))
    });
    let columns = ["", "release build", "program", "parsing", "relative"];
    header("The Lua example under each backend", &columns);
    for (built, timing) in contenders.iter().zip(timings) {
        let program = fs::metadata(built.probe.folder().join(PROGRAM)).unwrap();
        let cells = [
            format!("{:.1} s", built.cpu_seconds),
            format!("{} kB", program.len() / 1000),
            milliseconds(timing.seconds),
            format!("{:.2}", timing.ratio),
        ];
        labelled_row(built.backend, &cells);
    }
    Ok(())
}

/// With the parser generated beforehand, so that only compiling it is timed.
fn build(backend: &'static str, sources: &[PathBuf]) -> Built {
    let library = "[lib]\nname = \"lua\"\n";
    let probe = Probe::new(&dependency("parsegen-runtime"), "");
    for source in sources {
        let name = source
            .strip_prefix(checkout().join("examples/lua"))
            .unwrap();
        let text = fs::read_to_string(source).unwrap();
        let text = text.replace(
            r#"parsegen_runtime::include_parser!("lua")"#,
            r#"include!("parser.rs")"#,
        );
        probe.write(name.to_str().unwrap(), text);
    }
    let manifest = fs::read_to_string(probe.folder().join("Cargo.toml")).unwrap();
    probe.write("Cargo.toml", manifest + library);
    let generate = [
        "generate",
        "src/lua.y",
        "-o",
        "src/parser.rs",
        "--backend",
        backend,
    ];
    run(&mut probe.command(parsegen(Profile::Release), &generate));
    let cpu_seconds = usage(&probe.cargo(&["build", "--release"])).cpu_seconds;
    Built {
        backend,
        probe,
        cpu_seconds,
    }
}
