//! What a parser made by parsegen needs at run time: its drivers, [`Span`] and [`ParseError`].
//!
//! ```ignore
//! mod calc {
//!     parsegen_runtime::include_parser!("calc");
//! }
//! let value: i64 = calc::parse("1 + 2 * 3")?;
//! ```
//!
//! The crate is `no_std` and needs `alloc`. Its one default feature, `lexer`, brings in logos for
//! the built-in lexer; a grammar with `%extern` can do without.

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

extern crate alloc;

#[allow(missing_docs)]
mod engine;
mod error;
mod recovery;
mod render;
mod span;

pub use error::{BoxError, ErrorKind, ParseError, SyntaxError};
pub use recovery::{Recovered, Repair, RepairKind};
pub use span::Span;

/// Includes the parser that `parsegen_build` made from a grammar.
///
/// The name is the file's, without `.y`. For a file of a compiled folder it is the relative path,
/// such as `"sql/select"`.
#[macro_export]
macro_rules! include_parser {
    ($name:literal) => {
        ::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/", $name, ".rs"));
    };
}

/// A macro, so that its message comes before the type errors that a mismatch would cause.
#[doc(hidden)]
#[macro_export]
macro_rules! __require_version {
    ("0.1.0") => {};
    ($other:tt) => {
        ::core::compile_error!(::core::concat!(
            "this parser was made by parsegen ",
            $other,
            " but parsegen-runtime is 0.1.0: give both the same version, and generate it again"
        ));
    };
}

#[cfg(feature = "lexer")]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_lexer {
    () => {};
}

#[cfg(not(feature = "lexer"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_lexer {
    () => {
        ::core::compile_error!(
            "this grammar uses the built-in lexer: turn on parsegen-runtime's `lexer` feature"
        );
    };
}

/// The contract with generated code of this same version. Nothing in it is stable.
#[doc(hidden)]
pub mod __private {
    pub use alloc::vec::Vec;
    pub use core::clone::Clone;
    pub use core::convert::Into;
    pub use core::default::Default;
    pub use core::fmt::Debug;
    pub use core::iter::{IntoIterator, Iterator};
    pub use core::marker::{PhantomData, Send, Sync};
    pub use core::mem::{replace, take};
    pub use core::ops::Range;
    pub use core::option::Option::{self, None, Some};
    pub use core::result::Result::{self, Err, Ok};
    #[cfg(feature = "lexer")]
    pub use logos;

    pub use crate::engine::contract::*;
    pub use crate::engine::descent::{Decision, Descend, Descent, Shadow, descend};
    pub use crate::engine::drive::parse;
    pub use crate::engine::external::Extern;
    #[cfg(feature = "lexer")]
    pub use crate::engine::lexer::{Lexer, Mode, Scan, convert};
    pub use crate::engine::ll::{Ll, LlTables};
    pub use crate::engine::lr::{Lr, LrTables};
    pub use crate::engine::values::*;
    pub use crate::recovery::push::{Feeder, Single};
    pub use crate::recovery::recover;
    pub use crate::{BoxError, ParseError, Recovered, Span, SyntaxError};
}
