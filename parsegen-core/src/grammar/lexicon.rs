//! The built-in lexer as data: checked patterns, from which the scanner is built.

use regex_syntax::hir::Hir;

use crate::base::ids::IdVec;
use crate::grammar::TokenId;
use crate::id_type;
use crate::source::Loc;

id_type!(pub ModeId);
id_type!(pub PatternId);

impl ModeId {
    /// `default`, where lexing starts.
    pub const DEFAULT: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Push(ModeId),
    /// With nothing pushed, the lexer stays where it is.
    Pop,
}

#[derive(Clone, Debug)]
pub struct Pattern {
    /// `None` for `%skip`.
    pub token: Option<TokenId>,
    /// Never matches the empty string. Letter case is already folded in.
    pub hir: Hir,
    pub mode_change: Option<ModeChange>,
    /// Its action can take more input or become another token, so `hir` alone does not tell the result.
    pub steered_by_action: bool,
    pub loc: Loc,
}

#[derive(Clone, Debug)]
pub struct Mode {
    pub name: String,
    /// The longest match wins, and on a tie the earlier one in this list.
    pub patterns: Vec<PatternId>,
}

#[derive(Clone, Debug, Default)]
pub struct Lexicon {
    pub modes: IdVec<ModeId, Mode>,
    pub patterns: IdVec<PatternId, Pattern>,
    /// `%input bytes`.
    pub bytes: bool,
}
