//! `%pattern`: puts named pieces in the place of each `{NAME}` in a regex.

use std::ops::Range;

use super::findings::Findings;
use super::index::Definition;
use super::resolved::Regex;
use crate::base::limits::REGEX_BYTES;
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::ast::Text;
use crate::syntax::continues_name;

/// Those that have been declared so far. So a piece cannot come to hold itself.
#[derive(Default)]
pub(super) struct Pieces<'a>(Vec<Piece<'a>>);

struct Piece<'a> {
    name: &'a Text,
    regex: Regex<'a>,
    is_used: bool,
}

impl<'a> Pieces<'a> {
    pub fn define(&mut self, name: &'a Text, regex: &'a Text, findings: &mut Findings<'_>) {
        findings.record_definition(name.loc, Definition::Piece(name.loc));
        if let Some(first) = self.0.iter().find(|piece| piece.name.text == name.text) {
            let message = format!("there is already a pattern called `{}`", name.text);
            findings.report(
                Diagnostic::error(Code::Redefinition, name.loc, message)
                    .related(first.name.loc, "declared here"),
            );
        }
        let regex = self.expand(regex, findings);
        self.0.push(Piece {
            name,
            regex,
            is_used: false,
        });
    }

    pub fn expand(&mut self, written: &'a Text, findings: &mut Findings<'_>) -> Regex<'a> {
        let mut text = String::new();
        let mut done = 0;
        for range in names_in(&written.text) {
            let name = written.part(range.clone());
            // After an error any one character will do, so that the regex gets no second error.
            let mut piece = self.require(&name, findings).unwrap_or("\u{E000}");
            if text.len() + piece.len() > REGEX_BYTES {
                let message = format!(
                    "with its patterns in place, this regex is larger than {} MiB",
                    REGEX_BYTES >> 20
                );
                findings.error(Code::TooLarge, written.loc, message);
                text.clear();
                piece = "\u{E000}";
            } else {
                text += &written.text[done..range.start - 1];
            }
            // A piece's blanks mean what they did where it was written.
            text += &format!("(?-x:{piece})");
            done = range.end + 1;
        }
        text += &written.text[done..];
        Regex { written, text }
    }

    fn require(&mut self, name: &Text, findings: &mut Findings<'_>) -> Option<&str> {
        let Some(index) = self.0.iter().position(|piece| piece.name.text == name.text) else {
            let known = self.0.iter().map(|piece| piece.name.text.as_str());
            findings.undefined(name, "an earlier `%pattern`", known);
            return None;
        };
        let piece = &mut self.0[index];
        findings.record_use(name.loc, Definition::Piece(piece.name.loc));
        piece.is_used = true;
        Some(&piece.regex.text)
    }

    pub fn finish(self, findings: &mut Findings<'_>) -> Vec<Regex<'a>> {
        for piece in self.0.iter().filter(|piece| !piece.is_used) {
            let message = format!("pattern `{}` is never used", piece.name.text);
            findings.report(Diagnostic::warning(Code::NoEffect, piece.name.loc, message));
        }
        self.0.into_iter().map(|piece| piece.regex).collect()
    }
}

/// Each `NAME` of a `{NAME}` that is outside a class, and no part of an escape such as `\p{L}`.
fn names_in(regex: &str) -> Vec<Range<usize>> {
    let mut names = Vec::new();
    let mut open_classes = 0usize;
    let mut at = 0;
    while at < regex.len() {
        let rest = &regex.as_bytes()[at..];
        at += match rest {
            [b'\\', b'p' | b'P' | b'x' | b'u' | b'U' | b'b', b'{', ..] => 3,
            [b'\\', ..] => 2,
            [b'[', after @ ..] => {
                open_classes += 1;
                // A `]` that comes first is a member.
                match after {
                    [b']', ..] => 2,
                    [b'^', b']', ..] => 3,
                    _ => 1,
                }
            }
            [b']', ..] => {
                open_classes = open_classes.saturating_sub(1);
                1
            }
            [b'{', ..] if open_classes == 0 => {
                let inside = &regex[at + 1..];
                let len = inside
                    .find(|character| !continues_name(character))
                    .unwrap_or(0);
                if inside.starts_with(|first: char| first.is_alphabetic() || first == '_')
                    && inside[len..].starts_with('}')
                {
                    names.push(at + 1..at + 1 + len);
                }
                1
            }
            _ => 1,
        };
    }
    names
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_a_name_in_plain_braces_is_a_piece() {
        let regex = r"{A}\p{L}\{B}[{C}][]{D}]\\{E}x{2,3}[[:alpha:]{F}]\é{G_1}";
        let names: Vec<_> = super::names_in(regex)
            .into_iter()
            .map(|range| &regex[range])
            .collect();
        assert_eq!(names, ["A", "E", "G_1"]);
    }
}
