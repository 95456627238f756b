//! The declarations that steer the tables and the lexer.

use std::collections::HashMap;
use std::mem::discriminant;

use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::Expectations;
use crate::rust;
use crate::source::Loc;
use crate::syntax::ast::{Declaration, DeclarationKind as Kind, Text};
use crate::{Algorithm, Backend};

#[derive(Default)]
pub(super) struct Options {
    pub algorithm: Option<Algorithm>,
    pub backend: Option<(Backend, Loc)>,
    pub expect: Expectations,
    pub glr: Option<Loc>,
    pub has_tree: bool,
    pub case_insensitive: bool,
    pub bytes: bool,
    pub keep_unreachable: bool,
    /// `%no-default-prec`: only `%prec` gives a production precedence.
    pub explicit_precedence: bool,
}

const LR_TYPES: &[(&str, Algorithm)] = &[
    ("lalr", Algorithm::Lalr1),
    ("ielr", Algorithm::Ielr1),
    ("canonical-lr", Algorithm::Lr1),
];

pub(super) fn read(declarations: &[Declaration], diagnostics: &mut Vec<Diagnostic>) -> Options {
    refuse_contradictions(declarations, diagnostics);
    let mut options = Options::default();
    for declaration in declarations {
        match &declaration.kind {
            Kind::Expect(expect) => options.expect.shift_reduce = Some(*expect),
            Kind::ExpectRr(expect) => options.expect.reduce_reduce = Some(*expect),
            Kind::Glr => options.glr = Some(declaration.loc),
            Kind::Tree => options.has_tree = true,
            Kind::CaseInsensitive => options.case_insensitive = true,
            Kind::DefaultPrec(is_on) => options.explicit_precedence = !is_on,
            Kind::KeepUnreachable(keep) => options.keep_unreachable = *keep,
            Kind::Input(name) => {
                let choices = [("bytes", true), ("str", false)];
                options.bytes = choose(name, &choices, diagnostics).unwrap_or(false);
            }
            Kind::Algorithm(name) => {
                let choices: Vec<_> = Algorithm::ALL
                    .iter()
                    .map(|&algorithm| (algorithm.name(), algorithm))
                    .collect();
                options.algorithm = choose(name, &choices, diagnostics);
            }
            Kind::Backend(name) => {
                let backend = choose(name, Backend::NAMED, diagnostics);
                options.backend = backend.map(|backend| (backend, declaration.loc));
            }
            Kind::LrType(name) => options.algorithm = choose(name, LR_TYPES, diagnostics),
            _ => {}
        }
    }
    options
}

/// What `choices` has for `name`.
pub(super) fn choose<T: Copy>(
    name: &Text,
    choices: &[(&str, T)],
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<T> {
    if let Some(&(_, chosen)) = choices
        .iter()
        .find(|&&(known, _)| known == name.text.trim())
    {
        return Some(chosen);
    }
    let names: Vec<_> = choices.iter().map(|&(known, _)| known).collect();
    let message = format!("`{}` is not one of {}", name.text, names.join(", "));
    let error = Diagnostic::error(Code::InvalidDeclaration, name.loc, message);
    diagnostics.push(error.suggest(&name.text, names));
    None
}

/// A setting can be declared again, as by an included file, but not with another value.
fn refuse_contradictions(declarations: &[Declaration], diagnostics: &mut Vec<Diagnostic>) {
    let mut latest = HashMap::new();
    for Declaration { kind, loc } in declarations {
        let value = match kind {
            Kind::Algorithm(value)
            | Kind::Backend(value)
            | Kind::Recover(value)
            | Kind::Input(value)
            | Kind::Extern(value)
            | Kind::ErrorType(value) => value.text.clone(),
            Kind::MaxDepth(depth) => depth.to_string(),
            _ => continue,
        };
        if let Some((earlier, earlier_loc)) =
            latest.insert(discriminant(kind), (value.clone(), *loc))
            && !rust::same_tokens(&earlier, &value)
        {
            let error = Diagnostic::error(
                Code::Redefinition,
                *loc,
                "this contradicts an earlier declaration",
            );
            diagnostics.push(error.related(earlier_loc, "declared here first"));
        }
    }
}
