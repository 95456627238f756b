//! `jsonc [FILE]` prints the file, or standard input, formatted. It reports any errors, and then exits 1.

use std::io::{self, Read, Write};
use std::process::ExitCode;
use std::{env, fs};

use parsegen_runtime::{Renderer, Span};

fn main() -> ExitCode {
    let path = env::args_os().nth(1);
    let name = path
        .as_ref()
        .map_or("<stdin>".into(), |path| path.to_string_lossy());
    let bytes = match &path {
        Some(path) => fs::read(path),
        None => read_stdin(),
    };
    match bytes.and_then(|bytes| run(&bytes, &name)) {
        Ok(code) => code,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {name}: {error}");
            ExitCode::from(2)
        }
    }
}

fn read_stdin() -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn run(bytes: &[u8], name: &str) -> io::Result<ExitCode> {
    let renderer = Renderer::new(bytes, name);
    let text = match str::from_utf8(bytes) {
        Ok(text) => text,
        Err(error) => {
            let at = error.valid_up_to();
            eprint!(
                "{}",
                renderer.span(
                    Span::new(at, at + 1),
                    "this byte is not UTF-8, which JSON must be"
                )
            );
            return Ok(ExitCode::FAILURE);
        }
    };
    let tree = jsonc::syntax::tree(text);
    io::stdout().write_all(jsonc::format(&tree).as_bytes())?;
    for error in tree.errors() {
        eprint!("{}", renderer.error(error));
    }
    Ok(if tree.errors().is_empty() {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    })
}
