//! Parses Rust with syn, so that a syntax error is reported in the grammar and not in generated
//! code.

use std::ops::Range;

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use syn::parse::Parse;
use syn::spanned::Spanned;
use syn::visit_mut::VisitMut;

pub use super::depth::Invalid;
use super::depth::{self, MacroArguments};
use super::names::is_keyword;
use super::references::references;
use crate::diagnostic::Code;

/// A kind of Rust, and the text that makes something of it which syn can parse.
struct Fragment {
    name: &'static str,
    before: &'static str,
    after: &'static str,
    macro_arguments: MacroArguments,
}

const ACTION: Fragment = Fragment {
    name: "action",
    before: "{",
    after: "\n}",
    macro_arguments: MacroArguments::Opaque,
};
/// Inner attributes cannot be included into a module; after an item, syn refuses them too.
const ITEMS: Fragment = Fragment {
    name: "code",
    before: "use a;",
    after: "",
    macro_arguments: MacroArguments::Opaque,
};
const TYPE: Fragment = Fragment {
    name: "type",
    before: "",
    after: "",
    macro_arguments: MacroArguments::Parsed,
};
const GENERICS: Fragment = Fragment {
    name: "list of generics",
    before: "<",
    after: "\n>",
    macro_arguments: MacroArguments::Parsed,
};
const PATTERN: Fragment = Fragment {
    name: "pattern",
    before: "match a {",
    after: "\n=> {}}",
    macro_arguments: MacroArguments::Opaque,
};

impl Fragment {
    fn parse<T: Parse>(
        &self,
        text: &str,
        prepare: &dyn Fn(TokenStream) -> TokenStream,
    ) -> Result<T, Invalid> {
        depth::check(text, self.macro_arguments)?;
        let whole = format!("{}{text}{}", self.before, self.after);
        let tokens = whole.parse::<TokenStream>().map_err(syn::Error::from);
        let parsed = tokens.and_then(|tokens| syn::parse2(prepare(tokens)));
        parsed.map_err(|error| {
            let message = format!("this {} is not valid Rust: {error}", self.name);
            Invalid::new(
                Code::InvalidRust,
                self.range_in(text, error.span()),
                message,
            )
        })
    }

    /// Where `span` is in `text`. What is in the text that was put around it counts as its end.
    fn range_in(&self, text: &str, span: proc_macro2::Span) -> Range<usize> {
        let last = text.trim_end().len();
        let inside = |at: usize| {
            at.checked_sub(self.before.len())
                .map_or(last, |at| at.min(last))
        };
        let range = inside(span.byte_range().start)..inside(span.byte_range().end);
        if text.get(range.clone()).is_some() {
            range
        } else {
            0..last
        }
    }
}

/// Checks the inside of a block, in which `$` and `@` references count as names.
pub fn check_action(text: &str) -> Result<(), Invalid> {
    if text.trim_ascii().is_empty() {
        return Ok(());
    }
    action(text).map(drop)
}

fn action(text: &str) -> Result<syn::ExprBlock, Invalid> {
    ACTION.parse(&mask_references(text), &|tokens| tokens)
}

/// Where an action declares items, which cannot see its variables. Macros can, and are left out.
pub fn items_in_action(text: &str) -> Vec<Range<usize>> {
    #[derive(Default)]
    struct Items {
        spans: Vec<proc_macro2::Span>,
    }
    impl VisitMut for Items {
        fn visit_item_mut(&mut self, item: &mut syn::Item) {
            if !matches!(item, syn::Item::Macro(_)) {
                self.spans.push(item.span());
            }
        }
    }
    let mut items = Items::default();
    if let Ok(mut block) = action(text) {
        items.visit_expr_block_mut(&mut block);
    }
    items
        .spans
        .into_iter()
        .map(|span| ACTION.range_in(text, span))
        .collect()
}

pub fn check_items(text: &str) -> Result<(), Invalid> {
    ITEMS.parse::<syn::File>(text, &|tokens| tokens).map(drop)
}

pub fn ty(text: &str) -> Result<syn::Type, Invalid> {
    TYPE.parse(text, &|tokens| tokens)
}

/// A type that mentions the parameters of a rule, each of which comes out as [`placeholder`] names
/// it.
pub fn ty_with_parameters(text: &str, parameters: &[&str]) -> Result<syn::Type, Invalid> {
    TYPE.parse(text, &|tokens| {
        rename(tokens, &mut |ident| {
            let name = ident.to_string();
            parameters
                .contains(&name.as_str())
                .then(|| placeholder(&name))
        })
    })
}

/// What a rule's parameter is called in a parsed type, where a keyword will not do.
pub fn placeholder(parameter: &str) -> String {
    if is_keyword(parameter) {
        format!("__{parameter}")
    } else {
        parameter.to_owned()
    }
}

/// The inside of `<…>`.
pub fn generics(text: &str) -> Result<syn::Generics, Invalid> {
    GENERICS.parse(text, &|tokens| tokens)
}

/// The left side of a `match` arm.
pub struct Pattern {
    /// With the name [`HOLE`] for each `$$`.
    pub pattern: syn::Pat,
    /// The offset of its `if`.
    pub guard: Option<usize>,
}

pub const HOLE: &str = "__value";

pub fn pattern(text: &str) -> Result<Pattern, Invalid> {
    let ends: Vec<_> = references(text)
        .iter()
        .map(|reference| reference.range.end)
        .collect();
    let masked = mask_references(text);
    let name_holes = |tokens| {
        rename(tokens, &mut |ident| {
            let end = ident
                .span()
                .byte_range()
                .end
                .checked_sub(PATTERN.before.len())?;
            ends.binary_search(&end).ok().map(|_| HOLE.to_owned())
        })
    };
    let syn::ExprMatch { mut arms, .. } = PATTERN.parse(&masked, &name_holes)?;
    let (Some(arm), true) = (arms.pop(), arms.is_empty()) else {
        return Err(Invalid::new(
            Code::InvalidRust,
            0..text.len(),
            "this is not one pattern",
        ));
    };
    Ok(match arm.pat {
        syn::Pat::Guard(guarded) => Pattern {
            pattern: *guarded.pat,
            guard: Some(PATTERN.range_in(text, guarded.if_token.span).start),
        },
        pattern => Pattern {
            pattern,
            guard: None,
        },
    })
}

/// Turns each `$` and `@` reference into a blank and an identifier, of the same length in all.
fn mask_references(text: &str) -> String {
    let mut masked = String::with_capacity(text.len());
    for reference in references(text) {
        masked += &text[masked.len()..reference.range.start];
        masked.push(' ');
        masked += &"x".repeat(reference.range.len() - 1);
    }
    masked += &text[masked.len()..];
    masked
}

/// Gives identifiers the names that `new_name` has for them, at any depth. They keep their places.
pub(super) fn rename(
    tokens: TokenStream,
    new_name: &mut dyn FnMut(&Ident) -> Option<String>,
) -> TokenStream {
    let renamed = tokens.into_iter().map(|tree| match tree {
        TokenTree::Ident(ident) => match new_name(&ident) {
            Some(name) => Ident::new(&name, ident.span()).into(),
            None => ident.into(),
        },
        TokenTree::Group(group) => {
            let mut renamed = Group::new(group.delimiter(), rename(group.stream(), new_name));
            renamed.set_span(group.span());
            renamed.into()
        }
        other => other,
    });
    renamed.collect::<TokenStream>()
}
