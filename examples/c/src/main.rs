//! `c-example FILE...` prints every syntax error of some preprocessed C files.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use parsegen_runtime::Renderer;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Fine = 0,
    HasErrors = 1,
    Unreadable = 2,
}

fn main() -> ExitCode {
    let paths: Vec<_> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let Some(worst) = paths.iter().map(|path| check(path)).max() else {
        eprintln!("usage: c-example FILE...");
        return ExitCode::from(2);
    };
    ExitCode::from(worst as u8)
}

fn check(path: &Path) -> Status {
    let bytes = match std::fs::read(path) {
        Ok(bytes) => bytes,
        Err(error) => {
            eprintln!("error: {}: {error}", path.display());
            return Status::Unreadable;
        }
    };
    // Old sources have Latin-1 in their strings, which makes no difference to the syntax.
    let source = String::from_utf8_lossy(&bytes);
    let recovered = c_example::recover(&source);
    // Dropping a sum of a million terms would recurse a million times.
    std::mem::forget(recovered.value);
    if recovered.errors.is_empty() {
        return Status::Fine;
    }
    let renderer = Renderer::new(source.as_bytes(), path.display());
    let mut out = io::BufWriter::new(io::stderr().lock());
    // With nobody to read them, the status still tells.
    _ = recovered
        .errors
        .iter()
        .try_for_each(|error| writeln!(out, "{}", renderer.error(error)));
    Status::HasErrors
}
