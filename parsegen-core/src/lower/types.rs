//! Rust types, brought to one spelling.

use super::Context;
use crate::grammar::semantics::Type;
use crate::rust::{self, Fragment, Kind};
use crate::source::Loc;
use crate::syntax::ast::Text;

impl Context<'_> {
    /// `None` for `()`, and for every type of a Bison file.
    pub(super) fn value_type(&mut self, ty: &Text) -> Option<Type> {
        (!self.is_bison())
            .then(|| self.any_type(ty))
            .filter(|ty| ty.text != "()")
    }

    pub(super) fn any_type(&mut self, ty: &Text) -> Type {
        self.check_rust(Fragment::Type, ty);
        Type::new(borrow_from_input(&rust::normalise(&ty.text)), ty.loc)
    }

    /// The type of one instance of a parameterised rule.
    pub(super) fn instance_type(
        &mut self,
        ty: &Text,
        arguments: &[(&str, Option<&Type>)],
    ) -> Option<Type> {
        let written = rust::normalise(&ty.text);
        let (mut text, mut done) = (String::new(), 0);
        for token in rust::tokens(&written) {
            let argument = arguments.iter().find(|it| it.0 == token.text);
            if let Some(&(_, argument)) =
                argument.filter(|_| !written[..token.start].ends_with("::"))
            {
                text += &written[done..token.start];
                done = token.end();
                match written[done..].starts_with("::") {
                    true => text += &format!("<{}>", spelling(argument)),
                    false => text += spelling(argument),
                }
            }
        }
        text += &written[done..];
        if let Err(invalid) = rust::check(Fragment::Type, &text) {
            self.error(ty.loc, invalid.message());
        }
        (text != "()").then(|| Type::new(borrow_from_input(&text), ty.loc))
    }
}

pub(super) fn spelling(ty: Option<&Type>) -> &str {
    ty.map_or("()", |ty| &ty.text)
}

/// `Option<T>` or `Vec<T>`, by a path that no name of the user's can shadow.
pub(super) fn wrapped(wrapper: &str, ty: Option<&Type>, loc: Loc) -> Option<Type> {
    Some(Type::new(format!("__rt::{wrapper}<{}>", spelling(ty)), loc))
}

/// Reads `&str` and `'_` as `'input`, except in a function's signature, where they mean something else.
fn borrow_from_input(ty: &str) -> String {
    if ["fn", "Fn", "FnMut", "FnOnce"]
        .iter()
        .any(|word| rust::mentions(ty, word))
    {
        return ty.to_owned();
    }
    let (mut text, mut done) = (String::new(), 0);
    for token in rust::tokens(ty) {
        let replacement = match (token.kind, token.text) {
            (Kind::Lifetime, "'_") => "'input",
            (_, "&") if !ty[token.end()..].starts_with('\'') => "&'input ",
            _ => continue,
        };
        text += &ty[done..token.start];
        text += replacement;
        done = token.end();
    }
    text + &ty[done..]
}
