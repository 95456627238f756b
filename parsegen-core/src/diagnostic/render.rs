//! Shows diagnostics as rustc does.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::data::{Diagnostic, Footer, Severity};
use super::spelling::counted;
use crate::source::{Loc, SourceFile, Sources};

/// Rendering stops here: past it, messages are nearly always echoes of the first ones.
const MOST_RENDERED: usize = 100;

/// A mark on more text than this is given by its place alone. The renderer's time and memory grow
/// with the text that it is given, however little of that it shows.
const MOST_QUOTED_BYTES: usize = 100_000;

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
fn quote<'a>(mut group: Group<'a>, file: &'a SourceFile, marks: &[Mark<'a>]) -> Group<'a> {
    if marks
        .iter()
        .all(|mark| lines_of(file, mark.loc).len() <= MOST_QUOTED_BYTES)
    {
        return group.element(snippet(file, marks));
    }
    for Mark { loc, label, .. } in marks {
        let origin = Origin::path(&file.name).line(file.line(loc.start));
        group = group.element(origin.char_column(file.column(loc.start)));
        if !label.is_empty() {
            group = group.element(Level::NOTE.message(printable(label)));
        }
    }
    group
}

fn lines_of(file: &SourceFile, loc: Loc) -> Range<usize> {
    let first = file.line_range(file.line(loc.start));
    let last = file.line_range(file.line(loc.end));
    first.start..last.end
}

fn snippet<'a>(file: &'a SourceFile, marks: &[Mark<'a>]) -> Snippet<'a, Annotation<'a>> {
    let each = marks.iter().map(|mark| lines_of(file, mark.loc));
    let all = each.reduce(|all, lines| all.start.min(lines.start)..all.end.max(lines.end));
    let Range { start, end } = all.unwrap_or_default();
    let annotations = marks.iter().map(|mark| {
        let label = Some(mark.label).filter(|label| !label.is_empty());
        mark.kind
            .span(mark.loc.start - start..mark.loc.end - start)
            .label(label)
    });
    Snippet::source(&file.text[start..end])
        .path(&file.name)
        .line_start(file.line(start))
        .annotations(annotations)
}

/// Footers reach the terminal as they are, so a grammar's control characters must not.
fn printable(text: &str) -> String {
    let is_unsafe = |character: char| character.is_control() && character != '\n';
    text.replace(is_unsafe, "\u{FFFD}")
}

/// Renders warnings and then errors, which are the last thing on the screen; each ends in a blank
/// line.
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
    fn a_huge_line_is_not_quoted() {
        let mut sources = Sources::default();
        let text = format!("%%\n{0}here {0}", "abcd ".repeat(20_000));
        let file = sources.add("test.y", text.as_bytes());
        let error = Diagnostic::error(Code::Syntax, Loc::new(file, 100_003, 100_007), "wrong")
            .label("here");
        insta::assert_snapshot!(error.render(&sources, false), @r"
        error: wrong
        --> test.y:2:100001
         = note: here
        ");
    }
}
