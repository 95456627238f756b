//! `lua FILE...` checks the syntax of Lua files, and reports every error. `--ast` prints their trees.

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

fn main() -> ExitCode {
    let (flags, paths): (Vec<_>, Vec<_>) = std::env::args_os()
        .skip(1)
        .partition(|it| it.as_encoded_bytes().starts_with(b"--"));
    if paths.is_empty() || flags.iter().any(|it| it != "--ast") {
        eprintln!("usage: lua [--ast] FILE...");
        return ExitCode::from(2);
    }
    let mut status = 0;
    for path in paths.iter().map(Path::new) {
        match check(path, !flags.is_empty()) {
            Ok(parses) => status = status.max(u8::from(!parses)),
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => break,
            Err(error) => {
                eprintln!("error: {}: {error}", path.display());
                status = 2;
            }
        }
    }
    ExitCode::from(status)
}

fn check(path: &Path, print_tree: bool) -> io::Result<bool> {
    let source = lua::source(std::fs::read(path)?);
    // `recover` is slower, so it is only for the files that need it.
    match lua::parse(&source) {
        Ok(block) if print_tree => io::stdout()
            .write_all(lua::outline(&block).as_bytes())
            .map(|()| true),
        Ok(_) => Ok(true),
        Err(_)
            if matches!(
                source[..],
                [0xFF, 0xFE, ..]
                    | [0xFE, 0xFF, ..]
                    | [1..=127, 0, 1..=127, 0, ..]
                    | [0, 1..=127, 0, 1..=127, ..]
            ) =>
        {
            writeln!(
                io::stderr(),
                "error: {}:1:1: this file is UTF-16, which Lua cannot read; save it as UTF-8",
                path.display()
            )
            .map(|()| false)
        }
        Err(_) => {
            let mut stderr = io::stderr().lock();
            let errors = lua::recover(&source).errors;
            errors
                .iter()
                .try_for_each(|error| writeln!(stderr, "{}", error.render(&source, path.display())))
                .map(|()| false)
        }
    }
}
