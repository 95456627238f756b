//! The parsing algorithms that a grammar can ask for.

use std::fmt;

/// How a generated parser decides what to do next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// LALR(1), as in yacc.
    #[default]
    Lalr1,
    /// IELR(1): the power of canonical LR(1) in about as many states as LALR(1).
    Ielr1,
    /// Canonical LR(1).
    Lr1,
    /// SLR(1).
    Slr1,
    /// LR(0).
    Lr0,
    /// LL(1) with a predict table and an explicit stack.
    Ll1,
    /// LL(1) as recursive descent, one function a rule.
    Descent,
}

impl Algorithm {
    #[doc(hidden)]
    pub const ALL: &[Self] = &[
        Self::Lalr1,
        Self::Ielr1,
        Self::Lr1,
        Self::Slr1,
        Self::Lr0,
        Self::Ll1,
        Self::Descent,
    ];

    /// The name that `%algorithm` takes, such as `"lalr1"`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lalr1 => "lalr1",
            Self::Ielr1 => "ielr1",
            Self::Lr1 => "lr1",
            Self::Slr1 => "slr1",
            Self::Lr0 => "lr0",
            Self::Ll1 => "ll1",
            Self::Descent => "descent",
        }
    }

    /// The algorithm with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|algorithm| algorithm.name() == name)
    }

    #[doc(hidden)]
    pub fn is_ll(self) -> bool {
        matches!(self, Self::Ll1 | Self::Descent)
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
