//! Finds the grammars of a folder.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use parsegen_core::syntax::{self, Dialect};

use crate::Error;
use crate::files::{self, Disk, identity};

/// The `.y` files under `folder` that no other includes, by their relative paths, sorted.
pub(crate) fn grammars(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let (mut found, mut seen, mut folders) = (Vec::new(), HashSet::new(), vec![PathBuf::new()]);
    while let Some(relative) = folders.pop() {
        let here = folder.join(&relative);
        if !seen.insert(identity(&here)) {
            continue;
        }
        let names =
            fs::read_dir(&here).and_then(|entries| entries.map(|it| Ok(it?.file_name())).collect());
        let mut names: Vec<_> = names.map_err(|error| Error::io("read", &here, &error))?;
        names.sort();
        // Editors and archivers leave hidden files that end in `.y` too.
        for name in names
            .iter()
            .filter(|it| !it.as_encoded_bytes().starts_with(b"."))
        {
            if here.join(name).is_dir() {
                folders.push(relative.join(name));
            } else if Path::new(name).extension().is_some_and(|it| it == "y") {
                found.push(relative.join(name));
            }
        }
    }
    found.sort();

    let each: Vec<_> = found
        .iter()
        .map(|it| (identity(&folder.join(it)), included(&folder.join(it))))
        .collect();
    // Files that include each other both stay, so that the cycle is reported.
    let is_part = |(own, includes): &(PathBuf, HashSet<PathBuf>)| {
        each.iter()
            .any(|(other, it)| it.contains(own) && !includes.contains(other))
    };
    let roots: Vec<_> = found
        .into_iter()
        .zip(&each)
        .filter(|it| !is_part(it.1))
        .map(|it| it.0)
        .collect();
    if roots.is_empty() {
        return Err(Error::new(format!(
            "there is no .y file in {}",
            folder.display()
        )));
    }
    Ok(roots)
}

fn included(path: &Path) -> HashSet<PathBuf> {
    let mut disk = Disk::default();
    if let Ok(file) = files::read(path) {
        syntax::parse(&file, Dialect::Parsegen, &mut disk, &mut Vec::new());
    }
    disk.requested.iter().map(|it| identity(it)).collect()
}
