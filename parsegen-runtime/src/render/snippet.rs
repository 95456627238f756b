//! A message with the lines that it is about.

use alloc::format;
use alloc::string::String;
use core::fmt::Display;
use core::ops::Range;

use super::position::{Position, starts_character};

/// Characters shown on each side of an error's start; a minified file is one very long line.
const WINDOW: usize = 80;

pub struct Label<'a> {
    pub range: Range<usize>,
    /// Of its start.
    pub position: Position,
    pub text: &'a str,
}

/// `earlier` is a second place, before the `primary` one.
pub fn snippet(
    message: &str,
    source: &[u8],
    file: &dyn Display,
    primary: &Label<'_>,
    earlier: Option<&Label<'_>>,
) -> String {
    let Position { line, column, .. } = primary.position;
    let width = format!("{line}").len();
    let mut text = format!(
        "error: {message}\n{:width$}--> {file}:{line}:{column}\n",
        ""
    );
    let mut add_row = |margin: &dyn Display, row: &str| {
        text += format!("{margin:>width$} | {row}").trim_end();
        text.push('\n');
    };
    add_row(&"", "");
    let excerpt = Excerpt::new(source, primary, '^');
    let mut shows_line = true;
    let mut has_gap = false;
    if let Some(label) = earlier {
        let other = Excerpt::new(source, label, '-');
        add_row(&label.position.line, &other.line);
        add_row(&"", &other.marks);
        has_gap = label.position.line + 1 < line;
        shows_line = label.position.line != line || other.line != excerpt.line;
    }
    if has_gap {
        text += "...\n";
    }
    if shows_line {
        text += format!("{line} | {}", excerpt.line).trim_end();
        text.push('\n');
    }
    text + &format!("{:width$} | {}\n", "", excerpt.marks.trim_end())
}

/// A line of the source, and the line of marks under it.
struct Excerpt {
    line: String,
    marks: String,
}

impl Excerpt {
    fn new(source: &[u8], label: &Label<'_>, mark: char) -> Self {
        let (head, tail) = source.split_at(label.range.start.min(source.len()));
        let before = Reach::new(head.iter().rev(), Direction::Backwards);
        let after = Reach::new(tail.iter(), Direction::Forwards);
        let left = format!(
            "{}{}",
            before.ellipsis,
            visible(&head[head.len() - before.len..])
        );
        let marked = visible(&tail[..after.len.min(label.range.len())]);

        let mut marks = " ".repeat(width(&left));
        marks.extend(core::iter::repeat_n(mark, width(&marked).max(1)));
        Self {
            line: format!("{left}{}{}", visible(&tail[..after.len]), after.ellipsis),
            marks: format!("{marks} {}", label.text),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Forwards,
    Backwards,
}

/// How much of a line is shown on one side.
struct Reach {
    len: usize,
    /// Not empty if the line goes on.
    ellipsis: &'static str,
}

impl Reach {
    fn new<'a>(bytes: impl Iterator<Item = &'a u8>, direction: Direction) -> Self {
        let mut len = 0;
        let mut characters = 0;
        for &byte in bytes.take_while(|byte| !matches!(byte, b'\n' | b'\r')) {
            // Backwards, a character is whole once it is counted; forwards, once the next begins.
            let is_whole = direction == Direction::Backwards || starts_character(byte);
            if characters >= WINDOW && is_whole || len >= 4 * WINDOW {
                return Self {
                    len,
                    ellipsis: "...",
                };
            }
            characters += usize::from(starts_character(byte));
            len += 1;
        }
        Self { len, ellipsis: "" }
    }
}

/// Text that is safe on a terminal, with tabs as four spaces.
fn visible(bytes: &[u8]) -> String {
    let is_hidden = |character: char| {
        character.is_control()
            || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    let text = String::from_utf8_lossy(bytes).replace('\t', "    ");
    text.replace(is_hidden, "\u{FFFD}")
}

/// Terminal cells, roughly: the full Unicode tables would outweigh this crate.
fn width(text: &str) -> usize {
    let cells = |character: char| match u32::from(character) {
        0x300..=0x36F | 0x200B..=0x200D | 0xFE00..=0xFE0F | 0xFEFF => 0,
        0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF => 2,
        0xFF00..=0xFF60 | 0x1F300..=0x1FAFF | 0x20000..=0x3FFFD => 2,
        _ => 1,
    };
    text.chars().map(cells).sum()
}
