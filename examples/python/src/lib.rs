//! Python 3.12. The grammar is `python.y`.
//!
//! ```
//! use python::ast::{ExprKind, StmtKind};
//!
//! let module = python::parse("print(f'{1 + 2}')\n").unwrap();
//! let StmtKind::Expr(call) = &module.body[0].kind else { panic!() };
//! assert!(matches!(call.kind, ExprKind::Call(..)));
//! assert_eq!(call.span.range(), 0..17);
//! ```

pub mod ast;
mod build;
mod literal;
pub mod nodes;
mod target;

use ast::Module;
pub use build::Refusal;
use parsegen_runtime::{ParseError, Recovered};

mod python {
    parsegen_runtime::include_parser!("python");
}

#[cfg(feature = "tree")]
pub mod lossless {
    parsegen_runtime::include_parser!("lossless");
}

/// Stops at the first error.
pub fn parse(source: &str) -> Result<Module<'_>, ParseError<Refusal>> {
    python::parse(source, source)
}

/// Goes on after wrong tokens.
pub fn recover(source: &str) -> Recovered<Module<'_>, Refusal> {
    python::recover(source, source)
}

/// A tree with every byte of the source.
#[cfg(feature = "tree")]
pub fn tree(source: &str) -> lossless::Tree<'_> {
    lossless::tree(source, source)
}
