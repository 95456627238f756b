//! A snapshot of one grammar, with what it takes to speak of its files in the client's terms.

use std::collections::HashMap;

use lsp_types::{Location, Position, Range, TextEdit, Uri, WorkspaceEdit};
use parsegen_core::base::ids::IdVec;
use parsegen_core::diagnostic::Edit;
use parsegen_core::source::{Decoded, File, FileId, Loc};
use parsegen_core::syntax::Dialect;
use parsegen_tools::editor::{Place, Snapshot, guess_dialect};
use parsegen_tools::format::usual_line_end;

use super::documents::Documents;
use super::positions::Columns;
use super::uris::{self, Identity};

pub struct Grammar {
    pub snapshot: Snapshot,
    pub files: IdVec<FileId, ClientFile>,
}

pub struct ClientFile {
    pub identity: Identity,
    pub uri: Uri,
    columns: Columns,
    line_end: &'static str,
}

impl Grammar {
    pub fn read(root: &File, dialect: Option<Dialect>, documents: &mut Documents) -> Self {
        let dialect = dialect.unwrap_or_else(|| guess_dialect(root));
        let snapshot = Snapshot::new(root, dialect, documents);
        let mut files = IdVec::new();
        for (id, source) in snapshot.sources.files.enumerate() {
            let identity = Identity(snapshot.identity(id).to_owned());
            let read = snapshot.files.iter().find(|file| file.name == source.name);
            let bytes = read.map_or(&[][..], |file| &file.bytes);
            let document = documents.open.get(&identity);
            let has_mark = document.is_some() && bytes.starts_with("\u{FEFF}".as_bytes());
            files.push(ClientFile {
                uri: document.map_or_else(
                    || uris::from_path(source.name.as_ref()),
                    |open| open.uri.clone(),
                ),
                identity,
                columns: Columns::new(source, has_mark),
                line_end: usual_line_end(&Decoded::new(bytes).text),
            });
        }
        Self { snapshot, files }
    }

    pub fn root(&self) -> &Identity {
        &self.files[FileId::ROOT].identity
    }

    pub fn file(&self, identity: &Identity) -> Option<FileId> {
        self.files
            .ids()
            .find(|&file| self.files[file].identity == *identity)
    }

    pub fn place(&self, file: FileId, position: Position) -> Place {
        let offset = self.files[file]
            .columns
            .offset(&self.snapshot.sources.files[file], position);
        Place { file, offset }
    }

    pub fn position(&self, file: FileId, offset: usize) -> Position {
        self.files[file]
            .columns
            .position(&self.snapshot.sources.files[file], offset)
    }

    pub fn range(&self, loc: Loc) -> Range {
        Range::new(
            self.position(loc.file, loc.start),
            self.position(loc.file, loc.end),
        )
    }

    pub fn location(&self, loc: Loc) -> Location {
        Location::new(self.files[loc.file].uri.clone(), self.range(loc))
    }

    pub fn text_edit(&self, edit: &Edit) -> TextEdit {
        let text = edit.text.replace('\n', self.files[edit.loc.file].line_end);
        TextEdit::new(self.range(edit.loc), text)
    }

    pub fn edit_with_uri(&self, edit: &Edit) -> (Uri, TextEdit) {
        (self.files[edit.loc.file].uri.clone(), self.text_edit(edit))
    }
}

pub fn workspace_edit(edits: impl IntoIterator<Item = (Uri, TextEdit)>) -> WorkspaceEdit {
    #[expect(
        clippy::mutable_key_type,
        reason = "the protocol's type, whose cell is only a cache"
    )]
    let mut changes = HashMap::<Uri, Vec<TextEdit>>::new();
    for (uri, edit) in edits {
        changes.entry(uri).or_default().push(edit);
    }
    WorkspaceEdit::new(changes)
}
