//! Lines, columns and caret snippets. A line ends at LF, CRLF or a lone CR.

use alloc::format;
use alloc::string::String;
use core::fmt::Display;

use crate::Span;

/// Characters shown on each side of an error's start; a minified file is one very long line.
const WINDOW: usize = 80;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Position {
    offset: usize,
    pub line: usize,
    pub column: usize,
}

pub(crate) struct Label<'a> {
    pub span: Span,
    pub position: Option<Position>,
    pub text: &'a str,
}

fn ends_line(source: &[u8], at: usize) -> bool {
    source[at] == b'\n' || source[at] == b'\r' && source.get(at + 1) != Some(&b'\n')
}

fn starts_character(byte: u8) -> bool {
    byte & 0xC0 != 0x80
}

fn characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| starts_character(byte)).count()
}

impl Position {
    pub const START: Self = Self {
        offset: 0,
        line: 1,
        column: 1,
    };

    /// Counts only the text between here and `offset`, so that many errors take linear time.
    pub fn moved_to(self, source: &[u8], offset: usize) -> Self {
        let offset = offset.min(source.len());
        let between = offset.min(self.offset)..offset.max(self.offset);
        let lines = between.clone().filter(|&at| ends_line(source, at)).count();
        let shift = |from: usize, by: usize| {
            if offset < self.offset {
                from - by
            } else {
                from + by
            }
        };
        let column = match lines {
            0 => shift(self.column, characters(&source[between])),
            _ => {
                1 + characters(
                    &source[(0..offset)
                        .rfind(|&at| ends_line(source, at))
                        .map_or(0, |at| at + 1)..offset],
                )
            }
        };
        Self {
            offset,
            line: shift(self.line, lines),
            column,
        }
    }
}

/// Text that is safe on a terminal, with tabs as four spaces.
fn visible(bytes: &[u8]) -> String {
    let text = String::from_utf8_lossy(bytes).replace('\t', "    ");
    text.replace(
        |it: char| {
            it.is_control() || matches!(it, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
        },
        "\u{FFFD}",
    )
}

/// Terminal cells, roughly: the full Unicode tables would outweigh this crate.
fn width(text: &str) -> usize {
    let cells = |character: char| match u32::from(character) {
        0x300..=0x36F | 0x200B..=0x200D | 0xFE00..=0xFE0F | 0xFEFF => 0,
        0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF | 0xFF00..=0xFF60 => {
            2
        }
        0x1F300..=0x1FAFF | 0x20000..=0x3FFFD => 2,
        _ => 1,
    };
    text.chars().map(cells).sum()
}

/// How many bytes of `bytes` to show, and whether the line goes on past them.
fn reach(bytes: impl Iterator<Item = u8>, backwards: bool) -> (usize, bool) {
    let (mut len, mut seen) = (0, 0);
    for byte in bytes.take_while(|byte| !matches!(byte, b'\n' | b'\r')) {
        if seen >= WINDOW && (backwards || starts_character(byte)) || len >= 4 * WINDOW {
            return (len, true);
        }
        seen += usize::from(starts_character(byte));
        len += 1;
    }
    (len, false)
}

/// The source line, and the line of marks under it.
fn excerpt(source: &[u8], label: &Label<'_>, mark: &str) -> (String, String) {
    let (head, tail) = source.split_at(label.span.start.min(source.len()));
    let (before, cut_before) = reach(head.iter().rev().copied(), true);
    let (after, cut_after) = reach(tail.iter().copied(), false);
    let dots = |cut| if cut { "..." } else { "" };
    let left = format!(
        "{}{}",
        dots(cut_before),
        visible(&head[head.len() - before..])
    );
    let marks = mark.repeat(width(&visible(&tail[..after.min(label.span.len())])).max(1));
    let line = format!("{left}{}{}", visible(&tail[..after]), dots(cut_after));
    (
        line,
        format!("{}{marks} {}", " ".repeat(width(&left)), label.text),
    )
}

pub(crate) fn snippet(
    message: &str,
    source: &[u8],
    file: &dyn Display,
    primary: Label<'_>,
    earlier: Option<Label<'_>>,
) -> String {
    let place = |label: &Label<'_>| {
        label
            .position
            .unwrap_or_else(|| Position::START.moved_to(source, label.span.start))
    };
    let Position { line, column, .. } = place(&primary);
    let pad = " ".repeat(format!("{line}").len());
    let mut text = format!("error: {message}\n{pad}--> {file}:{line}:{column}\n{pad} |\n");
    let mut shown: Option<(usize, String)> = None;
    for (label, mark) in earlier.iter().map(|it| (it, "-")).chain([(&primary, "^")]) {
        let (number, (line, marks)) = (place(label).line, excerpt(source, label, mark));
        if shown.as_ref().is_some_and(|shown| shown.0 + 1 < number) {
            text += "...\n";
        }
        if shown
            .as_ref()
            .is_none_or(|shown| (shown.0, &shown.1) != (number, &line))
        {
            text += format!("{number:>0$} | {line}", pad.len()).trim_end();
            text.push('\n');
        }
        text += &format!("{pad} | {}\n", marks.trim_end());
        shown = Some((number, line));
    }
    text
}
