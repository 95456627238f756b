//! Shows diagnostics as rustc does.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

use super::data::{Diagnostic, Footer, Severity};
use super::spelling::counted;
use crate::source::{Loc, SourceFile, Sources};

/// Rendering stops here: past it, messages are nearly always echoes of the first ones.
const MOST_RENDERED: usize = 100;

/// The most text that one message quotes from a file. The renderer's time and memory grow with the
/// text that it is given, however little of that it shows.
const MOST_QUOTED_BYTES: usize = 4_000;

/// An underlined place, and the words beside it.
struct Mark<'a> {
    kind: AnnotationKind,
    loc: Loc,
    label: &'a str,
}

impl Diagnostic {
    /// The message as rustc would show it, without a final line end.
    pub fn render(&self, sources: &Sources, colour: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let mut group = Group::with_title(level.primary_title(self.message.as_str()));
        let mut marks = self.marks();
        while let Some(first) = marks.first() {
            let file = first.loc.file;
            let here: Vec<_> = marks.extract_if(.., |mark| mark.loc.file == file).collect();
            group = quote(group, &sources.files[file], &here);
        }
        group = group.elements(self.footers.iter().map(|footer| match footer {
            Footer::Note(text) => Level::NOTE.message(printable(text)),
            Footer::Help(text) => Level::HELP.message(printable(text)),
        }));
        let renderer = if colour {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        renderer.render(&[group])
    }

    fn marks(&self) -> Vec<Mark<'_>> {
        let mut marks = vec![Mark {
            kind: AnnotationKind::Primary,
            loc: self.loc,
            label: &self.label,
        }];
        marks.extend(self.related.iter().map(|(loc, label)| Mark {
            kind: AnnotationKind::Context,
            loc: *loc,
            label,
        }));
        marks
    }
}

/// Adds the lines of `file` that `marks` are on.
fn quote<'a>(group: Group<'a>, file: &'a SourceFile, marks: &[Mark<'a>]) -> Group<'a> {
    let lines_of = |mark: &Mark<'_>| {
        let first = file.line_range(file.line(mark.loc.start));
        let last = file.line_range(file.line(mark.loc.end));
        first.start..last.end
    };
    let start = marks.iter().map(|mark| lines_of(mark).start).min();
    let end = marks.iter().map(|mark| lines_of(mark).end).max();
    let all_lines = start.unwrap_or(0)..end.unwrap_or(0);
    let is_huge = |mark: &Mark<'_>| lines_of(mark).len() > MOST_QUOTED_BYTES;
    if !marks.iter().any(is_huge) {
        return group.element(snippet(file, all_lines, marks).path(&file.name));
    }
    // An excerpt has columns of its own, so the true place is given apart from it.
    let mut group = group;
    for mark in marks {
        let line = file.line(mark.loc.start);
        let origin = annotate_snippets::Origin::path(&file.name).line(line);
        let excerpt = excerpt(&file.text, mark.loc.start, lines_of(mark));
        group = group
            .element(origin.char_column(file.column(mark.loc.start)))
            .element(snippet(file, excerpt, std::slice::from_ref(mark)));
    }
    group
}

/// A screen's width of `lines` around `at`, all on one line.
fn excerpt(text: &str, at: usize, lines: Range<usize>) -> Range<usize> {
    const BEFORE: usize = 30;
    const AFTER: usize = 70;
    let before = text[lines.start..at].chars().rev().take(BEFORE);
    let after = text[at..lines.end].chars().take(AFTER);
    let after = after.take_while(|&character| character != '\n');
    at - before.map(char::len_utf8).sum::<usize>()..at + after.map(char::len_utf8).sum::<usize>()
}

/// Each mark starts in `quoted`, and is cut off at its end.
fn snippet<'a>(
    file: &'a SourceFile,
    quoted: Range<usize>,
    marks: &[Mark<'a>],
) -> Snippet<'a, Annotation<'a>> {
    let annotations = marks.iter().map(|mark| {
        let span = mark.loc.start - quoted.start..mark.loc.end.min(quoted.end) - quoted.start;
        let label = Some(mark.label).filter(|label| !label.is_empty());
        mark.kind.span(span).label(label)
    });
    Snippet::source(&file.text[quoted.clone()])
        .line_start(file.line(quoted.start))
        .annotations(annotations)
}

/// Footers reach the terminal as they are, so a grammar's control characters must not.
fn printable(text: &str) -> String {
    let is_unsafe = |character: char| character.is_control() && character != '\n';
    text.replace(is_unsafe, "\u{FFFD}")
}

/// Renders warnings and then errors, which are the last thing on the screen; each ends in a blank line.
pub fn render_all(diagnostics: &[Diagnostic], sources: &Sources, colour: bool) -> String {
    let mut text = String::new();
    for severity in [Severity::Warning, Severity::Error] {
        let mut these = diagnostics.iter().filter(|each| each.severity == severity);
        for diagnostic in these.by_ref().take(MOST_RENDERED) {
            text += &diagnostic.render(sources, colour);
            text += "\n\n";
        }
        let left_out = these.count();
        if left_out > 0 {
            let noun = format!("more {}", severity.name());
            text += &format!("... and {}\n\n", counted(left_out, &noun));
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use crate::diagnostic::{Code, Diagnostic};
    use crate::source::{Loc, Sources};

    #[test]
    fn a_huge_line_is_quoted_in_part_with_its_true_column() {
        let mut sources = Sources::default();
        let text = format!("%%\n{0}here {0}", "abcd ".repeat(10_000));
        let file = sources.add("test.y", text.as_bytes());
        let error = Diagnostic::error(Code::Syntax, Loc::new(file, 50_003, 50_007), "wrong");
        insta::assert_snapshot!(error.render(&sources, false), @r"
        error: wrong
         --> test.y:2:50001
          |
         ::: 
        2 | abcd abcd abcd abcd abcd abcd here abcd abcd abcd abcd abcd abcd abcd abcd abcd abcd abcd abcd abcd 
          |                               ^^^^
        ");
    }
}
