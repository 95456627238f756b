//! The declarations that hold for the whole grammar.

use std::collections::HashMap;
use std::mem::discriminant;

use super::Context;
use crate::Algorithm;
use crate::diagnostic::Diagnostic;
use crate::grammar::Expectations;
use crate::grammar::semantics::{Code, Generic, Param, Recovery, Type};
use crate::rust::{self, Fragment};
use crate::source::Loc;
use crate::syntax::ast::{DeclarationKind as Kind, Text};

#[derive(Default)]
pub(super) struct Options {
    pub algorithm: Option<Algorithm>,
    pub expect: Expectations,
    pub case_insensitive: bool,
    pub bytes: bool,
    pub is_extern: bool,
    pub keep_unreachable: bool,
    /// `%no-default-prec`: only `%prec` gives a production precedence.
    pub explicit_precedence: bool,
}

pub(super) fn read(context: &mut Context<'_>) -> Options {
    let mut options = Options::default();
    let input = Generic {
        name: "'input".into(),
        declaration: "'input".into(),
    };
    context.semantics.settings.generics.push(input);
    refuse_repeats(context);
    for (kind, loc) in context.declarations() {
        match kind {
            Kind::Code(code) if !context.is_bison() => {
                match rust::tokens(&code.text).find(|it| {
                    ["#!", "//!", "/*!"]
                        .iter()
                        .any(|inner| code.text[it.start..].starts_with(inner))
                }) {
                    Some(first) if code.text[..first.start].trim().is_empty() => {
                        let error = Diagnostic::error(
                            crate::diagnostic::Code::Grammar,
                            code.loc.part(first.start..first.end()),
                            "an included file cannot hold an inner attribute or doc comment",
                        );
                        context.report(error.help("put it on the module that includes the parser"));
                    }
                    _ => _ = context.check_rust(Fragment::Items, code),
                }
                context.semantics.settings.items.push(Code {
                    text: code.text.clone(),
                    loc: code.loc,
                });
            }
            Kind::Expect(expect) => options.expect.shift_reduce = Some(*expect),
            Kind::ExpectRr(_) if context.is_bison() && !is_glr(context) => {
                context.report(Diagnostic::warning(
                    crate::diagnostic::Code::Grammar,
                    loc,
                    "Bison heeds `%expect-rr` only in a GLR parser",
                ));
            }
            Kind::ExpectRr(expect) => options.expect.reduce_reduce = Some(*expect),
            Kind::CaseInsensitive => options.case_insensitive = true,
            Kind::DefaultPrec(default) => options.explicit_precedence = !default,
            Kind::Input(name) => {
                options.bytes =
                    choose(context, name, &[("bytes", true), ("str", false)]) == Some(true)
            }
            Kind::Algorithm(name) => {
                let all: Vec<_> = Algorithm::ALL.iter().map(|&it| (it.name(), it)).collect();
                options.algorithm = choose(context, name, &all);
            }
            Kind::Define(key, value) => define(context, &mut options, key, value.as_ref()),
            Kind::Recover(name) => {
                let all = [
                    ("repair", Recovery::Repair),
                    ("error", Recovery::ErrorRules),
                ];
                context.semantics.settings.recovery = choose(context, name, &all);
            }
            Kind::MaxDepth(0) => context.error(loc, "`%max-depth` must be at least 1"),
            Kind::MaxDepth(depth) => context.semantics.settings.max_depth = Some(*depth),
            Kind::Extern(ty) => {
                options.is_extern = true;
                context.semantics.settings.extern_type = Some(context.any_type(ty));
            }
            Kind::ErrorType(ty) => {
                context.semantics.settings.error_type = Some(context.any_type(ty))
            }
            Kind::Generics(list) => generics(context, list),
            Kind::Params(lists) => lists.iter().for_each(|list| params(context, list)),
            _ => {}
        }
    }
    context
        .semantics
        .settings
        .generics
        .sort_by_key(|it| !it.name.starts_with('\''));
    options
}

fn is_glr(context: &Context<'_>) -> bool {
    context.declarations().any(|(kind, loc)| {
        matches!(kind, Kind::Ignored) && context.sources.text(loc).contains("glr")
    })
}

fn refuse_repeats(context: &mut Context<'_>) {
    let mut seen = HashMap::new();
    for (kind, loc) in context.declarations() {
        let single = matches!(
            kind,
            Kind::Algorithm(_)
                | Kind::Recover(_)
                | Kind::MaxDepth(_)
                | Kind::Extern(_)
                | Kind::ErrorType(_)
                | Kind::Input(_)
        );
        let text = |loc: Loc| rust::normalise(context.sources.text(loc));
        if single
            && let Some(first) = seen.insert(discriminant(kind), loc)
            && text(first) != text(loc)
        {
            let error = Diagnostic::error(
                crate::diagnostic::Code::Grammar,
                loc,
                "this contradicts an earlier declaration",
            );
            context.report(error.related(first, "declared here first"));
        }
    }
}

fn choose<T: Copy>(context: &mut Context<'_>, name: &Text, choices: &[(&str, T)]) -> Option<T> {
    let chosen = choices.iter().find(|it| it.0 == name.text.trim());
    if chosen.is_none() {
        let names: Vec<_> = choices.iter().map(|it| it.0).collect();
        let error = Diagnostic::error(
            crate::diagnostic::Code::Grammar,
            name.loc,
            format!("`{}` is not one of {}", name.text, names.join(", ")),
        );
        context.report(error.suggest(&name.text, names));
    }
    chosen.map(|it| it.1)
}

fn define(context: &mut Context<'_>, options: &mut Options, key: &Text, value: Option<&Text>) {
    match (key.text.replace('_', "-").as_str(), value) {
        ("lr.type", Some(value)) => {
            let all = [
                ("lalr", Algorithm::Lalr1),
                ("ielr", Algorithm::Ielr1),
                ("canonical-lr", Algorithm::Lr1),
            ];
            options.algorithm = choose(context, value, &all);
        }
        ("lr.type", None) => context.error(
            key.loc,
            "`lr.type` needs a value: lalr, ielr or canonical-lr",
        ),
        ("lr.keep-unreachable-state" | "lr.keep-unreachable-states", _) => {
            options.keep_unreachable = value.is_none_or(|it| it.text != "false");
        }
        _ if context.is_bison() => {}
        _ => {
            let warning = Diagnostic::warning(
                crate::diagnostic::Code::Grammar,
                key.loc,
                format!("`%define {}` has no effect in parsegen", key.text),
            );
            context.report(warning.suggest(&key.text, ["lr.type"]));
        }
    }
}

fn generics(context: &mut Context<'_>, list: &Text) {
    if !context.check_rust(Fragment::Generics, list) {
        return;
    }
    for range in rust::split_list(&list.text) {
        // A function's generics cannot have defaults.
        let written = &list.text[range];
        let declaration = rust::normalise(&written[..rust::until_outside(written, &["="])]);
        let name = rust::tokens(&declaration)
            .map(|it| it.text)
            .find(|&it| it != "const");
        let generic = Generic {
            name: name.unwrap_or_default().to_owned(),
            declaration,
        };
        let all = &mut context.semantics.settings.generics;
        match all.iter_mut().find(|it| it.name == generic.name) {
            Some(same) => *same = generic,
            None => all.push(generic),
        }
    }
}

fn params(context: &mut Context<'_>, list: &Text) {
    for range in rust::split_list(&list.text) {
        let (text, loc) = (&list.text[range.clone()], list.loc.part(range));
        let mut tokens = rust::tokens(text).skip_while(|it| it.text == "mut");
        let is_name = |it: &rust::Token<'_>| {
            let word = it.text.trim_start_matches("r#");
            it.kind == rust::Kind::Word
                && word != "_"
                && syn::parse_str::<syn::Ident>(&format!("x_{word}")).is_ok()
                && !word.starts_with(char::is_numeric)
        };
        let (Some(name), Some(colon)) = (
            tokens.next().filter(is_name),
            tokens.next().filter(|it| it.text == ":"),
        ) else {
            context.report(
                Diagnostic::error(
                    crate::diagnostic::Code::Grammar,
                    loc,
                    "expected `name: Type`",
                )
                .help("write `%param { env: &mut Env }`"),
            );
            continue;
        };
        let name = Text {
            text: name.text.into(),
            loc: loc.part(name.start..name.end()),
        };
        context.reserve_prefix(&name);
        let ty = Text {
            text: text[colon.end()..].into(),
            loc: loc.part(colon.end()..text.len()),
        };
        if !context.check_rust(Fragment::Type, &ty) {
            continue;
        }
        let ty = Type::new(name_impl_trait(context, &rust::normalise(&ty.text)), ty.loc);
        let spelled = param_spelling(&name.text);
        if context
            .semantics
            .settings
            .params
            .iter()
            .any(|it| it.name == spelled)
        {
            context.error(
                name.loc,
                format!("there is already a parameter called `{}`", name.text),
            );
        }
        context
            .semantics
            .settings
            .params
            .push(Param { name: spelled, ty });
    }
}

/// Any identifier can name a parameter, even one that Rust cannot write as `r#name`.
pub(super) fn param_spelling(name: &str) -> String {
    match name {
        "self" | "Self" | "super" | "crate" => format!("__{name}"),
        _ if rust::is_keyword(name) => format!("r#{name}"),
        _ => name.to_owned(),
    }
}

/// Turns each `impl Trait` into a generic parameter, which a struct can hold.
fn name_impl_trait(context: &mut Context<'_>, ty: &str) -> String {
    let mut ty = ty.to_owned();
    while let Some(keyword) = rust::tokens(&ty).filter(|it| it.text == "impl").last() {
        let bounds = &ty[keyword.end()..];
        let len = rust::until_outside(bounds, &[",", ";", ">", ")", "]"]);
        let generics = &mut context.semantics.settings.generics;
        let name = format!("__Impl{}", generics.len());
        generics.push(Generic {
            name: name.clone(),
            declaration: format!("{name}:{}", &bounds[..len]),
        });
        let (start, end) = (keyword.start, keyword.end() + len);
        // `&(impl A + B)` needs its parentheses, and rustc warns of them around a name.
        let wrapped =
            ty[..start].ends_with('(') && ty[end..].starts_with(')') && bounds[..len].contains('+');
        let spare = usize::from(wrapped);
        ty.replace_range(start - spare..end + spare, &name);
    }
    ty
}
