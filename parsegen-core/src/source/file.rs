//! How files reach core, which reads none itself.

/// A grammar file as it was found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct File {
    /// The path as messages show it.
    pub name: String,
    /// Equal for two paths to one file.
    pub identity: String,
    pub bytes: Vec<u8>,
}

impl File {
    /// A grammar that is not on disk.
    pub fn in_memory(name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        Self {
            name: name.to_owned(),
            identity: name.to_owned(),
            bytes: bytes.into(),
        }
    }
}

/// Fetches what `%include` names.
pub trait Includes: Send {
    /// Reads `path`, relative to the file called `from`, or says why it cannot.
    fn read(&mut self, from: &str, path: &str) -> Result<File, String>;
}

/// For a grammar that is not in a file.
pub struct NoIncludes;

impl Includes for NoIncludes {
    fn read(&mut self, _: &str, _: &str) -> Result<File, String> {
        Err("this grammar is not in a folder".into())
    }
}
