//! The files that the editor has open. Their text counts, and not what is on disk.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use lsp_types::{Position, TextDocumentContentChangeEvent, TextDocumentItem, Uri};
use parsegen_build::files::Disk;
use parsegen_core::source::{File, Includes};

use super::uris::{self, Identity};

#[derive(Default)]
pub struct Documents {
    pub open: BTreeMap<Identity, Document>,
}

pub struct Document {
    pub uri: Uri,
    pub path: PathBuf,
    pub version: i32,
    text: String,
}

impl Document {
    pub fn new(item: TextDocumentItem) -> Self {
        Self {
            path: uris::to_path(&item.uri),
            uri: item.uri,
            version: item.version,
            text: item.text,
        }
    }

    pub fn change(&mut self, change: TextDocumentContentChangeEvent) {
        let Some(range) = change.range else {
            self.text = change.text;
            return;
        };
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        self.text
            .replace_range(start.min(end)..start.max(end), &change.text);
    }

    /// A position past the end of its line, or of the text, means that end.
    fn offset(&self, position: Position) -> usize {
        let mut rest = self.text.as_str();
        for _ in 0..position.line {
            let Some(end) = rest.find(['\r', '\n']) else {
                return self.text.len();
            };
            rest = &rest[end
                + if rest[end..].starts_with("\r\n") {
                    2
                } else {
                    1
                }..];
        }
        let line = rest.split(['\r', '\n']).next().unwrap_or_default();
        self.text.len() - rest.len() + super::positions::bytes_in(line, position.character)
    }
}

impl Documents {
    pub fn file(&self, path: &Path) -> io::Result<File> {
        let identity = Identity::of(path);
        let bytes = match self.open.get(&identity) {
            Some(document) => document.text.clone().into(),
            // A half-typed `%include` could name a pipe or a device, and reading that may never end.
            None if !path.metadata()?.is_file() => {
                return Err(io::Error::other("it is not a file"));
            }
            None => Disk::default().open(path)?.bytes,
        };
        Ok(File {
            name: path.display().to_string(),
            identity: identity.0,
            bytes,
        })
    }
}

impl Includes for Documents {
    fn read(&mut self, from: &str, path: &str) -> Result<File, String> {
        let path = Path::new(from).with_file_name(path);
        self.file(&path)
            .map_err(|error| format!("{}: {error}", path.display()))
    }
}
