//! The built-in lexer as data: checked patterns, from which the scanner is built.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::base::ids::IdVec;
use crate::base::order::Order;
use crate::grammar::TokenId;
use crate::id_type;
use crate::source::Loc;

id_type!(pub ModeId);
id_type!(pub PatternId);
id_type!(pub SequelId);

impl ModeId {
    /// `default`, where lexing starts.
    pub const DEFAULT: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Push(ModeId),
    Switch(ModeId),
    /// With nothing pushed, the lexer stays where it is.
    Pop,
}

#[derive(Clone, Debug)]
pub struct Pattern {
    /// `None` for `%skip`.
    pub token: Option<TokenId>,
    /// What a tree calls the text that it skips.
    pub skip_name: Option<String>,
    /// Never matches the empty string. Letter case is already folded in.
    pub hir: Hir,
    /// It ends at the first place where it can.
    pub is_lazy: bool,
    /// Under `%contextual`, it matches only where the parser takes one of these.
    pub gate: Vec<TokenId>,
    /// It began with `^`.
    pub starts_line: bool,
    pub conditions: Vec<Condition>,
    /// `%joins`.
    pub joins: bool,
    pub mode_change: Option<ModeChange>,
    /// Those that its action is sure to make, after that one.
    pub action_changes: Vec<ModeChange>,
    /// Its action can take more input, become another token or choose a mode, so `hir` alone does not tell the result.
    pub steered_by_action: bool,
    pub loc: Loc,
}

impl Pattern {
    pub fn plain(token: Option<TokenId>, hir: Hir, loc: Loc) -> Self {
        Self {
            token,
            skip_name: None,
            hir,
            is_lazy: false,
            gate: Vec::new(),
            starts_line: false,
            conditions: Vec::new(),
            joins: false,
            mode_change: None,
            action_changes: Vec::new(),
            steered_by_action: false,
            loc,
        }
    }

    /// Whether its text alone makes a match.
    pub fn matches_anywhere(&self) -> bool {
        self.gate.is_empty() && !self.starts_line && self.conditions.is_empty()
    }

    /// Whether only a scan can tell where its first match is, and the automaton cannot.
    pub fn ends_by_condition(&self) -> bool {
        self.is_lazy && !self.conditions.is_empty()
    }

    /// Whether it skips text that a tree must be told of. Blanks that have no name it finds by itself.
    pub fn is_noted_skip(&self) -> bool {
        self.token.is_none() && (self.skip_name.is_some() || !is_only_blanks(&self.hir))
    }

    /// All that every match does to the modes.
    pub fn changes(&self) -> impl Iterator<Item = ModeChange> {
        self.mode_change.iter().chain(&self.action_changes).copied()
    }
}

pub fn is_only_blanks(hir: &Hir) -> bool {
    let is_blank = |byte: u8| matches!(byte, b' ' | b'\t'..=b'\r');
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.iter().all(|&byte| is_blank(byte)),
        HirKind::Class(Class::Unicode(class)) => class
            .iter()
            .all(|range| (range.start()..=range.end()).all(char::is_whitespace)),
        HirKind::Class(Class::Bytes(class)) => class
            .iter()
            .all(|range| (range.start()..=range.end()).all(is_blank)),
        other => other.subs().iter().all(is_only_blanks),
    }
}

/// `%followed-by`, or `%not-followed-by`.
#[derive(Clone, Copy, Debug)]
pub struct Condition {
    pub sequel: SequelId,
    pub is_negated: bool,
}

/// The text that a condition looks for.
#[derive(Clone, Debug)]
pub struct Sequel {
    pub hir: Hir,
    /// `$` was one of its alternatives.
    pub matches_end: bool,
    pub loc: Loc,
}

/// What line breaks give.
#[derive(Clone, Debug, Default)]
pub struct Lines {
    pub layout: Option<Layout>,
    pub openers: Vec<TokenId>,
    pub closers: Vec<TokenId>,
    /// The token of `%line-end`, and those that it is given after.
    pub line_end: Option<TokenId>,
    pub after: Vec<TokenId>,
    /// It is also given where the parser needs it.
    pub ends_where_needed: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub newline: TokenId,
    pub indent: TokenId,
    pub dedent: TokenId,
}

impl Lines {
    /// The tokens that it gives with no text.
    pub fn tokens(&self) -> impl Iterator<Item = TokenId> {
        let layout = self
            .layout
            .iter()
            .flat_map(|layout| [layout.newline, layout.indent, layout.dedent]);
        layout.chain(self.line_end)
    }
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
    pub sequels: IdVec<SequelId, Sequel>,
    pub lines: Option<Lines>,
    /// `%input bytes`.
    pub bytes: bool,
}

impl Lexicon {
    /// Of the patterns that match one text, in the order of a tie, those that a scan must consider.
    pub fn contenders<'a>(&self, matches: &'a [PatternId]) -> &'a [PatternId] {
        if matches
            .iter()
            .any(|&id| self.patterns[id].ends_by_condition())
        {
            return matches;
        }
        let sure = matches
            .iter()
            .position(|&id| self.patterns[id].matches_anywhere());
        sure.map_or(matches, |sure| &matches[..=sure])
    }

    /// The tokens that gates ask about, sorted.
    pub fn contextual(&self) -> Vec<TokenId> {
        let mut tokens: Vec<_> = self
            .patterns
            .iter()
            .flat_map(|pattern| pattern.gate.clone())
            .collect();
        tokens.order();
        tokens.dedup();
        tokens
    }

    pub fn asks_parser(&self) -> bool {
        self.patterns.iter().any(|pattern| !pattern.gate.is_empty())
            || self
                .lines
                .as_ref()
                .is_some_and(|lines| lines.ends_where_needed)
    }

    /// Whether line breaks give this token.
    pub fn is_of_lines(&self, token: TokenId) -> bool {
        self.lines
            .iter()
            .flat_map(Lines::tokens)
            .any(|own| own == token)
    }
}
