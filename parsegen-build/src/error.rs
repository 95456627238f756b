//! The one error type.

use std::path::Path;
use std::{fmt, io};

/// Why a grammar did not compile.
///
/// Both `Display` and `Debug` give the rendered diagnostics, so returning it from `main` shows them.
pub struct Error {
    /// Each message ends in a blank line.
    rendered: String,
}

impl Error {
    pub(crate) fn new(message: impl fmt::Display) -> Self {
        Self::from_rendered(format!("error: {message}\n\n"))
    }

    pub(crate) fn from_rendered(rendered: String) -> Self {
        Self { rendered }
    }

    pub(crate) fn io(verb: &str, path: &Path, error: &io::Error) -> Self {
        Self::new(format!("cannot {verb} {}: {error}", path.display()))
    }

    /// Goes through all of `results`, so that one build shows every error.
    pub(crate) fn collect(results: impl IntoIterator<Item = Result<(), Self>>) -> Result<(), Self> {
        let errors = results.into_iter().filter_map(Result::err);
        let rendered: String = errors.map(|error| error.rendered).collect();
        if rendered.is_empty() {
            Ok(())
        } else {
            Err(Self { rendered })
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.rendered.trim_end())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
