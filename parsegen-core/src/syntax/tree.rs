//! One file with nothing left out.

use super::ast::{Declaration, Rule, Text};
use crate::source::Loc;

/// Two views of a file. Every part of an item has a [`Loc`], and [`tokens_in`] gives the tokens
/// there, so a walk over the items can recover each comment and blank.
#[derive(Clone, Debug)]
pub struct SyntaxTree {
    /// Their texts, joined, are the file.
    pub tokens: Vec<Token>,
    /// In order. Only trivia and spare `;`s lie between them.
    pub items: Vec<Item>,
}

#[derive(Clone, Debug)]
pub enum Item {
    Declaration(Declaration),
    Mode(ModeBlock),
    /// A `%%`.
    Separator(Loc),
    Rule(Rule),
    /// What could not be read. An error has been reported.
    Unread(Loc),
}

/// `%mode a b { … }`.
#[derive(Clone, Debug)]
pub struct ModeBlock {
    pub names: Vec<Text>,
    pub members: Vec<Declaration>,
    /// All of it, if it could not be read to its end. It then has the members that were read.
    pub unread: Option<Loc>,
    pub loc: Loc,
}

impl Item {
    pub fn loc(&self) -> Loc {
        match self {
            Self::Declaration(Declaration { loc, .. })
            | Self::Mode(ModeBlock { loc, .. })
            | Self::Separator(loc)
            | Self::Rule(Rule { loc, .. })
            | Self::Unread(loc) => *loc,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub loc: Loc,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Blank,
    Comment,
    /// A `#line` in a Bison file.
    LineMarker,
    /// Bison takes a comma anywhere as a blank.
    StrayComma,

    Name,
    /// `%token`.
    Directive,
    Number,
    /// `'a'` or `"a"`.
    Literal,
    /// `r"…"`.
    Regex,
    /// Another language's: the inside of an action, a type or a pattern.
    Code,
    /// `%%`.
    Separator,
    /// Any other sign that has a meaning: `:`, `->`, `%{`.
    Punctuation,
    /// A character that has none, or a quote that is not closed on its line.
    Unknown,
    /// What was passed over after an error, to the end of a line.
    Skipped,
    /// The end of the file. It is empty, and in no tree.
    End,
}

impl TokenKind {
    pub fn is_trivia(self) -> bool {
        matches!(
            self,
            Self::Blank | Self::Comment | Self::LineMarker | Self::StrayComma
        )
    }
}

/// Those of a file's `tokens` that start within `loc`.
pub fn tokens_in(tokens: &[Token], loc: Loc) -> &[Token] {
    let first_from = |offset| tokens.partition_point(|token| token.loc.start < offset);
    &tokens[first_from(loc.start)..first_from(loc.end)]
}
