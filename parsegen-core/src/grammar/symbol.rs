//! The numbers of a grammar's tokens, rules and productions.

use crate::base::ids::IdSet;
use crate::id_type;

id_type!(pub TokenId);
id_type!(pub RuleId);
id_type!(pub ProductionId);

pub type TokenSet = IdSet<TokenId>;

impl TokenId {
    /// `$end`.
    pub const END: Self = Self(0);
    /// yacc's `error`. It has an id even where the grammar never uses it.
    pub const ERROR: Self = Self(1);
    /// `$invalid`: text that is no token. No rule uses it.
    pub const INVALID: Self = Self(2);

    /// Whether it is none of the three that every grammar has.
    pub fn is_ordinary(self) -> bool {
        self > Self::INVALID
    }
}

impl RuleId {
    /// `$accept`.
    pub const ACCEPT: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Token(TokenId),
    Rule(RuleId),
}

impl Symbol {
    pub fn token(self) -> Option<TokenId> {
        match self {
            Self::Token(token) => Some(token),
            Self::Rule(_) => None,
        }
    }

    pub fn rule(self) -> Option<RuleId> {
        match self {
            Self::Token(_) => None,
            Self::Rule(rule) => Some(rule),
        }
    }
}
