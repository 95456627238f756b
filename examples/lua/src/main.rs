//! `lua FILE...` checks the syntax of Lua files, and reports every error. `--ast` prints their trees.

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

/// The exit status is that of the worst file.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Fine = 0,
    SyntaxError = 1,
    CannotRun = 2,
}

fn main() -> ExitCode {
    let (flags, paths): (Vec<_>, Vec<_>) = std::env::args_os()
        .skip(1)
        .partition(|argument| argument.as_encoded_bytes().starts_with(b"--"));
    if paths.is_empty() || flags.iter().any(|flag| flag != "--ast") {
        eprintln!("usage: lua [--ast] FILE...");
        return ExitCode::from(Status::CannotRun as u8);
    }
    let print_tree = !flags.is_empty();
    let mut worst = Status::Fine;
    for path in paths.iter().map(Path::new) {
        match check(path, print_tree) {
            Ok(status) => worst = worst.max(status),
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => break,
            Err(error) => {
                eprintln!("error: {}: {error}", path.display());
                worst = Status::CannotRun;
            }
        }
    }
    ExitCode::from(worst as u8)
}

fn check(path: &Path, print_tree: bool) -> io::Result<Status> {
    let source = lua::source(std::fs::read(path)?);
    let Ok(block) = lua::parse(&source) else {
        report_errors(path, &source)?;
        return Ok(Status::SyntaxError);
    };
    if print_tree {
        io::stdout().write_all(lua::outline(&block).as_bytes())?;
    }
    Ok(Status::Fine)
}

fn report_errors(path: &Path, source: &[u8]) -> io::Result<()> {
    let mut stderr = io::stderr().lock();
    if is_utf16(source) {
        let message = "this file is UTF-16, which Lua cannot read; save it as UTF-8";
        return writeln!(stderr, "error: {}:1:1: {message}", path.display());
    }
    // `recover` is slower than `parse`, so it is only for the files that need it.
    for error in lua::recover(source).errors {
        writeln!(stderr, "{}", error.render(source, path.display()))?;
    }
    Ok(())
}

/// By its byte-order mark, or by the zeros that go with ASCII characters.
fn is_utf16(bytes: &[u8]) -> bool {
    let has_mark = matches!(bytes, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]);
    has_mark
        || matches!(
            bytes,
            [1..=127, 0, 1..=127, 0, ..] | [0, 1..=127, 0, 1..=127, ..]
        )
}
