//! From tokens to the text of the file.
//!
//! prettyplease lays out all that parsegen writes. It must not see the user's code, whose comments
//! and lines it would lose, and it is slow on tables of many thousand numbers. So for those, and
//! for comments, the templates hold a numbered placeholder, which is replaced in the printed text:
//!
//! ```text
//! quote!                    prettyplease              afterwards
//! __rt::action! { #code }   __rt::action! {           __rt::action! {
//!                               __7                       let sum = __v1 + __v3; // calc.y:12
//!                           }                             sum / 2 // calc.y:13
//!                                                     }
//! ```
//!
//! rustc quotes the line that it rejects, so the mark at its end tells the place in the grammar.

mod assemble;
mod splice;
mod user_code;

use std::cell::RefCell;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
pub use splice::grouped_digits;
use splice::{PLACEHOLDER, Splice, inert};

use crate::base::ids::Id;
use crate::grammar::semantics::{Code, Type};
use crate::source::{FileId, Loc, Sources};

pub struct Output<'a> {
    sources: &'a Sources,
    /// In a cell, so that writing a template needs no more than a shared `Plan`.
    splices: RefCell<Vec<Splice>>,
}

/// A number with no suffix, and with `_` where it is long.
pub fn number(value: usize) -> Literal {
    let text = grouped_digits(value as u64);
    if text.contains('_') {
        text.parse().expect("digits are a literal")
    } else {
        Literal::usize_unsuffixed(value)
    }
}

pub fn index(id: impl Id) -> Literal {
    number(id.index())
}

/// `1 | 4..=7`, of sorted numbers.
pub fn numbers_pattern(values: &[usize]) -> TokenStream {
    let runs = values
        .chunk_by(|value, next| value + 1 == *next)
        .map(|run| {
            let (first, last) = (number(run[0]), number(run[run.len() - 1]));
            if run.len() == 1 {
                quote!(#first)
            } else {
                quote!(#first..=#last)
            }
        });
    quote!(#(#runs)|*)
}

impl<'a> Output<'a> {
    pub fn new(sources: &'a Sources) -> Self {
        let splices = RefCell::default();
        Self { sources, splices }
    }

    pub fn root_file_name(&self) -> String {
        splice::file_name(self.sources, FileId::ROOT)
    }

    fn add(&self, splice: Splice) -> Ident {
        let mut splices = self.splices.borrow_mut();
        splices.push(splice);
        format_ident!("{PLACEHOLDER}{}", splices.len() - 1)
    }

    /// A placeholder that can stand as an item or a statement, and gets a line of its own.
    fn add_line(&self, splice: Splice) -> TokenStream {
        let placeholder = self.add(splice);
        quote!(#placeholder! {})
    }

    /// Rust on one line, wherever an identifier could stand.
    pub fn text(&self, text: impl Into<String>) -> Ident {
        self.marked(text.into(), Vec::new())
    }

    /// As [`text`](Self::text), on a line that is marked with `loc`.
    pub fn located(&self, text: impl Into<String>, loc: Loc) -> Ident {
        self.marked(text.into(), vec![loc])
    }

    /// As [`located`](Self::located), for text that comes from several places.
    pub fn marked(&self, text: String, locs: Vec<Loc>) -> Ident {
        self.add(Splice::Text { text, locs })
    }

    pub fn ty(&self, ty: &Type) -> Ident {
        self.located(&ty.text, ty.loc)
    }

    pub fn string(&self, text: &str) -> Ident {
        self.text(format!("{text:?}"))
    }

    /// The user's lines, for the inside of a macro's braces.
    pub fn code(&self, code: &Code) -> Ident {
        self.add(Splice::Code(vec![code.clone()]))
    }

    /// As [`code`](Self::code), for several pieces.
    pub fn pieces(&self, pieces: Vec<Code>) -> Ident {
        self.add(Splice::Code(pieces))
    }

    /// The user's lines, among items.
    pub fn items(&self, code: &Code) -> TokenStream {
        self.add_line(Splice::Code(vec![code.clone()]))
    }

    /// The inside of an array.
    pub fn elements(&self, elements: impl IntoIterator<Item = String>) -> Ident {
        self.add(Splice::Elements(elements.into_iter().collect()))
    }

    pub fn numbers(&self, values: &[usize]) -> Ident {
        self.add(Splice::Numbers(values.to_vec()))
    }

    /// Whole lines, among items.
    pub fn lines(&self, lines: Vec<String>) -> TokenStream {
        self.add_line(Splice::Lines(lines))
    }

    /// The text of an alternative's symbols, which are at `loc`, with the label of the last.
    pub fn alternative(&self, loc: Loc) -> &'a str {
        let text = &self.sources.files[loc.file].text;
        let label = text[loc.end..]
            .strip_prefix('[')
            .and_then(|rest| rest.find(']'));
        match &text[loc.start..loc.end + label.map_or(0, |len| len + "[]".len())] {
            ":" | "|" => "%empty",
            symbols => symbols,
        }
    }

    /// A `//` comment, among items or statements.
    pub fn comment(&self, text: &str) -> TokenStream {
        self.lines(vec![format!("// {}", inert(text))])
    }

    /// Items or statements that rustc may reject for what the grammar says at `loc`.
    pub fn at(&self, loc: Loc, tokens: TokenStream) -> TokenStream {
        let start = self.add_line(Splice::MarkFrom(loc));
        let end = self.add_line(Splice::MarkTo);
        quote!(#start #tokens #end)
    }

    /// One item, or some functions, inside `__rt::generated!`. prettyplease would not lay them
    /// out there, so the macro is put around them afterwards.
    pub fn generated(&self, items: TokenStream) -> TokenStream {
        self.inside("__rt::generated!", items)
    }

    /// As [`generated`](Self::generated), for any macro.
    pub fn inside(&self, call: &'static str, items: TokenStream) -> TokenStream {
        if items.is_empty() {
            return items;
        }
        let start = self.add_line(Splice::OpenMacro(call));
        let end = self.add_line(Splice::CloseMacro);
        quote!(#start #items #end)
    }

    /// A `match` on `value`, which for the same reason becomes `__rt::switch!` only afterwards.
    pub fn switch(&self, value: &'static str, arms: TokenStream) -> TokenStream {
        let placeholder = self.add(Splice::Switch(value));
        quote!(match #placeholder { #arms })
    }

    pub fn finish(&self, file: TokenStream) -> String {
        let file = syn::parse2(file).expect("the templates are Rust, whatever the grammar");
        let printed = prettyplease::unparse(&file);
        assemble::replace_placeholders(&printed, &self.splices.borrow(), self.sources)
    }
}
