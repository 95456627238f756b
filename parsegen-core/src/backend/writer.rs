//! Indented text, with users' code marked by its place in the grammar.

use std::fmt::{Display, Write as _};

use crate::grammar::semantics::Code;
use crate::rust::{self, Kind};
use crate::source::{FileId, Loc, Sources};

/// Writes formatted lines. A line that ends in a bracket indents those up to the one that closes it.
macro_rules! put {
    ($writer:expr, $($format:tt)*) => { $writer.lines(&format!($($format)*)) };
}
pub(super) use put;

pub(super) struct Writer<'a> {
    sources: &'a Sources,
    text: String,
    depth: usize,
}

/// Text that cannot end a comment, open one, or reorder the source around it.
fn inert(text: &str) -> String {
    let hidden = |it: char| {
        it.is_control() || matches!(it, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    text.replace(hidden, "?")
}

impl<'a> Writer<'a> {
    pub fn new(sources: &'a Sources) -> Self {
        Self {
            sources,
            text: String::new(),
            depth: 0,
        }
    }

    pub fn finish(&mut self) -> String {
        format!("{}\n", self.text.trim_end())
    }

    /// Without its folder, so that the output is the same wherever it is built.
    pub fn file_name(&self, file: FileId) -> String {
        let path = &self.sources.files[file].name;
        inert(path.rsplit(['/', '\\']).next().unwrap_or(path)).replace('*', "?")
    }

    fn indent(&mut self) {
        self.text.extend(std::iter::repeat_n("    ", self.depth));
    }

    fn line(&mut self, line: &str, comment: &str) {
        if line.starts_with(['}', ']', ')']) {
            self.depth -= 1;
            self.text
                .truncate(self.text.len() - usize::from(self.text.ends_with("\n\n")));
            // An empty pair of brackets stays on its line.
            if self.text.ends_with("(\n") && line.starts_with(')') {
                self.text.pop();
                self.depth += usize::from(line.ends_with('{'));
                _ = writeln!(self.text, "{line}{comment}");
                return;
            }
        }
        if !line.is_empty() {
            self.indent();
        }
        _ = writeln!(self.text, "{line}{comment}");
        self.depth += usize::from(line.ends_with(['{', '[', '(']));
    }

    pub fn lines(&mut self, text: &str) {
        text.split('\n')
            .for_each(|line| self.line(line.trim_matches(' '), ""));
    }

    pub fn comment(&mut self, text: &str) {
        self.indent();
        _ = writeln!(self.text, "// {}", inert(text));
    }

    fn place(&self, loc: Loc, lines_on: usize) -> String {
        format!(
            "{}:{}",
            self.file_name(loc.file),
            self.sources.line(loc) + lines_on
        )
    }

    /// A line that rustc may reject because of what the grammar says at `loc`. rustc quotes the
    /// line, so its message then shows the place.
    pub fn located(&mut self, line: &str, loc: Loc) {
        self.line(line, &format!(" // {}", self.place(loc, 0)));
    }

    /// The user's own lines, each marked like [`located`](Self::located). Those that start inside a
    /// string stay exactly as they are.
    pub fn code(&mut self, code: &Code) {
        let tokens: Vec<_> = rust::tokens(&code.text).collect();
        let around = |at: usize| {
            tokens[..tokens.partition_point(|it| it.start < at)]
                .last()
                .filter(|it| at < it.end())
        };
        let mut lines = Vec::new();
        for line in code.text.split('\n') {
            lines.push((
                lines
                    .last()
                    .map_or(0, |&(start, line): &(usize, &str)| start + line.len() + 1),
                line,
            ));
        }
        let margin = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let is_free = |&&(start, line): &&(usize, &str)| {
            around(start).is_none() && !line.trim_ascii().is_empty()
        };
        let common = lines[1..]
            .iter()
            .filter(is_free)
            .map(|it| margin(it.1))
            .min()
            .unwrap_or(0);
        for (index, &(start, line)) in lines.iter().enumerate() {
            let end = start + line.len();
            let from = match around(start) {
                Some(_) => start,
                None if line.trim_ascii().is_empty() => continue,
                None => {
                    self.indent();
                    start + if index == 0 { margin(line) } else { common }
                }
            };
            let place = self.place(code.loc, index);
            let last = tokens[..tokens.partition_point(|it| it.start < end)].last();
            let is_note = |it: &rust::Token<'_>| {
                it.kind == Kind::Comment
                    && (it.start <= start + margin(line) || it.text.starts_with("///"))
            };
            _ = match around(end) {
                Some(open) if open.start >= from && open.kind == Kind::Literal => {
                    writeln!(
                        self.text,
                        "{} /* {place} */ {}",
                        code.text[from..open.start].trim_end(),
                        &code.text[open.start..end]
                    )
                }
                None if !last.is_some_and(is_note) => {
                    writeln!(self.text, "{} // {place}", code.text[from..end].trim_end())
                }
                _ => writeln!(self.text, "{}", &code.text[from..end]),
            };
        }
    }

    /// The elements of an array, in lines of a readable width.
    pub fn elements(&mut self, elements: impl IntoIterator<Item = impl Display>) {
        const WIDTH: usize = 100;
        let mut line = String::new();
        for element in elements {
            _ = write!(line, "{element}, ");
            if line.len() > WIDTH {
                self.line(line.trim_end(), "");
                line.clear();
            }
        }
        if !line.is_empty() {
            self.line(line.trim_end(), "");
        }
    }

    /// `keyword NAME: [uN; len]`, with the narrowest cells that hold `values`.
    pub fn array(&mut self, keyword: &str, name: &str, values: &[usize]) {
        let cell = match values.iter().max().copied().unwrap_or(0) {
            0..=0xFF => "u8",
            0x100..=0xFFFF => "u16",
            _ => "u32",
        };
        put!(self, "{keyword} {name}: [{cell}; {}] = [", values.len());
        self.elements(values);
        put!(self, "];");
    }
}
