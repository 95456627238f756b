//! A line of help, with the edits that follow it.

use crate::diagnostic::{Diagnostic, Edit, Fix};

pub struct Help {
    pub text: String,
    pub fixes: Vec<Fix>,
}

impl Help {
    pub fn new(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            fixes: Vec::new(),
        }
    }

    /// Adds a fix, if there are edits that make it.
    pub fn fix(mut self, title: impl Into<String>, edits: Option<Vec<Edit>>) -> Self {
        if let Some(edits) = edits {
            self.fixes.push(Fix {
                title: title.into(),
                edits,
            });
        }
        self
    }

    /// Makes a sentence of a clause.
    pub fn after(mut self, opening: &str) -> Self {
        self.text.insert_str(0, opening);
        self
    }

    pub fn add_to(self, mut diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.fixes.extend(self.fixes);
        diagnostic.help(self.text)
    }
}
