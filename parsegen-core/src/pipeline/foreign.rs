//! Notices when a grammar's errors come of its being a yacc file for another language.

use crate::diagnostic::{Code, Diagnostic};
use crate::resolve::Ast;
use crate::source::{FileId, Loc, Sources};
use crate::syntax::{TokenKind, foreign_marker};

const HELP: &str =
    "read it with `parsegen check --dialect bison`, or convert it with `parsegen import`";

/// With a sure sign, such as an `#include`, one error takes the place of all. With less, the first
/// gets a hint. `reads_as_bison` is asked only if its answer matters, as it reads the file again.
pub(super) fn suggest_bison(
    ast: &Ast,
    sources: &Sources,
    reads_as_bison: &dyn Fn() -> bool,
    errors: &mut Vec<Diagnostic>,
) {
    if errors.iter().all(|error| error.code == Code::TooLarge) {
        return;
    }
    match foreign_marker(&sources.files[FileId::ROOT].text) {
        Some(line) if reads_as_bison() => {
            let loc = Loc::new(FileId::ROOT, line.start, line.end);
            let message = "this is a yacc file for C, C++ or Go, so it needs `--dialect bison`";
            *errors = vec![Diagnostic::error(Code::Dialect, loc, message).help(HELP)];
        }
        None if !could_be_foreign(ast) || !reads_as_bison() => {}
        _ => {
            errors[0] = errors[0]
                .clone()
                .help(format!("if this is a yacc file for C, C++ or Go, {HELP}"))
        }
    }
}

/// Only code can be in another language, and yacc has no regexes and no `name -> T`.
fn could_be_foreign(ast: &Ast) -> bool {
    let has_regex = ast
        .tokens
        .iter()
        .flatten()
        .any(|token| token.kind == TokenKind::Regex);
    ast.has_code() && !has_regex && ast.rules.iter().all(|rule| rule.ty.is_none())
}
