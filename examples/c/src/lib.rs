//! Preprocessed C11 with GNU extensions, as `gcc -E` writes it. The grammar is `c.y`.

pub mod ast;
mod scopes;

use std::convert::Infallible;

use ast::External;
use parsegen_runtime::{ParseError, Recovered};
use scopes::Scopes;

mod c {
    parsegen_runtime::include_parser!("c");
}

#[cfg(feature = "tree")]
pub mod lossless {
    parsegen_runtime::include_parser!("lossless");
}

/// Stops at the first error.
pub fn parse(source: &str) -> Result<Vec<External<'_>>, ParseError<Infallible>> {
    c::parse(source, &mut Scopes::new())
}

/// Finds every error, and gives a tree all the same.
pub fn recover(source: &str) -> Recovered<Vec<External<'_>>, Infallible> {
    c::recover(source, &mut Scopes::new())
}

/// A tree with every byte of the source.
#[cfg(feature = "tree")]
pub fn tree(source: &str) -> lossless::Tree<'_> {
    lossless::tree(source, &mut Scopes::new())
}
