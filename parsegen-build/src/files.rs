//! Reading grammars and writing results. Shared with the `parsegen` command, and not stable.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use parsegen_core::base::limits::FILE_BYTES;
use parsegen_core::syntax::{File, Includes};

/// Reads `%include`s from disk, and remembers what it was asked for.
#[derive(Default)]
pub struct Disk {
    pub requested: Vec<PathBuf>,
}

impl Includes for Disk {
    fn read(&mut self, from: &str, path: &str) -> Result<File, String> {
        let path = Path::new(from).with_file_name(path);
        self.requested.push(path.clone());
        read(&path).map_err(|error| format!("{}: {error}", path.display()))
    }
}

/// Equal for two paths to one file.
pub fn identity(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

pub fn read(path: &Path) -> io::Result<File> {
    let mut bytes = Vec::new();
    // One byte more than the limit is enough for the reader to refuse the file.
    fs::File::open(path)?
        .take(FILE_BYTES as u64 + 1)
        .read_to_end(&mut bytes)?;
    Ok(File {
        name: path.display().to_string(),
        identity: identity(path).display().to_string(),
        bytes,
    })
}

/// Leaves the file alone if it already holds `text`, and else replaces it in one step.
pub fn write(path: &Path, text: &str) -> io::Result<()> {
    static TEMPORARIES: AtomicUsize = AtomicUsize::new(0);
    let (path, old) = (identity(path), fs::metadata(path).ok());
    if old.as_ref().is_some_and(|it| !it.is_file()) {
        // A pipe or a device cannot be replaced.
        return fs::write(path, text);
    }
    if fs::read(&path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    let unique = TEMPORARIES.fetch_add(1, Ordering::Relaxed);
    let temporary = path.with_file_name(format!(".parsegen-{}-{unique}.tmp", std::process::id()));
    fs::write(&temporary, text)
        .and_then(|()| {
            old.map_or(Ok(()), |old| {
                fs::set_permissions(&temporary, old.permissions())
            })
        })
        .and_then(|()| fs::rename(&temporary, &path))
        .inspect_err(|_| _ = fs::remove_file(&temporary))
}
