//! What a placeholder can stand for.

use crate::grammar::semantics::Code;
use crate::source::{FileId, Loc, Sources};

/// Followed by a number. No name of the user's starts with `__`, and all their other text is spliced.
pub const PLACEHOLDER: &str = "__";

pub enum Splice {
    // Within a line.
    Text { text: String, locs: Vec<Loc> },
    Switch(&'static str),

    // Lines of their own.
    Code(Vec<Code>),
    Elements(Vec<String>),
    Numbers(Vec<usize>),
    Lines(Vec<String>),

    // These change the lines between them.
    MarkFrom(Loc),
    MarkTo,
    OpenMacro(&'static str),
    CloseMacro,
}

/// Text that cannot end a comment, or reorder the source around it.
pub fn inert(text: &str) -> String {
    let is_hidden = |character: char| {
        character.is_control()
            || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    text.replace(is_hidden, "?")
}

/// Without its folder, so that the output is the same wherever it is built.
pub fn file_name(sources: &Sources, file: FileId) -> String {
    let path = &sources.files[file].name;
    inert(path.rsplit(['/', '\\']).next().unwrap_or(path)).replace('*', "?")
}

/// `calc.y:12`, for the line that is `lines_on` after the one where `loc` starts.
pub fn place(sources: &Sources, loc: Loc, lines_on: usize) -> String {
    format!(
        "{}:{}",
        file_name(sources, loc.file),
        sources.line(loc) + lines_on
    )
}

pub fn grouped_digits(value: u64) -> String {
    const READABLE: u64 = 99_999;
    let mut digits = value.to_string();
    if value > READABLE {
        for at in (1..digits.len()).rev().skip(2).step_by(3) {
            digits.insert(at, '_');
        }
    }
    digits
}
