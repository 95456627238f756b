//! A grammar's files as they were at one moment, so that it can be read again on another thread.

use std::collections::BTreeMap;

use parsegen_core::source::{File, Includes};

#[derive(Clone)]
pub struct Files {
    pub root: File,
    /// By the name of the file that asked, and the path that it asked for.
    pub(super) includes: BTreeMap<(String, String), Result<File, String>>,
}

impl Files {
    pub(super) fn new(root: File) -> Self {
        Self {
            root,
            includes: BTreeMap::new(),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &File> {
        [&self.root]
            .into_iter()
            .chain(self.includes.values().flatten())
    }

    pub(super) fn iter_mut(&mut self) -> impl Iterator<Item = &mut File> {
        [&mut self.root]
            .into_iter()
            .chain(self.includes.values_mut().flatten())
    }

    /// Whether each `%include` would get from `source` what it got before.
    pub fn includes_are_as_in(&self, source: &mut dyn Includes) -> bool {
        let mut reads = self.includes.iter();
        reads.all(|((from, path), before)| source.read(from, path) == *before)
    }
}

impl Includes for Files {
    fn read(&mut self, from: &str, path: &str) -> Result<File, String> {
        let read = self.includes.get(&(from.to_owned(), path.to_owned()));
        read.cloned()
            .unwrap_or_else(|| Err("it has not been read".into()))
    }
}

/// Keeps in `files` all that it reads from `source`.
pub(super) struct Recorder<'a> {
    pub source: &'a mut dyn Includes,
    pub files: &'a mut Files,
}

impl Includes for Recorder<'_> {
    fn read(&mut self, from: &str, path: &str) -> Result<File, String> {
        let file = self.source.read(from, path);
        let key = (from.to_owned(), path.to_owned());
        self.files.includes.insert(key, file.clone());
        file
    }
}
