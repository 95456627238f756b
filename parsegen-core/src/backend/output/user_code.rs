//! The user's own lines, indented to fit, each with its place in the grammar at its end.

use super::splice::place;
use crate::grammar::semantics::Code;
use crate::rust::{self, Kind, Token};
use crate::source::Sources;

struct Line<'a> {
    text: &'a str,
    start: usize,
    /// The string or comment that an earlier line left open.
    continues: bool,
    /// The last token that starts before this line ends.
    last_token: Option<Token<'a>>,
}

fn lines(code: &str) -> Vec<Line<'_>> {
    let mut tokens = rust::tokens(code).peekable();
    let mut last_token: Option<Token<'_>> = None;
    let mut lines = Vec::new();
    let mut start = 0;
    for text in code.split('\n') {
        let continues = last_token.is_some_and(|token| token.end() > start);
        while let Some(token) = tokens.next_if(|token| token.start < start + text.len()) {
            last_token = Some(token);
        }
        lines.push(Line {
            text,
            start,
            continues,
            last_token,
        });
        start += text.len() + 1;
    }
    lines
}

fn margin(text: &str) -> usize {
    text.len() - text.trim_start_matches([' ', '\t']).len()
}

pub fn marked(code: &Code, indent: usize, sources: &Sources) -> String {
    let lines = lines(&code.text);
    let is_blank = |line: &Line<'_>| !line.continues && line.text.trim_ascii().is_empty();
    // The first line starts after a bracket, so its margin says nothing of the others'.
    let movable = lines[1..]
        .iter()
        .filter(|line| !line.continues && !is_blank(line));
    let shared_margin = movable.map(|line| margin(line.text)).min().unwrap_or(0);

    let mut marked = String::new();
    for (index, line) in lines.iter().enumerate().filter(|(_, line)| !is_blank(line)) {
        // Inside a string, blanks are part of its value.
        let mut skipped = 0;
        if !line.continues {
            marked += &" ".repeat(indent);
            skipped = if index == 0 {
                margin(line.text)
            } else {
                shared_margin
            };
        }
        marked += &line.with_mark(skipped, &place(sources, code.loc, index));
        marked.push('\n');
    }
    marked
}

impl Line<'_> {
    /// Without its first `skipped` bytes.
    fn with_mark(&self, skipped: usize, place: &str) -> String {
        let text = &self.text[skipped..];
        let Some(last) = self.last_token else {
            return text.into();
        };
        if last.end() > self.start + self.text.len() {
            // A mark at the end would be inside this token, so it goes before, if it can.
            return match last.start.checked_sub(self.start + skipped) {
                Some(at) if last.kind == Kind::Literal => {
                    format!("{} /* {place} */ {}", text[..at].trim_end(), &text[at..])
                }
                _ => text.into(),
            };
        }
        // rustc has nothing to say of a line that is only a comment, and a doc comment is kept text.
        let is_whole_line = last.start <= self.start + margin(self.text);
        if last.kind == Kind::Comment && (is_whole_line || last.text.starts_with("///")) {
            return text.into();
        }
        format!("{} // {place}", text.trim_end())
    }
}
