//! A lexer as data.

use crate::contract::{Bracket, Cells, Matrix, ModeChange, Token};

pub(super) const DEAD: u32 = 0;
pub(super) const START: u32 = 1;

#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    pub modes: &'a [ModeTables<'a>],
    /// Some mode can read any amount of text past a match, and then go back to it.
    pub can_rescan: bool,
    /// How many tokens there are, which is the number that a match of the first pattern can give.
    pub tokens: u32,
    pub patterns: &'a [PatternTraits<'a>],
    /// All that any pattern's `gate` holds.
    pub contextual: &'a [Token],
    pub lines: Option<Lines<'a>>,
}

impl<'a> Scanner<'a> {
    /// The pattern of a match, unless that is simply a token.
    #[inline(always)]
    pub fn pattern(&self, found: Token) -> Option<&'a PatternTraits<'a>> {
        let index = found.0.checked_sub(self.tokens)?;
        Some(&self.patterns[index as usize])
    }
}

#[derive(Clone, Copy)]
pub struct PatternTraits<'a> {
    /// [`Token::NONE`] for a skip.
    pub token: Token,
    /// What a match gives, as in [`ModeTables::matches`].
    pub found: Token,
    /// Unless this is empty, it matches only where the parser takes one of these.
    pub gate: &'a [Token],
    pub starts_line: bool,
    pub conditions: &'a [Condition<'a>],
    /// It ends at the first place where its conditions hold. With none, the automaton sees to that.
    pub is_lazy: bool,
    /// Its line breaks do not count.
    pub joins: bool,
    /// Those that every match makes.
    pub changes: &'a [ModeChange],
    pub steering: Steering,
    /// What its action can `$become`.
    pub becomes: &'a [Token],
}

impl PatternTraits<'_> {
    pub const fn plain(token: u32, found: u32) -> Self {
        Self {
            token: Token(token),
            found: Token(found),
            gate: &[],
            starts_line: false,
            conditions: &[],
            is_lazy: false,
            joins: false,
            changes: &[],
            steering: Steering::No,
            becomes: &[],
        }
    }
}

/// What one who looks ahead must do about a pattern's action.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Steering {
    /// Nothing: it can wait for its turn.
    No,
    /// Run it, as it can `$become` another token. Its choice may rest on rules' actions, so in its
    /// turn it runs again.
    Chooses,
    /// Run it, and keep the result for its turn.
    Once,
}

/// A `%followed-by` or a `%not-followed-by`.
#[derive(Clone, Copy)]
pub struct Condition<'a> {
    /// Tells it from the scanner's others.
    pub number: u32,
    pub tables: &'a ModeTables<'a>,
    /// The end of the input is a match too.
    pub matches_end: bool,
    pub is_negated: bool,
}

/// What line breaks give.
#[derive(Clone, Copy)]
pub struct Lines<'a> {
    /// By token.
    pub roles: &'a [LineRole],
    pub layout: Option<Layout>,
    /// The token of `%line-end`.
    pub line_end: Option<Token>,
    /// It is also given where the parser takes it, and not what comes next.
    pub ends_where_needed: bool,
}

#[derive(Clone, Copy)]
pub struct Layout {
    pub newline: Token,
    pub indent: Token,
    pub dedent: Token,
}

#[derive(Clone, Copy)]
pub struct LineRole {
    /// In `%brackets`.
    pub bracket: Bracket,
    /// It is in the list of `%line-end … after`.
    pub ends_line: bool,
    pub fallback: Option<Token>,
}

/// An automaton over *columns*: groups of characters that no pattern of the mode tells apart.
#[derive(Clone, Copy)]
pub struct ModeTables<'a> {
    /// The column of each byte that is a whole character: 128 in text, and 256 in bytes.
    pub narrow: Cells<'a>,
    /// For the other characters: where each stretch of them starts, and its column.
    pub wide_starts: Cells<'a>,
    pub wide_columns: Cells<'a>,
    /// A row for each state. State 0 is dead, and 1 is the start.
    pub transitions: Matrix<'a>,
    /// For each state, what a match that ends there gives, or 0 if none does. That is a token,
    /// [`Token::NONE`] to skip it, or a number past the tokens for a pattern that runs code.
    /// Past the patterns, it is a place in `contenders`.
    pub matches: Cells<'a>,
    /// Lists of patterns that match only in some places, each in the order of a tie. A list starts
    /// with its length.
    pub contenders: Cells<'a>,
    /// For each state, the token that it is on the way to, or [`Token::NONE`] for a skip.
    pub goals: Cells<'a>,
    /// The patterns of the mode, if there are several modes.
    pub patterns: Cells<'a>,
    /// The input must not end in this mode.
    pub must_be_left: bool,
}

impl ModeTables<'_> {
    /// The column of the character that `bytes` starts with, and its length.
    #[inline]
    pub(super) fn column(&self, bytes: &[u8]) -> (usize, usize) {
        let first = usize::from(bytes[0]);
        if first < self.narrow.len() {
            return (self.narrow.at(first) as usize, 1);
        }
        let len = (bytes[0].leading_ones() as usize)
            .clamp(1, 4)
            .min(bytes.len());
        let lead = u32::from(bytes[0]) & (0x7F >> len);
        let character = bytes[1..len]
            .iter()
            .fold(lead, |bits, &byte| bits << 6 | u32::from(byte & 0x3F));
        // The last stretch that starts at or before it.
        let (mut low, mut high) = (0, self.wide_starts.len());
        while high - low > 1 {
            let middle = low.midpoint(high);
            if self.wide_starts.at(middle) <= character {
                low = middle;
            } else {
                high = middle;
            }
        }
        (self.wide_columns.at(low) as usize, len)
    }
}
