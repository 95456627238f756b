//! The generics, parameters and types that the generated items share.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::output::Output;
use crate::grammar::semantics::{Generic, Param, Settings, Type};
use crate::rust::{self, Kind};

/// How a `%param` reaches an action, where it always has the type that it was declared with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Passing {
    /// `&mut T`, which is reborrowed.
    Unique,
    /// `&T`, which is copied.
    Shared,
    /// Moved in and back out, so that it need not be `Copy` and changes to it last.
    Lent,
}

pub fn passing(param: &Param) -> Passing {
    match &*param.ty.syntax {
        syn::Type::Reference(reference) if reference.mutability.is_some() => Passing::Unique,
        syn::Type::Reference(_) => Passing::Shared,
        _ => Passing::Lent,
    }
}

/// A list of generics, without its angle brackets.
pub struct Generics {
    /// `'input, T: Bound`.
    pub declared: Option<Ident>,
    /// `'input, T`.
    pub applied: Ident,
}

pub struct Signature {
    pub generics: Generics,
    /// `__Values<'input, T>`.
    pub values: TokenStream,
    /// A type that uses every generic parameter, and owns none.
    pub phantom: TokenStream,
    pub phantom_definition: TokenStream,
    pub error: TokenStream,
    /// `str` or `[u8]`.
    pub text: TokenStream,
    /// `env: &mut Env,`.
    pub params: TokenStream,
    /// The tuple that holds the parameters while parsing.
    pub packed_params: TokenStream,
    /// `__Source<…>`, which under `%extern` is generic over `__Tokens`.
    pub source: Ident,
}

impl Signature {
    pub fn new(settings: &Settings, has_byte_input: bool, out: &Output<'_>) -> Self {
        let generics = generics_for(settings, |_| true, out);
        let applied = &generics.applied;
        let (phantom, phantom_definition) = phantom(settings, out);
        let mut params = TokenStream::new();
        let mut packed = Vec::new();
        for param in &settings.params {
            let (name, ty) = (out.text(&param.name), out.ty(&param.ty));
            params.extend(quote!(#name: #ty,));
            if passing(param) == Passing::Lent {
                packed.push(quote!(__rt::some(#name)));
            } else {
                packed.push(quote!(#name));
            }
        }
        Self {
            values: quote!(__Values<#applied>),
            phantom,
            phantom_definition,
            error: match &settings.error_type {
                Some(ty) => out.ty(ty).into_token_stream(),
                None => quote!(::parsegen_runtime::BoxError),
            },
            text: if has_byte_input {
                quote!([::core::primitive::u8])
            } else {
                quote!(::core::primitive::str)
            },
            params,
            packed_params: quote!((#(#packed,)*)),
            source: source_type(settings, has_byte_input, out),
            generics,
        }
    }
}

/// It is long and stands in many signatures, so it is text, which is never broken over lines.
fn source_type(settings: &Settings, has_byte_input: bool, out: &Output<'_>) -> Ident {
    let generics: Vec<_> = settings
        .generics
        .iter()
        .map(|generic| generic.name.as_str())
        .collect();
    let input = match settings.extern_type {
        Some(_) => "__Tokens",
        None if has_byte_input => "__rt::ByteLexer<'input>",
        None => "__rt::TextLexer<'input>",
    };
    let stored = |param: &Param| match passing(param) {
        Passing::Lent => format!("__rt::Option<{}>,", param.ty.text),
        Passing::Unique | Passing::Shared => format!("{},", param.ty.text),
    };
    let params: Vec<_> = settings.params.iter().map(stored).collect();
    let text = format!(
        "__Source<{}, {input}, ({})>",
        generics.join(", "),
        params.join(" ")
    );
    out.marked(
        text,
        settings.params.iter().map(|param| param.ty.loc).collect(),
    )
}

fn is_const(generic: &Generic) -> bool {
    generic.declaration.starts_with("const ")
}

fn is_lifetime(generic: &Generic) -> bool {
    generic.name.starts_with('\'')
}

/// The type, and the alias that it is.
fn phantom(settings: &Settings, out: &Output<'_>) -> (TokenStream, TokenStream) {
    let mut applied = Vec::new();
    let mut markers = Vec::new();
    for generic in &settings.generics {
        let name = &generic.name;
        if is_lifetime(generic) {
            markers.push(out.text(format!("&{name} ()")));
        } else if is_const(generic) {
            continue;
        } else {
            markers.push(out.text(format!("*const {name}")));
        }
        applied.push(out.text(name));
    }
    let ty = quote!(__Generics<#(#applied),*>);
    let definition = quote!(#[doc(hidden)] type #ty = __rt::Generics<(#(#markers,)*)>;);
    (ty, definition)
}

/// The lifetimes for which `is_named` is false are left out, and applied as `'_`.
fn generics_for(
    settings: &Settings,
    is_named: impl Fn(&str) -> bool,
    out: &Output<'_>,
) -> Generics {
    let mut declared = Vec::new();
    let mut applied = Vec::new();
    for generic in &settings.generics {
        if is_lifetime(generic) && !is_named(&generic.name) {
            applied.push("'_");
        } else {
            declared.push(generic.declaration.as_str());
            applied.push(&generic.name);
        }
    }
    Generics {
        declared: (!declared.is_empty()).then(|| out.text(declared.join(", "))),
        applied: out.text(applied.join(", ")),
    }
}

fn lifetimes(text: &str) -> impl Iterator<Item = &str> {
    let tokens = rust::tokens(text).filter(|token| token.kind == Kind::Lifetime);
    tokens.map(|token| token.text)
}

/// For an impl whose only use of lifetimes, after its type, is in `texts`. Lints object to a
/// lifetime that has a name and needs none.
pub fn generics_used_in(texts: &[&str], settings: &Settings, out: &Output<'_>) -> Generics {
    let with_bounds = (settings.generics.iter())
        .filter(|generic| generic.declaration != generic.name)
        .map(|generic| generic.declaration.as_str());
    let named: HashSet<_> = texts
        .iter()
        .copied()
        .chain(with_bounds)
        .flat_map(lifetimes)
        .collect();
    generics_for(settings, |lifetime| named.contains(lifetime), out)
}

/// A name for the type of a value stack, for use in fields and signatures.
///
/// There clippy would object to `Vec<Box<T>>` or to a long tuple, though the user may have written
/// no more than `x*`. It does not look into an alias.
pub struct Alias {
    /// Empty if the type is used as it stands.
    pub definition: TokenStream,
    pub usage: TokenStream,
}

impl Alias {
    pub fn new(number: usize, ty: &Type, settings: &Settings, out: &Output<'_>) -> Self {
        let written = out.ty(ty);
        let is_used =
            |generic: &&Generic| rust::tokens(&ty.text).any(|token| token.text == generic.name);
        let used: Vec<_> = settings.generics.iter().filter(is_used).collect();
        // An alias cannot have bounds, which `T::Item` would need.
        let needs_bounds = used
            .iter()
            .any(|generic| ty.text.contains(&format!("{}::", generic.name)));
        if needs_bounds || !ty.text.contains(['<', '(']) {
            return Self {
                definition: TokenStream::new(),
                usage: written.into_token_stream(),
            };
        }
        let name = format_ident!("__Type{number}");
        let declared = used.iter().map(|generic| {
            out.text(if is_const(generic) {
                &generic.declaration
            } else {
                &generic.name
            })
        });
        let applied = used.iter().map(|generic| out.text(&generic.name));
        Self {
            definition: quote!(#[doc(hidden)] type #name<#(#declared),*> = #written;),
            usage: quote!(#name<#(#applied),*>),
        }
    }
}
