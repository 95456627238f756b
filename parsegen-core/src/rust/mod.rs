//! The Rust inside a grammar. Nothing here knows of grammars but their `$` and `@` references.
//!
//! Code is only scanned, since it must reach the generated file as it was written. Types and
//! patterns are parsed with syn, changed as syntax trees, and printed again.

mod depth;
mod items;
mod macros;
mod names;
pub mod parse;
pub mod patterns;
mod print;
mod references;
mod tokens;
pub mod types;

pub use items::ItemNames;
pub use macros::may_return_early;
pub use names::{
    continues_word, identifier_part, identifier_suffix, is_keyword, is_path_keyword, mentions,
    unreserved,
};
pub use print::one_line;
pub use references::{Reference, Sigil, Target, references};
pub use tokens::{
    Kind, Token, TypeNesting, code_tokens, is_blank, same_tokens, split_list, tokens,
};
