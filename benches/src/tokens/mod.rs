//! The logos lexers that the peers and the hand-written parsers share.

pub mod calc;
pub mod json;
pub mod lang;
