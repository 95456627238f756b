//! The forms that an LR parser's states can take.

/// How the states of an LR parser are written out for `parse`. Results, errors and limits are the
/// same under each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// As tables for one small loop. This compiles soonest.
    #[default]
    Tables,
    /// As code. This parses faster, but a large parser stays tables.
    Code,
}

impl Backend {
    /// Each by the name that `%backend` takes.
    #[doc(hidden)]
    pub const NAMED: &[(&str, Self)] = &[("tables", Self::Tables), ("code", Self::Code)];
}
