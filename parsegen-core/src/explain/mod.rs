//! Conflicts in the author's terms: whether they were expected, what causes them, and how to fix them.
//!
//! Afterwards each conflict that the grammar does not accept is in one diagnostic, with the others
//! of its cause. A `help` that tells the author to do something is *advice*, and following it
//! removes the conflict shown: it is given only where that is certain, or has been tried.

mod advice;
mod conflict;
mod evidence;
mod expect;
pub(crate) mod lexing;
mod list;
mod ll;
mod lr;
mod search;
mod subject;
pub(crate) mod survey;
#[cfg(test)]
mod testing;
mod unused_precedence;

pub use advice::Editor;
pub use conflict::{ConflictKind, Effort, ExplainedConflict, Explanation, Place};
pub use evidence::{Derivation, Evidence, Example};
pub use subject::Subject;
pub use unused_precedence::unused_precedence;

pub fn explain(subject: &Subject<'_>, effort: Effort) -> Explanation {
    match subject.ll {
        Some(table) => ll::explain(subject, table, effort),
        None => lr::explain(subject, effort),
    }
}
