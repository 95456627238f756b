//! The values of Lua's numerals and strings, from the text that the lexer matched.

mod number;
mod string;
mod text;

pub use number::number;
pub use string::{long_comment, long_len, long_string, short_string};
pub use text::{Problem, ascii};
