//! `json FILE` checks that a file is JSON, and prints its value.

mod value;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

mod json {
    parsegen_runtime::include_parser!("json");
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [path] = &arguments[..] else {
        eprintln!("usage: json FILE");
        return ExitCode::from(2);
    };
    run(Path::new(path)).unwrap_or_else(|error| {
        if error.kind() == io::ErrorKind::BrokenPipe {
            return ExitCode::SUCCESS;
        }
        eprintln!("error: {}: {error}", path.display());
        ExitCode::from(2)
    })
}

fn run(path: &Path) -> io::Result<ExitCode> {
    let bytes = std::fs::read(path)?;
    // The RFC lets a parser ignore a byte-order mark, and allows no encoding but UTF-8.
    let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&bytes);
    let report = match std::str::from_utf8(bytes).map(json::parse) {
        Ok(Ok(value)) => {
            let mut out = io::BufWriter::new(io::stdout().lock());
            return writeln!(out, "{value}")
                .and_then(|()| out.flush())
                .map(|()| ExitCode::SUCCESS);
        }
        _ if matches!(
            bytes,
            [0xFF, 0xFE, ..]
                | [0xFE, 0xFF, ..]
                | [1..=127, 0, 1..=127, 0, ..]
                | [0, 1..=127, 0, 1..=127, ..]
        ) =>
        {
            wrong_encoding(
                bytes,
                0,
                "this file is UTF-16, but JSON must be UTF-8",
                path,
            )
        }
        Ok(Err(error)) => error.render(bytes, path.display()),
        Err(error) => wrong_encoding(
            bytes,
            error.valid_up_to(),
            "this byte is not UTF-8, which JSON must be",
            path,
        ),
    };
    eprint!("{report}");
    Ok(ExitCode::FAILURE)
}

fn wrong_encoding(bytes: &[u8], at: usize, message: &str, path: &Path) -> String {
    parsegen_runtime::Span::new(at, at + 1).render(message, bytes, path.display())
}
