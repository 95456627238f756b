//! Looks on disk for grammars that include others. An included file means nothing by itself, and does
//! not say whose it is.

use std::collections::VecDeque;
use std::fs;
use std::path::{Path, PathBuf};

use parsegen_build::files::Disk;
use parsegen_core::source::Decoded;

/// A workspace can be someone's whole home folder.
const MOST_ENTRIES: usize = 20_000;

/// Those under `folder`, nearest first, down to `depth` folders below it.
pub fn includers(folder: &Path, depth: usize) -> Vec<PathBuf> {
    let mut found = Vec::new();
    let mut folders = VecDeque::from([(folder.to_owned(), depth)]);
    let mut entries_left = MOST_ENTRIES;
    while entries_left > 0
        && let Some((folder, depth)) = folders.pop_front()
    {
        for entry in fs::read_dir(folder)
            .into_iter()
            .flatten()
            .flatten()
            .take(entries_left)
        {
            entries_left -= 1;
            let path = entry.path();
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                if depth > 0 && !is_made_by_tools(&entry.file_name().to_string_lossy()) {
                    folders.push_back((path, depth - 1));
                }
            } else if is_includer(&path) {
                found.push(path);
            }
        }
    }
    found
}

fn is_made_by_tools(folder: &str) -> bool {
    folder.starts_with('.') || ["target", "node_modules"].contains(&folder)
}

pub fn is_includer(path: &Path) -> bool {
    let includes = || {
        let file = Disk::default().open(path);
        file.is_ok_and(|file| Decoded::new(&file.bytes).text.contains("%include"))
    };
    path.extension().is_some_and(|extension| extension == "y") && path.is_file() && includes()
}
