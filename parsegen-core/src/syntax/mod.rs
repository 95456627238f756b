//! Reads the text of one file. Afterwards every byte is in a token, every piece of code is
//! delimited, and the tokens are grouped into declarations and rules; but no name is resolved.
//!
//! logos finds the small tokens. What a `{` or a `<` opens depends on where it stands, so the
//! parser finds where code ends and makes one token of it. After an error it skips to the next line
//! that starts something new, and keeps what it skipped as a token too.

pub mod ast;
mod code;
mod cursor;
mod declarations;
mod dialect;
mod directives;
mod file;
mod foreign;
mod lexeme;
mod lexer;
mod literals;
mod parser;
mod rules;
mod symbol_lists;
#[cfg(test)]
mod tests;
mod tree;

pub use dialect::Dialect;
pub use directives::names as directive_names;
pub use file::{parse, parse_included};
pub use foreign::foreign_marker;
pub use lexeme::continues_name;
pub use tree::{Item, ModeBlock, SyntaxTree, Token, TokenKind, tokens_in};
