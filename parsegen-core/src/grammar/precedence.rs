//! Precedence levels, and yacc's rule for comparing them.

use std::cmp::Ordering;

use crate::source::Loc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Associativity {
    Left,
    Right,
    Nonassoc,
    /// `%precedence`: a tie stays a conflict.
    Unspecified,
}

impl Associativity {
    /// The directive that declares it.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Left => "%left",
            Self::Right => "%right",
            Self::Nonassoc => "%nonassoc",
            Self::Unspecified => "%precedence",
        }
    }
}

/// One precedence line. A later line has a higher level and binds more tightly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Precedence {
    pub level: u32,
    pub associativity: Associativity,
    /// The whole declaration.
    pub loc: Loc,
}

/// How precedence settles a choice between shifting a token and reducing a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Resolution {
    Shift,
    Reduce,
    /// `%nonassoc`: the token is a syntax error here.
    Error,
}

impl Resolution {
    /// The higher level wins, and associativity breaks a tie. `None` leaves the conflict.
    pub fn between(production: Precedence, token: Precedence) -> Option<Self> {
        match production.level.cmp(&token.level) {
            Ordering::Less => Some(Self::Shift),
            Ordering::Greater => Some(Self::Reduce),
            Ordering::Equal => match token.associativity {
                Associativity::Left => Some(Self::Reduce),
                Associativity::Right => Some(Self::Shift),
                Associativity::Nonassoc => Some(Self::Error),
                Associativity::Unspecified => None,
            },
        }
    }
}
