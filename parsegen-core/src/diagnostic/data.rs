//! What a diagnostic holds, and how one is put together.

use std::collections::HashSet;

use super::code::Code;
use super::spelling::closest;
use crate::base::order::Order;
use crate::source::Loc;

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

impl Edit {
    pub fn replace(loc: Loc, text: impl Into<String>) -> Self {
        let text = text.into();
        Self { loc, text }
    }

    pub fn remove(loc: Loc) -> Self {
        Self::replace(loc, "")
    }
}

/// `text` after `edits`, which are all in its file and do not overlap.
pub fn apply_edits(text: &str, edits: &[Edit]) -> String {
    let mut edits: Vec<&Edit> = edits.iter().collect();
    edits.order_by(|edit| edit.loc);
    let mut edited = String::new();
    let mut done = 0;
    for edit in edits {
        edited += &text[done..edit.loc.start];
        edited += &edit.text;
        done = edit.loc.end;
    }
    edited + &text[done..]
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

    /// Says that the marked text should read `meant`, and offers to change it.
    pub fn did_you_mean(self, meant: &str) -> Self {
        let edit = Edit::replace(self.loc, meant);
        self.help(format!("did you mean `{meant}`?"))
            .fix(format!("change it to `{meant}`"), vec![edit])
    }

    /// Adds [`did_you_mean`](Self::did_you_mean) if one of `known` is close to `wrong`, the marked
    /// text.
    pub fn suggest<'a>(self, wrong: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        match closest(wrong, known) {
            Some(meant) => self.did_you_mean(meant),
            None => self,
        }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

pub fn has_errors(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(Diagnostic::is_error)
}

/// Also drops repeats, as when each instance of a rule has found the same mistake.
pub fn in_order_of_place(mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    diagnostics.order_by(|diagnostic| diagnostic.loc);
    let mut seen = HashSet::new();
    let is_new: Vec<bool> = diagnostics
        .iter()
        .map(|diagnostic| seen.insert(diagnostic))
        .collect();
    let marked = diagnostics.into_iter().zip(is_new);
    marked
        .filter_map(|(diagnostic, is_new)| is_new.then_some(diagnostic))
        .collect()
}
