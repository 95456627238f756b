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

/// Stops at the first error.
pub fn parse(source: &str) -> Result<Vec<External<'_>>, ParseError<Infallible>> {
    c::parse(source, &mut Scopes::new())
}

/// Finds every error, and gives a tree all the same.
pub fn recover(source: &str) -> Recovered<Vec<External<'_>>, Infallible> {
    c::recover(source, &mut Scopes::new())
}
