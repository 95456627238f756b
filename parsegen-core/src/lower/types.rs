//! The types of values, as they are written and as they are made up.

use std::rc::Rc;

use syn::parse_quote;

use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::semantics::Type;
use crate::rust;
use crate::source::Loc;
use crate::syntax::ast::Text;

/// What is known of the value of a symbol.
#[derive(Clone)]
pub(super) enum ValueType {
    /// It has none, which an action sees as `()`.
    Unit,
    Known(Type),
    /// It is, or is made from, that of a group whose alternatives have different types. No such
    /// value can be made, and this is the error for whatever asks for it.
    Mixed(Rc<Diagnostic>),
    /// An error has been reported, and nothing more should be said of it.
    Unknown,
}

impl ValueType {
    pub fn of(ty: Type) -> Self {
        match &*ty.syntax {
            syn::Type::Tuple(tuple) if tuple.elems.is_empty() => Self::Unit,
            _ => Self::Known(ty),
        }
    }

    pub fn parse(written: &Text, diagnostics: &mut Vec<Diagnostic>) -> Self {
        parse(written, diagnostics).map_or(Self::Unknown, Self::of)
    }

    pub fn is_unit(&self) -> bool {
        matches!(self, Self::Unit)
    }

    /// Whether it is `Unit` or `Known`, and so can be part of another type.
    pub fn is_sound(&self) -> bool {
        matches!(self, Self::Unit | Self::Known(_))
    }

    /// The type that the generated parser keeps for it, if any.
    pub fn to_type(&self) -> Option<Type> {
        match self {
            Self::Known(ty) => Some(ty.clone()),
            _ => None,
        }
    }

    pub fn text(&self) -> &str {
        match self {
            Self::Known(ty) => &ty.text,
            _ => "()",
        }
    }

    /// As the user would write it.
    pub fn shown(&self) -> String {
        self.text().replace("__rt::", "")
    }

    pub fn syntax(&self) -> syn::Type {
        match self {
            Self::Known(ty) => syn::Type::clone(&ty.syntax),
            _ => parse_quote!(()),
        }
    }

    /// `outer` with `self` in place of its `T`.
    pub fn inside(&self, mut outer: syn::Type, loc: Loc) -> Self {
        if !self.is_sound() {
            return self.clone();
        }
        rust::types::substitute(&mut outer, &mut |name| (name == "T").then(|| self.syntax()));
        Self::Known(new_type(outer, loc))
    }

    /// That of a sequence: none, the only one, or a tuple of those that there are.
    pub fn of_sequence<'t>(members: impl Iterator<Item = &'t Self>, loc: Loc) -> Self {
        let valued: Vec<_> = members.filter(|member| !member.is_unit()).collect();
        if let Some(&unsound) = valued.iter().find(|member| !member.is_sound()) {
            return unsound.clone();
        }
        match valued[..] {
            [] => Self::Unit,
            [Self::Known(only)] => Self::Known(Type {
                loc,
                ..only.clone()
            }),
            _ => {
                let mut tuple: syn::TypeTuple = parse_quote!(());
                tuple
                    .elems
                    .extend(valued.iter().map(|member| member.syntax()));
                Self::Known(new_type(syn::Type::Tuple(tuple), loc))
            }
        }
    }
}

pub(super) fn new_type(syntax: syn::Type, loc: Loc) -> Type {
    Type {
        text: rust::one_line(&syntax),
        syntax: Rc::new(syntax),
        loc,
    }
}

/// Elided lifetimes are the input's.
pub(super) fn parse(written: &Text, diagnostics: &mut Vec<Diagnostic>) -> Option<Type> {
    parse_with_parameters(written, &[], diagnostics)
}

pub(super) fn parse_with_parameters(
    written: &Text,
    parameters: &[Text],
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Type> {
    let names: Vec<_> = parameters.iter().map(|name| name.text.as_str()).collect();
    let parsed = rust::parse::ty_with_parameters(&written.text, &names);
    let mut syntax = parsed
        .map_err(|invalid| diagnostics.push(invalid.at(written.loc)))
        .ok()?;
    if rust::types::has_placeholder(&mut syntax) {
        let message = "`_` can stand only for the whole type of a rule";
        let error = Diagnostic::error(Code::MissingType, written.loc, message);
        diagnostics.push(error.help("write the type in full"));
        return None;
    }
    rust::types::borrow_from_input(&mut syntax);
    Some(new_type(syntax, written.loc))
}

/// Whether it is `_`.
pub(super) fn is_to_be_inferred(written: &Text) -> bool {
    rust::same_tokens(&written.text, "_")
}
