//! The values of numbers and strings.

mod escapes;
mod formatted;
mod number;
mod string;

pub use formatted::{Piece, conversion, field, formatted};
pub use number::number;
pub use string::{concatenate, finish, string};
