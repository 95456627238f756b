//! Errors and warnings as data, and the one place that renders them.

mod code;

pub use code::Code;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::source::{Loc, Sources};

/// Rendering stops here: past it, messages are nearly always echoes of the first ones.
const MOST_RENDERED: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    Error,
    Warning,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
        }
    }
}

/// Text under the snippet. It may run over several lines.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Footer {
    Note(String),
    Help(String),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    pub code: Code,
    pub severity: Severity,
    pub message: String,
    pub loc: Loc,
    /// The words beside the carets.
    pub label: String,
    pub related: Vec<(Loc, String)>,
    pub footers: Vec<Footer>,
    /// Alternatives, the likeliest first.
    pub fixes: Vec<Fix>,
}

/// A change to the grammar's text that removes a diagnostic's cause.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fix {
    /// What it does, as a command: "change it to `expr`".
    pub title: String,
    /// They do not overlap, and each is placed in the text as it was before any of them.
    pub edits: Vec<Edit>,
}

/// Puts `text` in place of what is at `loc`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Edit {
    pub loc: Loc,
    pub text: String,
}

impl Diagnostic {
    pub fn new(severity: Severity, code: Code, loc: Loc, message: impl Into<String>) -> Self {
        Self {
            code,
            severity,
            message: message.into(),
            loc,
            label: String::new(),
            related: Vec::new(),
            footers: Vec::new(),
            fixes: Vec::new(),
        }
    }

    pub fn error(code: Code, loc: Loc, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, code, loc, message)
    }

    pub fn warning(code: Code, loc: Loc, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, code, loc, message)
    }

    pub fn label(mut self, label: impl Into<String>) -> Self {
        self.label = label.into();
        self
    }

    pub fn related(mut self, loc: Loc, label: impl Into<String>) -> Self {
        self.related.push((loc, label.into()));
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.footers.push(Footer::Note(text.into()));
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.footers.push(Footer::Help(text.into()));
        self
    }

    pub fn fix(mut self, title: impl Into<String>, edits: Vec<Edit>) -> Self {
        let title = title.into();
        self.fixes.push(Fix { title, edits });
        self
    }

    /// Adds "did you mean" if one of `known` is close to `wrong`.
    pub fn suggest<'a>(self, wrong: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        match closest(wrong, known) {
            Some(name) => self.help(format!("did you mean `{name}`?")),
            None => self,
        }
    }

    /// The message as rustc would show it, without a final line end.
    pub fn render(&self, sources: &Sources, colour: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let mut marks = vec![(AnnotationKind::Primary, self.loc, self.label.as_str())];
        let related = self.related.iter();
        marks.extend(related.map(|(loc, text)| (AnnotationKind::Context, *loc, text.as_str())));

        let mut group = Group::with_title(level.primary_title(self.message.as_str()));
        while let Some(&(_, Loc { file: id, .. }, _)) = marks.first() {
            let here: Vec<_> = marks.extract_if(.., |mark| mark.1.file == id).collect();
            // The renderer scans all the text that it is given, so give it only these lines.
            let file = &sources.files[id];
            let first = here.iter().map(|mark| file.line(mark.1.start)).min();
            let last = here.iter().map(|mark| file.line(mark.1.end)).max();
            let (first, last) = (first.unwrap_or(1), last.unwrap_or(1));
            let (from, to) = (file.line_range(first).start, file.line_range(last).end);
            let annotations = here.into_iter().map(|(kind, loc, text)| {
                let label = Some(text).filter(|text| !text.is_empty());
                kind.span(loc.start - from..loc.end - from).label(label)
            });
            let snippet = Snippet::source(&file.text[from..to]).line_start(first);
            group = group.element(snippet.path(&file.name).annotations(annotations));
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
}

/// Footers reach the terminal as they are, so a grammar's control characters must not.
fn printable(text: &str) -> String {
    text.replace(|it: char| it.is_control() && it != '\n', "\u{FFFD}")
}

pub fn has_errors(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(|it| it.severity == Severity::Error)
}

/// Renders warnings and then errors, which are the last thing on the screen; each ends in a blank line.
pub fn render_all(diagnostics: &[Diagnostic], sources: &Sources, colour: bool) -> String {
    let mut text = String::new();
    for severity in [Severity::Warning, Severity::Error] {
        let mut these = diagnostics.iter().filter(|it| it.severity == severity);
        for diagnostic in these.by_ref().take(MOST_RENDERED) {
            text += &diagnostic.render(sources, colour);
            text += "\n\n";
        }
        if let more @ 1.. = these.count() {
            text += &format!(
                "... and {}\n\n",
                counted(more, &format!("more {}", severity.name()))
            );
        }
    }
    text
}

/// `1 state`, `2 states`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The known name that `wrong` most likely misspells.
pub fn closest<'a>(wrong: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST: usize = 64;
    let folded = |name: &str| name.to_lowercase().chars().collect::<Vec<_>>();
    let letters = folded(wrong);
    let allowed = letters
        .len()
        .div_ceil(3)
        .min(letters.len().saturating_sub(1));
    let near = |name: &&str| name.len().abs_diff(wrong.len()) <= allowed && name.len() <= LONGEST;
    (known.into_iter().filter(near))
        .map(|name| (edit_distance(&letters, &folded(name)), name))
        .filter(|&(distance, name)| distance <= allowed && name != wrong)
        .min()
        .map(|(_, name)| name)
}

/// Levenshtein distance, with a swap of neighbours as one edit.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut rows = vec![(0..=b.len()).collect::<Vec<_>>()];
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let replace = rows[i][j] + usize::from(a[i] != b[j]);
            let mut best = replace.min(rows[i][j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
