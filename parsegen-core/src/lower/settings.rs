//! The declarations that shape the generated code: its items, generics, parameters and types.

use std::collections::HashSet;

use super::options::choose;
use super::types::{self, new_type};
use crate::base::order::Order;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::semantics::{self, Generic, Message, Param, Recovery, Settings};
use crate::resolve::reserved_name;
use crate::rust;
use crate::syntax::ast::{Declaration, DeclarationKind as Kind, Text};

const RECOVERIES: &[(&str, Recovery)] = &[
    ("repair", Recovery::Repair),
    ("error", Recovery::ErrorRules),
];

pub(super) fn read(declarations: &[Declaration], diagnostics: &mut Vec<Diagnostic>) -> Settings {
    let mut settings = Settings::default();
    settings.generics.push(Generic {
        name: "'input".into(),
        declaration: "'input".into(),
    });
    let mut param_names = HashSet::new();
    for Declaration { kind, loc } in declarations {
        match kind {
            Kind::Code(code) => settings.items.push(items(code, diagnostics)),
            Kind::Recover(name) => settings.recovery = choose(name, RECOVERIES, diagnostics),
            Kind::Tree => settings.tree = Some(*loc),
            Kind::InsertAuto => settings.insert_auto = Some(*loc),
            Kind::Message { example, text } => settings.messages.push(Message {
                example: example.text.clone(),
                loc: example.loc,
                text: text.text.clone(),
            }),
            Kind::MaxDepth(0) => {
                let message = "`%max-depth` must be at least 1";
                diagnostics.push(Diagnostic::error(Code::InvalidDeclaration, *loc, message));
            }
            Kind::MaxDepth(depth) => settings.max_depth = Some(*depth),
            Kind::Extern(ty) => settings.extern_type = types::parse(ty, diagnostics),
            Kind::ErrorType(ty) => settings.error_type = types::parse(ty, diagnostics),
            Kind::Generics(list) => add_generics(list, &mut settings.generics, diagnostics),
            Kind::Params(lists) => {
                for written in lists.iter().flat_map(split) {
                    match param(&written, &mut settings.generics, &mut param_names) {
                        Ok(param) => settings.params.push(param),
                        Err(error) => diagnostics.push(*error),
                    }
                }
            }
            _ => {}
        }
    }
    let is_lifetime = |generic: &Generic| generic.name.starts_with('\'');
    settings.generics.order_by(|generic| !is_lifetime(generic));
    settings
}

fn items(code: &Text, diagnostics: &mut Vec<Diagnostic>) -> semantics::Code {
    let is_inner = |token: &rust::Token<'_>| {
        let rest = &code.text[token.start..];
        ["#!", "//!", "/*!"]
            .iter()
            .any(|opener| rest.starts_with(opener))
    };
    if let Some(first) = rust::tokens(&code.text).next().filter(is_inner) {
        let message = "an included file cannot hold an inner attribute or doc comment";
        let error = Diagnostic::error(Code::InvalidRust, code.loc.part(first.range()), message);
        diagnostics.push(error.help("put it on the module that includes the parser"));
    } else if let Err(invalid) = rust::parse::check_items(&code.text) {
        diagnostics.push(invalid.at(code.loc));
    }
    semantics::Code {
        text: code.text.clone(),
        loc: code.loc,
    }
}

/// A name that is already there, such as `'input`, gets its new bounds.
fn add_generics(list: &Text, generics: &mut Vec<Generic>, diagnostics: &mut Vec<Diagnostic>) {
    let parsed = match rust::parse::generics(&list.text) {
        Ok(parsed) => parsed,
        Err(invalid) => return diagnostics.push(invalid.at(list.loc)),
    };
    for new in parsed.params.into_iter().map(generic) {
        match generics.iter_mut().find(|old| old.name == new.name) {
            Some(old) => *old = new,
            None => generics.push(new),
        }
    }
}

/// A function's generics cannot have defaults, so this drops any.
fn generic(mut parameter: syn::GenericParam) -> Generic {
    let name = match &mut parameter {
        syn::GenericParam::Lifetime(lifetime) => lifetime.lifetime.to_string(),
        syn::GenericParam::Type(ty) => {
            ty.default = None;
            ty.ident.to_string()
        }
        syn::GenericParam::Const(constant) => {
            constant.default = None;
            constant.ident.to_string()
        }
    };
    Generic {
        name,
        declaration: rust::one_line(&parameter),
    }
}

fn split(list: &Text) -> impl Iterator<Item = Text> {
    rust::split_list(&list.text)
        .into_iter()
        .map(|range| list.part(range))
}

/// Reads `name: Type`. Any word can be the name, even a keyword.
fn param(
    written: &Text,
    generics: &mut Vec<Generic>,
    names: &mut HashSet<String>,
) -> Result<Param, Box<Diagnostic>> {
    let mut tokens = rust::code_tokens(&written.text).skip_while(|token| token.text == "mut");
    let name = tokens.next().filter(|name| can_name_param(name.text));
    let colon = tokens.next().filter(|colon| colon.text == ":");
    let (Some(name), Some(colon)) = (name, colon) else {
        let error = Diagnostic::error(
            Code::InvalidDeclaration,
            written.loc,
            "expected `name: Type`",
        );
        return Err(error.help("write `%param { env: &mut Env }`").into());
    };
    let name = written.part(name.range());
    if let Some(error) = reserved_name(&name) {
        return Err(error.into());
    }
    let word = name.text.trim_start_matches("r#");
    if !names.insert(word.to_owned()) {
        let message = format!("there is already a parameter called `{}`", name.text);
        return Err(Diagnostic::error(Code::Redefinition, name.loc, message).into());
    }
    let ty = written.part(colon.end()..written.text.len());
    let mut syntax = rust::parse::ty(&ty.text).map_err(|invalid| invalid.at(ty.loc))?;
    let hidden = rust::types::name_impl_traits(&mut syntax, generics.len());
    generics.extend(hidden.into_iter().map(generic));
    Ok(Param {
        name: rust::unreserved(word),
        ty: new_type(syntax, ty.loc),
    })
}

fn can_name_param(word: &str) -> bool {
    let word = word.strip_prefix("r#").unwrap_or(word);
    rust::is_keyword(word) || syn::parse_str::<syn::Ident>(word).is_ok()
}

#[cfg(test)]
mod tests {
    use crate::lower::testing::{lowered, messages};

    #[test]
    fn generics_and_params() {
        let text = "%generics <T: Into<u8> = u8, const N: usize = 3, 'a, 'input: 'a>
            %param { mut type: &mut impl Fn(T, u8) -> u8, /* a, b */ self: Map<&str, [T; N]>, }
            %% s : ;";
        let settings = lowered(text).semantics.settings;
        let generics = settings
            .generics
            .iter()
            .map(|generic| generic.declaration.clone());
        let params = settings
            .params
            .iter()
            .map(|param| format!("{}: {}", param.name, param.ty.text));
        insta::assert_snapshot!(generics.chain(params).collect::<Vec<_>>().join("\n"), @r"
        'input: 'a
        'a
        T: Into<u8>
        const N: usize
        __Impl4: Fn(T, u8) -> u8
        r#type: &mut __Impl4
        __self: Map<&str, [T; N]>
        ");
    }

    #[test]
    fn wrong_settings() {
        let text = "%param { a: u8, r#a: u8, _: u8, __b: u8, c: &, d } %max-depth 1 %max-depth 2 %recover repiar %% s : ;";
        insta::assert_snapshot!(messages(text), @r"
        redefinition at `r#a`: there is already a parameter called `r#a`
        invalid-declaration at `_: u8`: expected `name: Type`
        reserved-name at `__b`: names that start with `__` are reserved for generated code
        invalid-rust at ``: this type is not valid Rust: unexpected end of input, expected one of: `for`, parentheses, `unsafe`, `fn`, `extern`, identifier, `::`, `<`, `dyn`, square brackets, `*`, `&`, `!`, `impl`, `_`, lifetime
        invalid-declaration at `d`: expected `name: Type`
        redefinition at `%max-depth 2`: this contradicts an earlier declaration
        invalid-declaration at `repiar`: `repiar` is not one of repair, error
        ");
    }
}
