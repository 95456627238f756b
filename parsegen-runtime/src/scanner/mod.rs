//! The built-in lexer.
//!
//! Each mode has one automaton in two forms. Generated code, on a [`Cursor`], reads nearly all
//! tokens. It gives up on the rest, and then [`longest`] reads that token from the [`ModeTables`],
//! which know every case. The `parsegen` command has only the tables.
//!
//! [`scans`] makes tokens of those matches: it runs their actions, and lets [`lines`] put in what
//! line breaks give.

mod action;
mod chain;
mod conditions;
mod cursor;
mod dead_ends;
mod indentation;
mod lexer;
mod lines;
mod longest;
mod modes;
mod scans;
mod tables;
mod text;

pub use action::Scan;
pub use cursor::{Cursor, GIVE_UP, HighBytes, OneByteTokens};
pub use lexer::{ByteLexer, Lexer, Position, TextLexer};
pub use modes::ModeStack;
pub use scans::{Finish, Scans, lex, lex_with, make_up};
pub use tables::{
    Condition, Layout, LineRole, Lines, ModeTables, PatternTraits, Scanner, Steering,
};
pub use text::{Text, convert, slice, whole_text};
