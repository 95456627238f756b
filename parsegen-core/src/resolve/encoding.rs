//! Refuses bytes whose meaning depends on a guess at the file's encoding.

use super::ast::Ast;
use crate::diagnostic::{Code, Diagnostic};
use crate::rust;
use crate::source::{Loc, Sources};
use crate::syntax::ast::DeclarationKind as Kind;
use crate::syntax::{Token, TokenKind};

/// Reports the first such byte of each literal, regex and token of Rust. In a comment or a
/// description a wrong guess changes no parser, and neither does it in a Bison file.
pub(super) fn check(ast: &Ast, sources: &Sources, diagnostics: &mut Vec<Diagnostic>) {
    if ast.is_bison() {
        return;
    }
    for (file, tokens) in ast.tokens.enumerate() {
        let guesses: Vec<Loc> = sources.guesses(file).collect();
        if guesses.is_empty() {
            continue;
        }
        let first_guess = |loc: Loc| {
            let next = guesses.partition_point(|guess| guess.start < loc.start);
            guesses
                .get(next)
                .copied()
                .filter(|&guess| loc.contains(guess))
        };
        let parts = tokens
            .iter()
            .flat_map(|&token| parts_that_matter(token, sources));
        let harmless = harmless_declarations(ast);
        for guess in parts.filter_map(first_guess) {
            if !harmless
                .iter()
                .any(|declaration| declaration.contains(guess))
            {
                let message = "this byte is not UTF-8, so its meaning is in doubt";
                let error = Diagnostic::error(Code::Encoding, guess, message);
                diagnostics.push(
                    error
                        .label("shown here as Windows-1252")
                        .help("save the file as UTF-8"),
                );
            }
        }
    }
}

fn parts_that_matter(token: Token, sources: &Sources) -> Vec<Loc> {
    match token.kind {
        TokenKind::Literal | TokenKind::Regex => vec![token.loc],
        TokenKind::Code => {
            let code = rust::code_tokens(sources.text(token.loc));
            code.map(|part| token.loc.part(part.range())).collect()
        }
        _ => Vec::new(),
    }
}

fn harmless_declarations(ast: &Ast) -> Vec<Loc> {
    let declarations = ast.declarations.iter();
    declarations
        .filter(|declaration| {
            matches!(
                declaration.kind,
                Kind::Describe { .. } | Kind::Include(_) | Kind::Ignored
            )
        })
        .map(|declaration| declaration.loc)
        .collect()
}
