//! TOML 1.0. The grammar is `toml.y`; the rest makes values of its tokens and tables of its keys.

mod datetime;
mod document;
mod number;
mod string;
mod value;

use std::fmt::Display;

pub use datetime::{Date, Datetime, Offset, Time};
use document::Mistake;
use parsegen_runtime::ParseError;
pub use value::{Table, Value};

mod toml {
    parsegen_runtime::include_parser!("toml");
}

/// Why a text is not TOML.
#[derive(Debug)]
pub struct Error(Cause);

#[derive(Debug)]
enum Cause {
    Syntax(ParseError<Mistake>),
    Meaning(Mistake),
}

impl Error {
    /// The message, with its line and a caret.
    pub fn render(&self, text: &str, file_name: impl Display) -> String {
        let mistake = match &self.0 {
            Cause::Meaning(mistake) => mistake,
            Cause::Syntax(error) => match error.user_error() {
                Some(mistake) => mistake,
                None => return error.render(text, file_name),
            },
        };
        mistake.span.render(&mistake.message, text, file_name)
    }
}

/// Strings and keys borrow from `text` unless they hold an escape.
pub fn parse(text: &str) -> Result<Table<'_>, Error> {
    let expressions = toml::parse(text).map_err(|error| Error(Cause::Syntax(error)))?;
    Table::root(expressions).map_err(|mistake| Error(Cause::Meaning(mistake)))
}
