//! A list, kept in `OUT_DIR`, of the files that were written there and what from.
//!
//! Cargo keeps `OUT_DIR` between builds. Without the list, the parser of a grammar that is gone
//! would still be found, and the crate would build here and nowhere else.

use std::fs;
use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};

use crate::error::Error;
use crate::files;

const FILE_NAME: &str = ".parsegen-outputs";
/// Ends each field, as the one character that no path holds.
const TERMINATOR: char = '\0';

pub struct Ledger {
    out_dir: PathBuf,
    /// One for each output, from whoever wrote it last.
    entries: Vec<Entry>,
}

pub struct Entry {
    /// Relative to `OUT_DIR`, so that a copy of that folder never speaks of the original's files.
    output: PathBuf,
    /// Of the text that was written.
    fingerprint: String,
    pub grammar: PathBuf,
    /// What `compile` was given: the grammar, or a folder above it.
    pub argument: PathBuf,
}

impl Ledger {
    /// Empty if there is none yet.
    pub fn load(out_dir: &Path) -> Self {
        let text = fs::read_to_string(out_dir.join(FILE_NAME)).unwrap_or_default();
        let fields: Vec<_> = text.split_terminator(TERMINATOR).collect();
        let (records, _) = fields.as_chunks();
        let entry = |&[output, fingerprint, grammar, argument]: &[&str; 4]| Entry {
            output: output.into(),
            fingerprint: fingerprint.into(),
            grammar: grammar.into(),
            argument: argument.into(),
        };
        Self {
            out_dir: out_dir.to_owned(),
            entries: records.iter().map(entry).collect(),
        }
    }

    pub fn save(&self) -> Result<(), Error> {
        let mut text = String::new();
        for entry in &self.entries {
            let fields = [
                &entry.output.to_string_lossy(),
                entry.fingerprint.as_str(),
                &entry.grammar.to_string_lossy(),
                &entry.argument.to_string_lossy(),
            ];
            for field in fields {
                text += field;
                text.push(TERMINATOR);
            }
        }
        let path = self.out_dir.join(FILE_NAME);
        files::write(&path, text.as_bytes()).map_err(|error| Error::io("write", &path, &error))
    }

    /// Notes that `output` now holds `text`. A file outside `OUT_DIR` is not ours to remove, and is left out.
    pub fn record(&mut self, output: &Path, text: &str, grammar: &Path, argument: &Path) {
        let Ok(output) = output.strip_prefix(&self.out_dir) else {
            return;
        };
        let entry = Entry {
            output: output.to_owned(),
            fingerprint: fingerprint(text.as_bytes()),
            grammar: grammar.to_owned(),
            argument: argument.to_owned(),
        };
        match self.entries.iter_mut().find(|old| old.output == output) {
            Some(old) => *old = entry,
            None => self.entries.push(entry),
        }
    }

    /// Removes each output that `is_stale`, unless something else has been written in its place.
    pub fn remove(&mut self, is_stale: impl Fn(&Path, &Entry) -> bool) -> Result<(), Error> {
        for entry in std::mem::take(&mut self.entries) {
            let path = self.out_dir.join(&entry.output);
            if !is_stale(&path, &entry) {
                self.entries.push(entry);
            } else if fs::read(&path).is_ok_and(|text| fingerprint(&text) == entry.fingerprint) {
                fs::remove_file(&path).map_err(|error| Error::io("remove", &path, &error))?;
            }
        }
        Ok(())
    }
}

/// It may differ between versions of Rust, and so does `OUT_DIR`.
fn fingerprint(text: &[u8]) -> String {
    let mut hasher = DefaultHasher::new();
    hasher.write(text);
    format!("{:x}", hasher.finish())
}
