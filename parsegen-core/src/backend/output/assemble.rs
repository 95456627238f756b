//! Replaces the placeholders in what prettyplease printed.

use super::splice::{PLACEHOLDER, Splice, grouped_digits, place};
use super::user_code;
use crate::rust::continues_word;
use crate::source::{Loc, Sources};

const INDENT: usize = 4;
/// An array's line ends once it is this long.
const ARRAY_WIDTH: usize = 90;

pub fn replace_placeholders(printed: &str, splices: &[Splice], sources: &Sources) -> String {
    let mut assembler = Assembler {
        splices,
        sources,
        text: String::new(),
        open_macros: 0,
        marks: Vec::new(),
        item_ended_at: None,
    };
    for line in printed.lines() {
        assembler.printed_line(line);
    }
    assembler.text.trim_end().to_owned() + "\n"
}

struct Assembler<'a> {
    splices: &'a [Splice],
    sources: &'a Sources,
    text: String,
    /// Each indents what is inside it.
    open_macros: usize,
    /// The places of the open `MarkFrom`s.
    marks: Vec<Loc>,
    /// The indentation of the last line, if it closed a bracket.
    item_ended_at: Option<usize>,
}

/// A line, cut at its first placeholder.
struct Cut<'a> {
    before: &'a str,
    splice: &'a Splice,
    after: &'a str,
}

impl<'a> Assembler<'a> {
    fn cut(&self, line: &'a str) -> Option<Cut<'a>> {
        let is_placeholder = |&start: &usize| {
            let has_number = line[start + PLACEHOLDER.len()..].starts_with(char::is_numeric);
            has_number && !line[..start].ends_with(continues_word)
        };
        let start = line
            .match_indices(PLACEHOLDER)
            .map(|(start, _)| start)
            .find(is_placeholder)?;
        let rest = &line[start + PLACEHOLDER.len()..];
        let after = rest.trim_start_matches(|character: char| character.is_ascii_digit());
        let number: usize = rest[..rest.len() - after.len()].parse().ok()?;
        Some(Cut {
            before: &line[..start],
            splice: &self.splices[number],
            after,
        })
    }

    fn printed_line(&mut self, line: &'a str) {
        let mut rest = line.trim_start();
        let indent = line.len() - rest.len() + INDENT * self.open_macros;
        let mut done = String::new();
        let mut locs = Vec::new();
        while let Some(Cut {
            before,
            splice,
            after,
        }) = self.cut(rest)
        {
            done += before;
            rest = after;
            match splice {
                Splice::Text { text, locs: own } => {
                    done += text;
                    locs.extend(own);
                }
                Splice::Switch(value) => {
                    done.truncate(done.len() - "match ".len());
                    done += &format!("__rt::switch! {{ {value},");
                    rest = &rest[" {".len()..];
                }
                // On a line of its own, at the end of one, or between brackets, which are opened out.
                _ if done.is_empty() => return self.whole_lines(splice, indent),
                _ if rest.is_empty() => {
                    self.line(indent, done.trim_end(), &locs);
                    return self.whole_lines(splice, indent);
                }
                _ => {
                    self.line(indent, done.trim_end(), &locs);
                    self.whole_lines(splice, indent + INDENT);
                    done.clear();
                    locs.clear();
                    rest = rest.trim_start();
                }
            }
        }
        self.line(indent, &(done + rest), &locs);
    }

    fn whole_lines(&mut self, splice: &Splice, indent: usize) {
        match splice {
            Splice::Code(pieces) => {
                if indent == 0 {
                    self.text.push('\n');
                }
                for code in pieces {
                    self.text += &user_code::marked(code, indent, self.sources);
                }
                self.item_ended_at = (indent == 0).then_some(0);
            }
            Splice::Elements(elements) => self.elements(elements.iter().cloned(), indent),
            Splice::Numbers(values) => self.elements(
                values.iter().map(|&value| grouped_digits(value as u64)),
                indent,
            ),
            Splice::Lines(lines) => {
                for line in lines {
                    self.line(indent, line, &[]);
                }
            }
            Splice::MarkFrom(loc) => self.marks.push(*loc),
            Splice::MarkTo => self.marks.truncate(self.marks.len() - 1),
            Splice::OpenMacro(call) => {
                self.line(indent, &format!("{call} {{"), &[]);
                self.open_macros += 1;
            }
            Splice::CloseMacro => {
                self.open_macros -= 1;
                self.line(indent - INDENT, "}", &[]);
            }
            Splice::Text { .. } | Splice::Switch(_) => unreachable!("these are within a line"),
        }
    }

    fn elements(&mut self, elements: impl Iterator<Item = String>, indent: usize) {
        let mut line = String::new();
        for element in elements {
            line += &element;
            line += ", ";
            if line.len() > ARRAY_WIDTH {
                self.line(indent, line.trim_end(), &[]);
                line.clear();
            }
        }
        if !line.is_empty() {
            self.line(indent, line.trim_end(), &[]);
        }
    }

    /// Writes a line, marked with the places in `locs`, or else with that of its region.
    fn line(&mut self, indent: usize, line: &str, locs: &[Loc]) {
        let starts_item = ["#[", "//", "fn ", "__rt::generated!"]
            .iter()
            .any(|start| line.starts_with(start));
        if self.item_ended_at == Some(indent) && (indent == 0 || starts_item) {
            self.text.push('\n');
        }
        let is_only_brackets = !line.contains(continues_word);
        let closes = is_only_brackets && line.starts_with(['}', ']']);
        self.item_ended_at = closes.then_some(indent);

        self.text += &" ".repeat(indent);
        self.text += line;
        let is_plumbing = is_only_brackets || line.starts_with(['#', '/']);
        let region = self
            .marks
            .last()
            .filter(|_| locs.is_empty() && !is_plumbing);
        let mut places: Vec<_> = (locs.iter().chain(region))
            .map(|&loc| place(self.sources, loc, 0))
            .collect();
        places.dedup();
        if !places.is_empty() {
            self.text += &format!(" // {}", places.join(", "));
        }
        self.text.push('\n');
    }
}
