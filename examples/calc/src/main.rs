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
    let mut stdin = io::stdin().lock();
    let mut input = String::new();
    loop {
        if stdin.is_terminal() {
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
        if bytes.starts_with(b"\xFF\xFE") || bytes.starts_with(b"\xFE\xFF") {
            return Err(io::Error::other(
                "<stdin>:1:1: the input is UTF-16; save it as UTF-8",
            ));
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
