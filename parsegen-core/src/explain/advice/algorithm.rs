//! Advice to use another algorithm.

use super::help::Help;
use crate::Algorithm;
use crate::explain::subject::Subject;
use crate::syntax::Dialect;

/// `sentence` is given the words that say how to choose `algorithm`.
pub fn switch_to(
    subject: &Subject<'_>,
    algorithm: Algorithm,
    sentence: impl FnOnce(&str) -> String,
) -> Help {
    let line = match (subject.editor.dialect, algorithm) {
        (Dialect::Bison, Algorithm::Lalr1) => "%define lr.type lalr".into(),
        (Dialect::Bison, Algorithm::Ielr1) => "%define lr.type ielr".into(),
        _ => format!("%algorithm {algorithm}"),
    };
    if subject.is_overridden {
        return Help::new(sentence(&format!("`{line}`, with no override")));
    }
    let edits = subject.editor.declare_algorithm(&line);
    Help::new(sentence(&format!("`{line}`"))).fix(format!("declare `{line}`"), Some(edits))
}
