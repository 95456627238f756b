//! The generics, parameters and types that the generated items share.

use crate::grammar::lexicon::Lexicon;
use crate::grammar::semantics::{Param, Settings};
use crate::rust::{self, Kind};

/// How a `%param` reaches an action, where it always has the type that it was declared with.
pub(super) enum Passing {
    /// Reborrowed, so its lifetime is left out. This is the type without it.
    Unique(String),
    Shared,
    /// Moved in and back out, so that it need not be `Copy` and changes to it last.
    Lent,
}

pub(super) struct Signature {
    /// `'input, T: Bound`.
    pub declared: String,
    /// `'input, T`.
    pub applied: String,
    /// `::<T>`, or nothing.
    pub turbofish: String,
    /// A type that uses every generic parameter, and owns none.
    pub phantom: String,
    pub error: String,
    /// `str` or `[u8]`.
    pub text: &'static str,
    /// `, env: &mut Env`, and `, env`.
    pub params: String,
    pub arguments: String,
    /// The tuple that holds the parameters.
    pub packed: String,
}

impl Param {
    pub(super) fn passing(&self) -> Passing {
        let mut tokens = rust::tokens(&self.ty.text).filter(|it| it.kind != Kind::Lifetime);
        match (tokens.next().map(|it| it.text), tokens.next()) {
            (Some("&"), Some(next)) if next.text == "mut" => {
                Passing::Unique(format!("&{}", &self.ty.text[next.start..]))
            }
            (Some("&"), _) => Passing::Shared,
            _ => Passing::Lent,
        }
    }

    pub(super) fn is_lent(&self) -> bool {
        matches!(self.passing(), Passing::Lent)
    }
}

impl Signature {
    pub fn new(settings: &Settings, lexicon: &Lexicon) -> Self {
        let generics = || settings.generics.iter();
        let types: Vec<_> = generics()
            .map(|it| it.name.as_str())
            .filter(|it| !it.starts_with('\''))
            .collect();
        let marker = |it: &crate::grammar::semantics::Generic| match it.name.starts_with('\'') {
            true => format!("&{} (),", it.name),
            false if it.declaration.starts_with("const ") => String::new(),
            false => format!("__rt::PhantomData<{}>,", it.name),
        };
        let each =
            |show: &dyn Fn(&Param) -> String| settings.params.iter().map(show).collect::<String>();
        Self {
            declared: generics()
                .map(|it| it.declaration.as_str())
                .collect::<Vec<_>>()
                .join(", "),
            applied: generics()
                .map(|it| it.name.as_str())
                .collect::<Vec<_>>()
                .join(", "),
            turbofish: if types.is_empty() {
                String::new()
            } else {
                format!("::<{}>", types.join(", "))
            },
            phantom: format!(
                "__rt::PhantomData<fn() -> ({})>",
                generics().map(marker).collect::<String>()
            ),
            error: settings
                .error_type
                .as_ref()
                .map_or("__rt::BoxError", |it| &it.text)
                .to_owned(),
            text: if lexicon.bytes { "[u8]" } else { "str" },
            params: each(&|it| format!(", {}: {}", it.name, it.ty.text)),
            arguments: each(&|it| format!(", {}", it.name)),
            packed: format!(
                "({})",
                each(&|it| if it.is_lent() {
                    format!("__rt::Some({}),", it.name)
                } else {
                    format!("{},", it.name)
                })
            ),
        }
    }
}
