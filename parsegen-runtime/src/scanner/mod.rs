//! The built-in lexer.
//!
//! Each mode has one automaton in two forms. Generated code, on a [`Cursor`], reads nearly all
//! tokens. It gives up on the rest, and then the [`Lexer`] reads that token from the [`ModeTables`],
//! which know every case. The `parsegen` command has only the tables.

mod action;
mod cursor;
mod dead_ends;
mod lexer;
mod tables;
mod text;

pub use action::Scan;
pub use cursor::{Cursor, GIVE_UP, HighBytes, OneByteTokens};
pub use lexer::{ByteLexer, Lexer, Mode, TextLexer};
pub use tables::{ModeTables, Scanner};
pub use text::{Text, convert, slice};
