//! All that the later stages know of a grammar.

use crate::grammar::Grammar;
use crate::grammar::lexicon::Lexicon;
use crate::grammar::semantics::Semantics;
use crate::scanner::Scanner;
use crate::source::Loc;
use crate::syntax::Dialect;
use crate::{Algorithm, Backend};

#[derive(Clone, Debug)]
pub struct Lowered {
    pub grammar: Grammar,
    pub semantics: Semantics,
    /// Has no patterns under `%extern`.
    pub lexicon: Lexicon,
    /// Empty for a Bison file too.
    pub scanner: Scanner,
    /// It has a regex, a token's action, a mode or `%extern`. A textbook's grammar has none.
    pub declares_lexer: bool,
    /// The one that the grammar names.
    pub algorithm: Option<Algorithm>,
    /// The one that the grammar names, and where.
    pub backend: Option<(Backend, Loc)>,
    /// Bison's `%define lr.keep-unreachable-state`.
    pub keep_unreachable: bool,
    pub dialect: Dialect,
}
