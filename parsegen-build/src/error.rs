use std::fmt;
use std::path::Path;

/// Why a grammar did not compile.
///
/// Both `Display` and `Debug` give the rendered diagnostics, so returning it from `main` shows them.
pub struct Error {
    pub(crate) rendered: String,
}

impl Error {
    pub(crate) fn new(message: impl fmt::Display) -> Self {
        Self {
            rendered: format!("error: {message}\n\n"),
        }
    }

    pub(crate) fn io(verb: &str, path: &Path, error: &std::io::Error) -> Self {
        Self::new(format!("cannot {verb} {}: {error}", path.display()))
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
