//! `parsegen fmt`: lays a grammar file out in one style. Only the blanks between tokens change.
//!
//! ```text
//! text ─▶ words ─▶ file, declarations, rules ─▶ print ─▶ verify ─▶ edits ─▶ saved
//!                  say what goes before each word                          the same, in bytes
//! ```

mod declarations;
mod file;
mod print;
mod rules;
mod saved;
#[cfg(test)]
mod tests;
mod verify;
mod words;

use parsegen_core::base::limits::FILE_BYTES;
use parsegen_core::diagnostic::{Code, Diagnostic, Edit, has_errors};
use parsegen_core::source::{File, FileId, Loc, Sources};
use parsegen_core::syntax::{self, Dialect, SyntaxTree};

pub use saved::usual_line_end;
use words::Words;

/// A file in the one style.
pub struct Formatted {
    /// In the file's own encoding, with its own line ends.
    pub bytes: Vec<u8>,
    /// Counted from 1. `None` if the file was in the style already.
    pub first_changed_line: Option<usize>,
}

/// Why a file is left alone.
pub struct Refusal {
    pub sources: Sources,
    pub errors: Vec<Diagnostic>,
}

/// Call this inside `with_large_stack`. What the file includes is not read.
pub fn file(file: &File, dialect: Dialect) -> Result<Formatted, Refusal> {
    let mut sources = Sources::default();
    let fits = file.bytes.len() <= FILE_BYTES;
    let id = sources.add(&file.name, if fits { &file.bytes } else { b"" });
    let formatted = || {
        if !fits {
            let message = format!("this file is larger than {} MiB", FILE_BYTES >> 20);
            return Err(vec![Diagnostic::error(Code::TooLarge, Loc::TOP, message)]);
        }
        let text = &sources.files[id].text;
        let edits = edits(id, text, dialect)?;
        let bytes = saved::apply(&file.bytes, &edits);
        verify::bytes(&bytes, text, &edits).map_err(|error| vec![*error])?;
        Ok(Formatted {
            bytes,
            first_changed_line: edits.first().map(|edit| sources.line(edit.loc)),
        })
    };
    formatted().map_err(|errors| Refusal { sources, errors })
}

/// What brings `text`, which has LF line ends, into the style. The edits are in order.
pub fn edits(file: FileId, text: &str, dialect: Dialect) -> Result<Vec<Edit>, Vec<Diagnostic>> {
    let tree =
        read(file, text, dialect).map_err(|errors| with_hint(errors, file, text, dialect))?;
    let mut words = Words::new(text, &tree.tokens);
    file::lay_out(&mut words, &tree.items);
    let formatted = print::file(&words);
    let new_tree = read(file, &formatted, dialect).ok();
    verify::edits((text, &tree), (&formatted, new_tree.as_ref()), file)
        .map_err(|error| vec![*error])
}

fn read(file: FileId, text: &str, dialect: Dialect) -> Result<SyntaxTree, Vec<Diagnostic>> {
    let mut diagnostics = Vec::new();
    let tree = syntax::parse_included(file, text, dialect, &mut diagnostics);
    if has_errors(&diagnostics) {
        diagnostics.retain(Diagnostic::is_error);
        return Err(diagnostics);
    }
    Ok(tree)
}

fn with_hint(
    mut errors: Vec<Diagnostic>,
    file: FileId,
    text: &str,
    dialect: Dialect,
) -> Vec<Diagnostic> {
    let is_foreign = dialect == Dialect::Parsegen
        && syntax::foreign_marker(text).is_some()
        && read(file, text, Dialect::Bison).is_ok();
    if is_foreign {
        let help = "this is a yacc file for C, C++ or Go, so it needs `--dialect bison`";
        errors = vec![errors.swap_remove(0).help(help)];
    }
    errors
}
