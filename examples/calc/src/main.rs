//! `calc "1 + 2 * 3"` prints 7. With no argument it reads expressions, a line at a time.

use std::io::{self, BufRead, IsTerminal, Write};
use std::process::ExitCode;

mod calc {
    parsegen_runtime::include_parser!("calc");
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os()
        .skip(1)
        .map(|it| it.to_string_lossy().into_owned())
        .collect();
    let outcome = if arguments.is_empty() {
        repl()
    } else {
        answer(&arguments.join(" "), "<argument>")
    };
    match outcome {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

/// Prints the value or the error, and tells which.
fn answer(input: &str, name: &str) -> io::Result<bool> {
    match calc::parse(input) {
        Ok(value) => writeln!(io::stdout(), "{value}").map(|()| true),
        Err(error) => write!(io::stderr(), "{}", error.render(input, name)).map(|()| false),
    }
}

/// A mistake does not end the session. Only input that stops in mid-expression makes it fail.
fn repl() -> io::Result<bool> {
    let is_terminal = io::stdin().is_terminal();
    let mut stdin: Box<dyn BufRead> = if is_terminal {
        Box::new(io::stdin().lock())
    } else {
        as_utf8(io::stdin().lock())?
    };
    let mut input = String::new();
    loop {
        if is_terminal {
            eprint!("{}", if input.is_empty() { "> " } else { ". " });
        }
        let mut bytes = Vec::new();
        if stdin.read_until(b'\n', &mut bytes)? == 0 {
            return if input.is_empty() {
                Ok(true)
            } else {
                answer(input.trim_end(), "<stdin>")
            };
        }
        let text = String::from_utf8_lossy(&bytes);
        for line in text
            .trim_start_matches('\u{feff}')
            .split(['\r', '\n'])
            .filter(|it| !it.trim().is_empty())
        {
            input += line;
            input.push('\n');
            if !calc::parse(&input).is_err_and(|error| error.is_incomplete()) {
                answer(&std::mem::take(&mut input), "<stdin>")?;
            }
        }
    }
}

/// Windows programs often pipe and save text as UTF-16.
fn as_utf8(mut input: impl BufRead + 'static) -> io::Result<Box<dyn BufRead>> {
    let unit = match input.fill_buf()? {
        [0xFF, 0xFE, ..] | [1..=127, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, 1..=127, ..] => u16::from_be_bytes,
        _ => return Ok(Box::new(input)),
    };
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes)?;
    let units: Vec<_> = bytes.as_chunks().0.iter().copied().map(unit).collect();
    Ok(Box::new(io::Cursor::new(String::from_utf16_lossy(&units))))
}
