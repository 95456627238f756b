//! Advice that LR and LL conflicts share, and the means to check it and to turn it into edits.

pub(super) mod accept;
pub(super) mod algorithm;
pub(super) mod change;
mod editor;
mod help;
pub(super) mod operator;
pub(super) mod trial;

pub use editor::Editor;
pub(super) use help::Help;
