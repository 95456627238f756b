//! `calc "1 + 2 * 3"` prints 7. With no argument it reads expressions, a line at a time.

mod stdin;

use std::io::{self, BufRead, IsTerminal, Write};
use std::process::ExitCode;

mod calc {
    parsegen_runtime::include_parser!("calc");
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let result = if arguments.is_empty() {
        repl()
    } else {
        let input = arguments.join(" ".as_ref());
        answer(&input.to_string_lossy(), "<argument>")
    };
    match result {
        Ok(code) => code,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

/// Prints the value or the error. `name` is what an error calls the input.
fn answer(input: &str, name: &str) -> io::Result<ExitCode> {
    match calc::parse(input) {
        Ok(value) => {
            writeln!(io::stdout(), "{value}")?;
            Ok(ExitCode::SUCCESS)
        }
        Err(error) => {
            write!(io::stderr(), "{}", error.render(input, name))?;
            Ok(ExitCode::FAILURE)
        }
    }
}

/// A mistake does not end the session. Only input that stops in mid-expression makes it fail.
fn repl() -> io::Result<ExitCode> {
    let mut stdin = stdin::as_utf8()?;
    // The lines of the expression that is being typed.
    let mut input = String::new();
    loop {
        if io::stdin().is_terminal() {
            eprint!("{}", if input.is_empty() { "> " } else { ". " });
        }
        let mut bytes = Vec::new();
        if stdin.read_until(b'\n', &mut bytes)? == 0 {
            break;
        }
        for line in stdin::lines(&String::from_utf8_lossy(&bytes)) {
            input += line;
            input.push('\n');
            let goes_on = calc::parse(&input).is_err_and(|error| error.is_incomplete());
            if !goes_on {
                answer(&input, "<stdin>")?;
                input.clear();
            }
        }
    }
    if input.is_empty() {
        return Ok(ExitCode::SUCCESS);
    }
    answer(input.trim_end(), "<stdin>")
}
