//! Arrays of numbers, as the runtime's `Cells` and `Matrix`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::output::{Output, number};
use crate::optimise::pack::Matrix;

/// The statics that some constants refer to. A constant is copied into each part of a program that
/// uses it, so only what the compiler must see into stands in one.
pub struct Statics<'a> {
    out: &'a Output<'a>,
    pub items: TokenStream,
}

/// The narrowest that holds `values`.
fn bits(values: &[usize]) -> usize {
    match values.iter().max() {
        None | Some(..=0xFF) => 8,
        Some(..=0xFFFF) => 16,
        Some(_) => 32,
    }
}

impl<'a> Statics<'a> {
    pub fn new(out: &'a Output<'a>) -> Self {
        let items = TokenStream::new();
        Self { out, items }
    }

    /// A reference to a new static array.
    pub fn array(
        &mut self,
        name: &str,
        element: TokenStream,
        elements: Vec<String>,
    ) -> TokenStream {
        let (name, len) = (format_ident!("{name}"), number(elements.len()));
        let elements = self.out.elements(elements);
        self.items
            .extend(quote!(static #name: [#element; #len] = [#elements];));
        quote!(&#name)
    }

    pub fn cells(&mut self, name: &str, values: &[usize]) -> TokenStream {
        let bits = bits(values);
        let (variant, element) = (format_ident!("U{bits}"), format_ident!("u{bits}"));
        let (name, len, values) = (
            format_ident!("{name}"),
            number(values.len()),
            self.out.numbers(values),
        );
        self.items
            .extend(quote!(static #name: [#element; #len] = [#values];));
        quote!(Cells::#variant(&#name))
    }

    /// Cells that the compiler can look up at compile time, for each reduction's own code.
    pub fn constant_cells(&self, values: &[usize]) -> TokenStream {
        let (variant, values) = (format_ident!("U{}", bits(values)), self.out.numbers(values));
        quote!(Cells::#variant(&[#values]))
    }

    pub fn matrix(&mut self, name: &str, matrix: &Matrix) -> TokenStream {
        match matrix {
            Matrix::Dense { width, cells } => {
                let (width, cells) = (number(*width), self.cells(name, cells));
                quote!(Matrix::Dense { width: #width, cells: #cells })
            }
            Matrix::Packed {
                base,
                columns,
                cells,
                defaults,
            } => {
                let base = self.cells(&format!("{name}_BASE"), base);
                let columns = self.cells(&format!("{name}_COLUMNS"), columns);
                let cells = self.cells(name, cells);
                let defaults = self.cells(&format!("{name}_DEFAULTS"), defaults);
                quote!(Matrix::Packed { base: #base, columns: #columns, cells: #cells, defaults: #defaults })
            }
        }
    }
}
