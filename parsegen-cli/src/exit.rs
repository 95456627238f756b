//! How a command ends.

use std::io::{self, Write};
use std::process::ExitCode;

/// What a command that ran to its end found of the grammar and the input.
pub enum Verdict {
    Fine,
    HasErrors,
}

/// Why a command could not run to its end.
pub enum Failure {
    /// Wrong arguments, or a file that cannot be read or written.
    Usage(String),
    /// Standard output cannot be written.
    Output(io::Error),
}

impl Failure {
    pub fn usage(message: impl Into<String>) -> Self {
        Self::Usage(message.into())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Reports a failure, if there was one.
pub fn status(result: Result<Verdict, Failure>) -> ExitCode {
    let message = match result {
        Ok(Verdict::Fine) => return ExitCode::SUCCESS,
        Ok(Verdict::HasErrors) => return ExitCode::FAILURE,
        // The reader has all that it wants, as in `parsegen table big.y | head`.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Output(error)) => format!("cannot write the output: {error}"),
        Err(Failure::Usage(message)) => message,
    };
    _ = writeln!(io::stderr(), "error: {message}");
    ExitCode::from(2)
}
