//! Which grammars there are, and which of them a file is part of. A grammar is read when it is first
//! asked for after a change.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lsp_types::{DidChangeTextDocumentParams, TextDocumentItem, Uri};
use parsegen_core::source::FileId;
use parsegen_core::syntax::Dialect;

use super::documents::{Document, Documents};
use super::grammar::Grammar;
use super::nearby;
use super::uris::{self, Identity};

#[derive(Default)]
pub struct Workspace {
    pub dialect: Option<Dialect>,
    pub documents: Documents,
    /// Files on disk that have an `%include`.
    includers: BTreeMap<Identity, PathBuf>,
    /// Each of those and each open document, read as a root.
    grammars: BTreeMap<Identity, Rc<Grammar>>,
}

impl Workspace {
    pub fn add_folder(&mut self, folder: &Path, depth: usize) {
        for path in nearby::includers(folder, depth) {
            self.includers.insert(Identity::of(&path), path);
        }
    }

    pub fn open(&mut self, item: TextDocumentItem) {
        let document = Document::new(item);
        // The editor may have been given just this file, and no workspace.
        for folder in document
            .path
            .ancestors()
            .skip(1)
            .take(2)
            .filter(|folder| folder.is_absolute())
        {
            self.add_folder(folder, 0);
        }
        let identity = Identity::of(&document.path);
        self.forget_grammars_with(&identity);
        self.documents.open.insert(identity, document);
        self.look_at_disk();
    }

    pub fn change(&mut self, params: DidChangeTextDocumentParams) {
        let identity = identity_of(&params.text_document.uri);
        if let Some(document) = self.documents.open.get_mut(&identity) {
            document.version = params.text_document.version;
            for change in params.content_changes {
                document.change(change);
            }
            self.forget_grammars_with(&identity);
        }
    }

    pub fn close(&mut self, uri: &Uri) {
        let identity = identity_of(uri);
        self.documents.open.remove(&identity);
        self.forget_grammars_with(&identity);
        self.note_saved(uri);
    }

    /// The file has been written or deleted.
    pub fn note_saved(&mut self, uri: &Uri) {
        let path = uris::to_path(uri);
        if nearby::is_includer(&path) {
            self.includers.insert(Identity::of(&path), path);
        } else {
            self.includers.remove(&Identity::of(&path));
        }
        self.look_at_disk();
    }

    /// Forgets the grammars that would now be read differently.
    pub fn look_at_disk(&mut self) {
        let documents = &mut self.documents;
        self.grammars.retain(|_, grammar| {
            let files = &grammar.snapshot.files;
            let root = documents.file(files.root.name.as_ref());
            root.is_ok_and(|root| root == files.root) && files.includes_are_as_in(documents)
        });
    }

    fn forget_grammars_with(&mut self, identity: &Identity) {
        self.grammars
            .retain(|_, grammar| grammar.file(identity).is_none());
    }

    /// Those that no other includes. Those whose root is open come first.
    pub fn roots(&mut self) -> Vec<Rc<Grammar>> {
        let open = self
            .documents
            .open
            .iter()
            .map(|(identity, document)| (identity, &document.path));
        let closed = self
            .includers
            .iter()
            .filter(|(identity, _)| !self.documents.open.contains_key(identity));
        let candidates: Vec<_> = open
            .chain(closed)
            .map(|(identity, path)| (identity.clone(), path.clone()))
            .collect();
        let mut roots: Vec<Rc<Grammar>> = Vec::new();
        for (identity, path) in candidates {
            // Of files that include one another, this keeps the first.
            if !roots.iter().any(|root| root.file(&identity).is_some())
                && let Some(grammar) = self.read(identity, &path)
            {
                roots.retain(|root| grammar.file(root.root()).is_none());
                roots.push(grammar);
            }
        }
        roots
    }

    fn read(&mut self, identity: Identity, path: &Path) -> Option<Rc<Grammar>> {
        if !self.grammars.contains_key(&identity) {
            let root = self.documents.file(path).ok()?;
            let grammar = Grammar::read(&root, self.dialect, &mut self.documents);
            self.grammars.insert(identity.clone(), Rc::new(grammar));
        }
        self.grammars.get(&identity).cloned()
    }

    /// The roots that have an open file.
    pub fn in_view(&mut self) -> Vec<Rc<Grammar>> {
        let mut roots = self.roots();
        roots.retain(|root| {
            root.files
                .iter()
                .any(|file| self.documents.open.contains_key(&file.identity))
        });
        roots
    }

    /// The first grammar that has this file. It need not be open.
    pub fn find(&mut self, uri: &Uri) -> Option<(Rc<Grammar>, FileId)> {
        let identity = identity_of(uri);
        let roots = self.roots();
        for root in roots {
            if let Some(file) = root.file(&identity) {
                return Some((root, file));
            }
        }
        let root = self.documents.file(&uris::to_path(uri)).ok()?;
        Some((
            Rc::new(Grammar::read(&root, self.dialect, &mut self.documents)),
            FileId::ROOT,
        ))
    }
}

fn identity_of(uri: &Uri) -> Identity {
    Identity::of(&uris::to_path(uri))
}
