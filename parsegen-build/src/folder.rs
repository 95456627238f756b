//! Finds the grammars of a folder.

use std::collections::HashSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

use parsegen_core::resolve;
use parsegen_core::syntax::Dialect;

use crate::error::Error;
use crate::files::{Disk, identity};
use crate::grammar::Source;

/// The `.y` files under `folder` that no other includes, named by their relative paths, in order.
pub fn grammars(folder: &Path) -> Result<Vec<Source>, Error> {
    let mut walk = Walk::default();
    walk.visit(folder, Path::new(""))?;

    let files: Vec<_> = walk.found.iter().map(GrammarFile::read).collect();
    let mut roots = Vec::new();
    for (source, file) in walk.found.into_iter().zip(&files) {
        if !files.iter().any(|other| file.is_part_of(other)) {
            roots.push(source);
        }
    }
    Ok(roots)
}

#[derive(Default)]
struct Walk {
    found: Vec<Source>,
    /// The folders that the walk is inside. A link back to one of them is not followed.
    ancestors: Vec<PathBuf>,
    /// Each link is followed once, as folders that link to each other have very many paths.
    followed_links: HashSet<PathBuf>,
}

impl Walk {
    fn visit(&mut self, folder: &Path, relative: &Path) -> Result<(), Error> {
        let real_folder = identity(folder);
        if self.ancestors.contains(&real_folder) {
            return Ok(());
        }
        self.ancestors.push(real_folder.clone());
        let entries = visible_entries(folder).map_err(|error| Error::io("read", folder, &error))?;
        for entry in entries {
            let path = folder.join(&entry);
            let name = relative.join(&entry);
            if path.is_dir() {
                if !path.is_symlink() || self.followed_links.insert(real_folder.join(&entry)) {
                    self.visit(&path, &name)?;
                }
            } else if path.extension().is_some_and(|extension| extension == "y") {
                self.found.push(Source { path, name });
            }
        }
        self.ancestors.pop();
        Ok(())
    }
}

/// Sorted. Editors and archivers leave hidden files that end in `.y` too.
fn visible_entries(folder: &Path) -> io::Result<Vec<OsString>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(folder)? {
        let name = entry?.file_name();
        if !name.as_encoded_bytes().starts_with(b".") {
            names.push(name);
        }
    }
    names.sort();
    Ok(names)
}

struct GrammarFile {
    identity: PathBuf,
    /// Directly or not, by their identities.
    includes: HashSet<PathBuf>,
}

impl GrammarFile {
    /// Errors are ignored here, and reported when the grammar is compiled.
    fn read(source: &Source) -> Self {
        let mut disk = Disk::default();
        if let Ok(file) = disk.open(&source.path) {
            resolve::load(&file, Dialect::Parsegen, &mut disk, &mut Vec::new());
        }
        Self {
            identity: identity(&source.path),
            includes: disk.includes.iter().map(|path| identity(path)).collect(),
        }
    }

    /// Files that include each other are parts of neither, so that the cycle is reported.
    fn is_part_of(&self, other: &Self) -> bool {
        other.includes.contains(&self.identity) && !self.includes.contains(&other.identity)
    }
}
