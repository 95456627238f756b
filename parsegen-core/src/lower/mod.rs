//! From the grammar as written to numbered BNF. Afterwards every name is resolved, and no sugar,
//! parameter, `%inline` rule or mid-rule action is left.

mod actions;
mod checks;
mod expand;
mod flat;
mod inline;
mod input;
mod lexer;
mod mappings;
mod number;
mod patterns;
mod settings;
mod sugar;
mod tokens;
mod types;

use std::collections::HashMap;

use crate::Algorithm;
use crate::diagnostic::{Code, Diagnostic, has_errors};
use crate::grammar::lexicon::Lexicon;
use crate::grammar::semantics::Semantics;
use crate::grammar::{Grammar, TokenId};
use crate::rust::{self, Fragment};
use crate::source::{Loc, Sources};
use crate::syntax::Dialect;
use crate::syntax::ast::{Ast, DeclarationKind, Text};

#[derive(Clone, Debug)]
pub struct Lowered {
    pub grammar: Grammar,
    pub semantics: Semantics,
    /// Has no patterns under `%extern`.
    pub lexicon: Lexicon,
    /// The one that the grammar names.
    pub algorithm: Option<Algorithm>,
    /// Bison's `%define lr.keep-unreachable-state`.
    pub keep_unreachable: bool,
    pub dialect: Dialect,
    /// The token that each name or literal of a `%token` line, a precedence line or a rule stands for.
    pub mentions: HashMap<Loc, TokenId>,
}

/// `None` if the grammar has errors, those already in `diagnostics` included.
pub fn lower(
    ast: &Ast,
    sources: &Sources,
    dialect: Dialect,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Lowered> {
    let semantics = Semantics::default();
    let mut context = Context {
        ast,
        sources,
        dialect,
        diagnostics,
        semantics,
    };
    let options = settings::read(&mut context);
    let mut tokens = tokens::declare(&mut context, &options);
    let flat = expand::rules(&mut context, &mut tokens);
    let lexicon = input::lower(&mut context, &mut tokens, &options);
    let flat = flat.filter(|_| !has_errors(context.diagnostics))?;
    let inlined = inline::substitute(&mut context, &flat)?;
    let mut grammar = number::grammar(&mut context, &flat, inlined, &tokens, &options);
    checks::run(&mut context, &mut grammar, &tokens);
    (!has_errors(context.diagnostics)).then_some(Lowered {
        grammar,
        semantics: context.semantics,
        lexicon,
        algorithm: options.algorithm,
        keep_unreachable: options.keep_unreachable,
        dialect,
        mentions: tokens.mentions,
    })
}

struct Context<'a> {
    ast: &'a Ast,
    sources: &'a Sources,
    dialect: Dialect,
    diagnostics: &'a mut Vec<Diagnostic>,
    semantics: Semantics,
}

impl<'a> Context<'a> {
    fn is_bison(&self) -> bool {
        self.dialect == Dialect::Bison
    }

    fn declarations(&self) -> impl Iterator<Item = (&'a DeclarationKind, Loc)> + use<'a> {
        self.ast.declarations.iter().map(|it| (&it.kind, it.loc))
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    fn error(&mut self, loc: Loc, message: impl Into<String>) {
        self.report(Diagnostic::error(Code::Grammar, loc, message));
    }

    /// Reports a name that nothing declares, unless its declaration may have been skipped.
    fn unknown<'n>(&mut self, name: &Text, what: &str, known: impl IntoIterator<Item = &'n str>) {
        // Looking for a near name is linear in the grammar, so only the errors shown get a hint.
        const MOST_HINTS: usize = 200;
        if !self.ast.unread_words.contains(&name.text) {
            let error = Diagnostic::error(
                Code::Grammar,
                name.loc,
                format!("`{}` is not {what}", name.text),
            );
            let hinted = self.diagnostics.len() < MOST_HINTS;
            self.report(if hinted {
                error.suggest(&name.text, known)
            } else {
                error
            });
        }
    }

    /// Refuses bytes whose meaning depends on a guess at the file's encoding.
    fn require_unicode(&mut self, loc: Loc) {
        if let Some(at) = self.sources.first_guess(loc).filter(|_| !self.is_bison()) {
            let error = Diagnostic::error(
                Code::Grammar,
                at,
                "this byte is not UTF-8, so its meaning is in doubt",
            );
            self.report(
                error
                    .label("shown here as Windows-1252")
                    .help("save the file as UTF-8"),
            );
        }
    }

    /// Whether `code` is valid Rust.
    fn check_rust(&mut self, fragment: Fragment, code: &Text) -> bool {
        if self.sources.first_guess(code.loc).is_some() {
            for token in rust::tokens(&code.text).filter(|it| it.kind != rust::Kind::Comment) {
                self.require_unicode(code.loc.part(token.start..token.end()));
            }
        }
        let checked = rust::check(fragment, &code.text);
        checked
            .map_err(|invalid| self.report(invalid.at(code.loc)))
            .is_ok()
    }

    /// Reports a name in the generated code's own namespace.
    fn reserve_prefix(&mut self, name: &Text) {
        if name.text.starts_with("__") && !self.is_bison() {
            self.error(
                name.loc,
                "names that start with `__` are reserved for generated code",
            );
        }
    }
}
