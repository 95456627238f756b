//! Reading grammars and writing results. Shared with the `parsegen` command, and not stable.

use std::collections::HashMap;
use std::fs::{self, Permissions};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use parsegen_core::base::limits::FILE_BYTES;
use parsegen_core::source::{File, Includes};

/// Reads a grammar and its `%include`s from disk.
#[derive(Default)]
pub struct Disk {
    /// Every file that an `%include` asked for, found or not.
    pub includes: Vec<PathBuf>,
    /// Core knows a file by its name in messages, which has lost any bytes that are not Unicode.
    paths_by_name: HashMap<String, PathBuf>,
}

impl Disk {
    pub fn open(&mut self, path: &Path) -> io::Result<File> {
        let mut bytes = Vec::new();
        // One byte more than the limit is enough for the reader to refuse the file.
        let most = FILE_BYTES as u64 + 1;
        fs::File::open(path)?.take(most).read_to_end(&mut bytes)?;
        let name = path.display().to_string();
        self.paths_by_name.insert(name.clone(), path.to_owned());
        Ok(File {
            name,
            identity: identity(path).display().to_string(),
            bytes,
        })
    }
}

impl Includes for Disk {
    fn read(&mut self, from: &str, path: &str) -> Result<File, String> {
        let from = self
            .paths_by_name
            .get(from)
            .map_or(Path::new(from), PathBuf::as_path);
        let path = from.with_file_name(path);
        self.includes.push(path.clone());
        self.open(&path)
            .map_err(|error| format!("{}: {error}", path.display()))
    }
}

/// Equal for two paths to one file.
pub fn identity(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

/// The same path wherever the process goes next. Links are not followed.
pub(crate) fn absolute(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

/// Whether both exist and are one file. Unlike [`identity`], this asks the file system whether
/// letter case matters.
pub(crate) fn is_same_file(a: &Path, b: &Path) -> bool {
    #[cfg(unix)]
    let key = |path| {
        use std::os::unix::fs::MetadataExt;
        let metadata = fs::metadata(path).ok()?;
        Some((metadata.dev(), metadata.ino()))
    };
    // Windows gives the letter case that is on disk.
    #[cfg(not(unix))]
    let key = |path| fs::canonicalize(path).ok();

    key(a).is_some_and(|first| key(b) == Some(first))
}

/// Leaves the file alone if it already holds `contents`, and else replaces it in one step.
pub fn write(path: &Path, contents: &[u8]) -> io::Result<()> {
    // A link stays a link, and what it leads to is replaced.
    let path = identity(path);
    match fs::metadata(&path) {
        // A pipe or a device cannot be replaced.
        Ok(old) if !old.is_file() => fs::write(path, contents),
        Ok(_) if fs::read(&path).is_ok_and(|old| old == contents) => Ok(()),
        Ok(old) => replace(&path, contents, Some(old.permissions())),
        Err(_) => replace(&path, contents, None),
    }
}

fn replace(path: &Path, contents: &[u8], permissions: Option<Permissions>) -> io::Result<()> {
    static TEMPORARIES: AtomicUsize = AtomicUsize::new(0);
    let process = std::process::id();
    let count = TEMPORARIES.fetch_add(1, Ordering::Relaxed);
    let temporary = path.with_file_name(format!(".parsegen-{process}-{count}.tmp"));
    let write_and_rename = || {
        fs::write(&temporary, contents)?;
        if let Some(permissions) = permissions {
            fs::set_permissions(&temporary, permissions)?;
        }
        fs::rename(&temporary, path)
    };
    let result = write_and_rename();
    if result.is_err() {
        _ = fs::remove_file(&temporary);
    }
    result
}
