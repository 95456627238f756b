//! Reads grammar text. Afterwards every `%include` is spliced in and every piece of code is
//! delimited, but no name is resolved.
//!
//! The reader is written by hand because what a `<` or `{` opens depends on where it stands.

pub mod ast;
mod code;
mod cursor;
mod declarations;
mod foreign;
mod references;
mod rules;

use std::collections::HashSet;

use ast::{Ast, Declaration, DeclarationKind, Literal};
use cursor::Cursor;
pub use cursor::{comments, lookalike};
pub use foreign::foreign_marker;
pub use references::{Reference, Sigil, Target, references};

use crate::base::limits;
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Loc, Sources};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Parsegen,
    /// An unmodified C, C++ or Go yacc file.
    Bison,
}

/// A grammar file as it was found.
#[derive(Clone, Debug)]
pub struct File {
    /// The path as messages show it.
    pub name: String,
    /// Equal for two paths to one file.
    pub identity: String,
    pub bytes: Vec<u8>,
}

/// Fetches what `%include` names.
pub trait Includes: Send {
    /// Reads `path`, relative to the file called `from`, or says why it cannot.
    fn read(&mut self, from: &str, path: &str) -> Result<File, String>;
}

/// For a grammar that is not in a file.
pub struct NoIncludes;

impl Includes for NoIncludes {
    fn read(&mut self, _: &str, _: &str) -> Result<File, String> {
        Err("this grammar is not in a folder".into())
    }
}

type Parsed<T> = Result<T, Box<Diagnostic>>;

/// After this many errors a file is not a grammar, and looking for more only costs time.
const MOST_ERRORS: usize = 100;

pub fn parse(
    root: &File,
    dialect: Dialect,
    includes: &mut dyn Includes,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Sources, Ast) {
    let mut reader = Reader {
        dialect,
        includes,
        diagnostics,
        sources: Sources::default(),
        ast: Ast::default(),
        open: Vec::new(),
        seen: HashSet::new(),
    };
    reader.file(root);
    if dialect == Dialect::Bison {
        reader.define_nterms();
    }
    (reader.sources, reader.ast)
}

struct Reader<'a> {
    dialect: Dialect,
    includes: &'a mut dyn Includes,
    diagnostics: &'a mut Vec<Diagnostic>,
    sources: Sources,
    ast: Ast,
    /// The identities of the files being read, outermost first.
    open: Vec<String>,
    seen: HashSet<String>,
}

impl Reader<'_> {
    fn file(&mut self, file: &File) {
        if file.bytes.len() > limits::FILE_BYTES {
            let loc = Loc::new(self.sources.add(&file.name, b""), 0, 0);
            let message = format!("this file is larger than {} MiB", limits::FILE_BYTES >> 20);
            return self.diagnostics.push(Diagnostic::error(
                crate::diagnostic::Code::Grammar,
                loc,
                message,
            ));
        }
        let id = self.sources.add(&file.name, &file.bytes);
        let text = self.sources.files[id].text.clone();
        self.seen.insert(file.identity.clone());
        self.open.push(file.identity.clone());
        self.sections(&mut Cursor::new(id, &text, self.dialect));
        self.open.pop();
    }

    fn sections(&mut self, cursor: &mut Cursor<'_>) {
        let mut in_rules = false;
        while cursor.peek().is_some() {
            let start = cursor.here();
            if cursor.eat("%%") {
                self.ast.separator.get_or_insert(start);
                if std::mem::replace(&mut in_rules, true) {
                    let code = cursor.take_rest();
                    let kind = DeclarationKind::Code(code);
                    self.ast.declarations.push(Declaration {
                        kind,
                        loc: cursor.since(start),
                    });
                }
            } else if cursor.at_rule_head() || cursor.at_directive("inline") {
                if !std::mem::replace(&mut in_rules, true) && start.file == FileId::ROOT {
                    let error = Diagnostic::error(
                        crate::diagnostic::Code::Grammar,
                        start,
                        "a rule comes before the `%%` line",
                    );
                    self.diagnostics
                        .push(error.help("put `%%` between the declarations and the rules"));
                }
                self.rule(cursor);
            } else if !cursor.eat(";") {
                let read = match cursor.peek() {
                    Some('%') => self.declaration(cursor, &[]),
                    _ if in_rules => Err(cursor.expected("a rule, such as `name : a b ;`")),
                    _ => Err(cursor.expected("a declaration or `%%`")),
                };
                if let Err(error) = read {
                    self.recover(cursor, start, *error);
                }
            }
        }
        self.diagnostics.extend(cursor.unclosed_comment());
    }

    /// To Bison, a `%nterm` with no rule is a rule with no alternative.
    fn define_nterms(&mut self) {
        let mut defined: HashSet<_> = self
            .ast
            .rules
            .iter()
            .map(|it| it.name.text.clone())
            .collect();
        for declaration in self
            .ast
            .declarations
            .iter()
            .filter(|it| self.sources.text(it.loc).starts_with("%nterm"))
        {
            let DeclarationKind::Types(symbols) = &declaration.kind else {
                continue;
            };
            for symbol in symbols {
                if let ast::Symbol::Name(name) = &symbol.symbol
                    && defined.insert(name.text.clone())
                {
                    self.ast.rules.push(ast::Rule {
                        name: name.clone(),
                        parameters: Vec::new(),
                        reference: None,
                        ty: None,
                        inline: false,
                        alternatives: Vec::new(),
                    });
                }
            }
        }
    }

    /// Reports `error` and moves to the next line that starts something new.
    fn recover(&mut self, cursor: &mut Cursor<'_>, start: Loc, error: Diagnostic) {
        self.diagnostics.push(error);
        if self.diagnostics.len() >= MOST_ERRORS {
            cursor.take_rest();
        }
        cursor.skip_to_fresh_line(start);
        let skipped = self.sources.text(cursor.since(start));
        let words = skipped.split(|it: char| !cursor::continues_name(it));
        self.ast.unread_words.extend(words.map(String::from));
    }

    /// A file that was read before is passed over, so two files can share a third.
    fn include(&mut self, path: &Literal) -> Parsed<()> {
        let refuse = |why: &str| {
            Diagnostic::error(
                crate::diagnostic::Code::Grammar,
                path.loc,
                format!("cannot include `{}`: {why}", path.text),
            )
        };
        let from = &self.sources.files[path.loc.file].name;
        let file = self
            .includes
            .read(from, &path.text)
            .map_err(|why| refuse(&why))?;
        if self.open.contains(&file.identity) {
            return Err(refuse("it includes itself").into());
        }
        if self.seen.len() >= limits::FILES {
            return Err(refuse(&format!(
                "a grammar can have at most {} files",
                limits::FILES
            ))
            .into());
        }
        if !self.seen.contains(&file.identity) {
            self.file(&file);
        }
        Ok(())
    }
}
