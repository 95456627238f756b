//! What a parser made by parsegen needs at run time: its drivers, [`Span`] and [`ParseError`].
//!
//! `parsegen-build` writes a parser from a grammar, and [`include_parser!`] brings it in. Its
//! `parse` gives the grammar's value or a [`ParseError`], and its `recover` gives a [`Recovered`].
//! Actions can put [`Span`]s in what they build, for messages of your own after the parse:
//!
//! ```
//! use parsegen_runtime::{Renderer, Span};
//!
//! // As `name : NAME { Name { text: $1, span: @1 } }` would make it.
//! struct Name<'input> {
//!     text: &'input str,
//!     span: Span,
//! }
//! let source = "let a = 1\nlet b = a + c\n";
//! let unknown = Name { text: "c", span: Span::new(22, 23) };
//!
//! let message = format!("`{}` is not defined", unknown.text);
//! assert_eq!(Renderer::new(source, "sums.txt").span(unknown.span, &message), "\
//! error: `c` is not defined
//!  --> sums.txt:2:13
//!   |
//! 2 | let b = a + c
//!   |             ^
//! ");
//! ```
//!
//! The crate is `no_std`, needs `alloc`, and depends on nothing. Its feature `tree` adds the
//! module of that name, for grammars that declare `%tree`.

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

extern crate alloc;

#[allow(missing_docs)]
mod contract;
#[allow(missing_docs)]
mod drivers;
mod error;
#[allow(missing_docs)]
mod glr;
#[allow(missing_docs)]
mod recovery;
mod render;
#[allow(missing_docs)]
mod report;
#[allow(missing_docs)]
mod scanner;
#[allow(missing_docs)]
mod simulate;
mod span;
#[allow(missing_docs)]
mod stepwise;
#[allow(missing_docs)]
mod support;
#[allow(missing_docs)]
mod tables;
#[cfg(feature = "tree")]
pub mod tree;

pub use error::{BoxError, ErrorKind, ParseError, Renderer, Repair, RepairKind, SyntaxError};
pub use recovery::Recovered;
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

/// What generated code, and the `parsegen` command, of this same version use. None of it is stable.
#[doc(hidden)]
pub mod __private {
    // Aliases and not re-exports, or `unused_qualifications` would ask for plain `Vec`, which the
    // user may have shadowed.
    pub type Vec<T> = alloc::vec::Vec<T>;
    pub type Option<T> = core::option::Option<T>;
    pub type Result<T, E> = core::result::Result<T, E>;
    pub type Span = crate::Span;
    pub type SyntaxError = crate::SyntaxError;

    pub use crate::contract::*;
    pub use crate::drivers::{HotLoop, Pace, Room, parse, run, run_to_error};
    pub use crate::drivers::{coded::*, descent::*};
    pub use crate::glr::{Glr, Stacks};
    pub use crate::recovery::{Queue, Scout, recover};
    pub use crate::report::{Refusal, WrongToken};
    pub use crate::scanner::*;
    pub use crate::simulate::StateStack;
    pub use crate::stepwise::{Feeder, parse_prefix};
    pub use crate::support::{external::*, shelf::*, sink::*, source::*, spans::*, values::*};
    pub use crate::tables::{ll, lr};
    pub use crate::{
        __action as action, __again as again, __any as any, __assigning_action as assigning_action,
        __export as export, __export_weakly as export_weakly, __fallible_action as fallible_action,
        __generated as generated, __give as give, __map_token as map_token, __place as place,
        __push_module as push_module, __switch as switch, __tokens as tokens,
        __with_trees as with_trees,
    };

    #[cfg(feature = "tree")]
    pub mod tree {
        pub use crate::tree::build::{Making, Root, Schema, Silent, build};
        pub use crate::tree::entry::{Field, Form};
        pub use crate::tree::read::view::{form, parts, unwrapped};
        pub use crate::{__tree_export as export, __tree_module as module};
    }

    /// All that generated tables name. In their block these shadow any names of the user's.
    pub mod prelude {
        pub use core::option::Option::{None, Some};
        pub use core::primitive::{bool, u8, u16, u32, usize};

        pub use crate::contract::{
            Bracket, Cells, Description, Endings, Insertion, Language, Matrix,
        };
        pub use crate::contract::{Mode, ModeChange, Reduction, Rivals, State};
        pub use crate::contract::{
            Spelling, Strategy, Tables, Token, TokenName, TokenTraits, Vocabulary,
        };
        pub use crate::drivers::descent::{Decision, DescentTables};
        pub use crate::scanner::{
            Condition, Layout, LineRole, Lines, ModeTables, PatternTraits, Steering,
        };
        pub use crate::tables::ll::Ll;
        pub use crate::tables::lr::Lr;
    }
}
