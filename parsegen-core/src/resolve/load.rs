//! Reads a grammar's files, and splices each into the one that includes it.

use std::collections::HashSet;

use super::ast::Ast;
use super::bison;
use crate::base::limits;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::{File, Includes, Loc, Sources};
use crate::syntax::ast::{Declaration, DeclarationKind, Literal};
use crate::syntax::{self, Dialect, Item, continues_name};

pub fn load(
    root: &File,
    dialect: Dialect,
    includes: &mut dyn Includes,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Sources, Ast) {
    let mut loader = Loader {
        includes,
        diagnostics,
        sources: Sources::default(),
        ast: Ast {
            dialect,
            ..Ast::default()
        },
        open: Vec::new(),
        seen: HashSet::new(),
    };
    loader.file(root);
    let Loader {
        sources, mut ast, ..
    } = loader;
    if dialect == Dialect::Bison {
        bison::adapt(&mut ast, diagnostics);
    }
    (sources, ast)
}

struct Loader<'a> {
    includes: &'a mut dyn Includes,
    diagnostics: &'a mut Vec<Diagnostic>,
    sources: Sources,
    ast: Ast,
    /// The identities of the files being read, outermost first.
    open: Vec<String>,
    seen: HashSet<String>,
}

impl Loader<'_> {
    fn file(&mut self, file: &File) {
        let fits = file.bytes.len() <= limits::FILE_BYTES;
        let id = self
            .sources
            .add(&file.name, if fits { &file.bytes } else { b"" });
        if !fits {
            let message = format!("this file is larger than {} MiB", limits::FILE_BYTES >> 20);
            self.diagnostics.push(Diagnostic::error(
                Code::TooLarge,
                Loc::new(id, 0, 0),
                message,
            ));
        }
        let text = &self.sources.files[id].text;
        let tree = syntax::parse(id, text, self.ast.dialect, self.diagnostics);
        self.ast.tokens.push(tree.tokens);
        self.seen.insert(file.identity.clone());
        self.open.push(file.identity.clone());
        for item in tree.items {
            self.item(item);
        }
        self.open.pop();
    }

    fn item(&mut self, item: Item) {
        match item {
            Item::Declaration(declaration) => {
                if let DeclarationKind::Include(path) = &declaration.kind
                    && let Err(reason) = self.include(path)
                {
                    let message = format!("cannot include `{}`: {reason}", path.text);
                    self.diagnostics
                        .push(Diagnostic::error(Code::Include, path.loc, message));
                }
                self.ast.declarations.push(declaration);
            }
            Item::Mode(block) => {
                self.note_unread(block.unread);
                self.ast.declarations.extend(block.members);
                self.ast.declarations.push(Declaration {
                    kind: DeclarationKind::Mode(block.names),
                    loc: block.loc,
                });
            }
            Item::Separator(loc) => _ = self.ast.separator.get_or_insert(loc),
            Item::Rule(rule) => {
                for alternative in &rule.alternatives {
                    self.note_unread(alternative.unread);
                }
                self.ast.rules.push(rule);
            }
            Item::Unread(loc) => self.note_unread(Some(loc)),
        }
    }

    fn note_unread(&mut self, unread: Option<Loc>) {
        self.ast.unread.extend(unread);
        let text = unread.map_or("", |loc| self.sources.text(loc));
        let words = text.split(|character| !continues_name(character));
        let words = words.filter(|word| !word.is_empty());
        self.ast.unread_words.extend(words.map(String::from));
    }

    /// A file that was read before is passed over, so two files can share a third.
    fn include(&mut self, path: &Literal) -> Result<(), String> {
        let from = &self.sources.files[path.loc.file].name;
        let file = self.includes.read(from, &path.text)?;
        if self.open.contains(&file.identity) {
            return Err("it includes itself".into());
        }
        if self.seen.contains(&file.identity) {
            return Ok(());
        }
        if self.seen.len() >= limits::FILES {
            return Err(format!(
                "a grammar can have at most {} files",
                limits::FILES
            ));
        }
        self.file(&file);
        Ok(())
    }
}
