//! `json FILE` checks that a file is JSON, and prints its value.

mod value;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use parsegen_runtime::Span;
use value::Value;

mod json {
    parsegen_runtime::include_parser!("json");
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [path] = &arguments[..] else {
        eprintln!("usage: json FILE");
        return ExitCode::from(2);
    };
    match run(Path::new(path)) {
        Ok(code) => code,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {}: {error}", path.display());
            ExitCode::from(2)
        }
    }
}

fn run(path: &Path) -> io::Result<ExitCode> {
    let bytes = std::fs::read(path)?;
    match parse(&bytes, path) {
        Ok(value) => {
            let mut out = io::BufWriter::new(io::stdout().lock());
            writeln!(out, "{value}")?;
            out.flush()?;
            Ok(ExitCode::SUCCESS)
        }
        Err(report) => {
            eprint!("{report}");
            Ok(ExitCode::FAILURE)
        }
    }
}

/// An error comes rendered, with its line and a caret.
fn parse<'input>(bytes: &'input [u8], path: &Path) -> Result<Value<'input>, String> {
    // The RFC lets a parser ignore a byte-order mark, and allows no encoding but UTF-8.
    let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
    let error_at =
        |at: usize, message: &str| Span::new(at, at + 1).render(message, bytes, path.display());
    if is_utf16(bytes) {
        return Err(error_at(0, "this file is UTF-16, but JSON must be UTF-8"));
    }
    let text = str::from_utf8(bytes).map_err(|error| {
        error_at(
            error.valid_up_to(),
            "this byte is not UTF-8, which JSON must be",
        )
    })?;
    json::parse(text).map_err(|error| error.render(text, path.display()))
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
