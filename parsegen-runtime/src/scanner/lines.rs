//! The tokens that line breaks give, under `%layout` and `%line-end`.
//!
//! The lexer finds the next match, and before it runs any action, looks at the *gap* of skipped
//! text before it. If that holds a break, a *virtual* token may be due. The match is then dropped,
//! and made again once the parser has had that token, as it may be another by then.
//!
//! ```text
//! if a:⏎··b⏎c      match   gap    gives
//!                  b       ⏎··    NEWLINE
//!                  b              INDENT
//!                  b              b
//!                  c       ⏎      NEWLINE, then DEDENT, then c
//! ```
//!
//! Invariant: a token has no effect here until the next is asked for. So recovery can still put it
//! back, leave it out, or insert a `)` before it that makes the gap count.

use super::chain::{Chain, Top};
use super::indentation::{Level, Levels, Verdict, Width};
use super::tables::Lines;
use crate::Span;
use crate::contract::{Bracket, Misindentation, Oracle, Token};

/// The token that was given last, while it has had no effect.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Given {
    Nothing,
    Real(Token),
    Virtual(Token),
    Wrong(Misindentation),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct LineState {
    pub given: Given,
    /// Of the last real token.
    end: usize,
    /// The gap has been searched up to here. After a virtual token, the next match starts here.
    pub searched: usize,
    line_start: usize,
    /// The gap holds a break, which has not yet given all that it may.
    has_break: bool,
    owes_newline: bool,
    owes_line_end: LineEnd,
    owes_indentation: bool,
    heeds_tabs: bool,
    open_brackets: u32,
    levels: Top,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum LineEnd {
    No,
    WhereNeeded,
    Yes,
}

impl LineState {
    pub const START: Self = Self {
        given: Given::Nothing,
        end: 0,
        searched: 0,
        line_start: 0,
        has_break: false,
        owes_newline: false,
        owes_line_end: LineEnd::WhereNeeded,
        owes_indentation: true,
        heeds_tabs: true,
        open_brackets: 0,
        levels: None,
    };

    /// Takes in the gap up to `end`.
    #[inline(always)]
    pub fn search(&mut self, bytes: &[u8], end: usize) {
        let mut at = end;
        while at > self.searched {
            if matches!(bytes[at - 1], b'\n' | b'\r') {
                self.line_start = at;
                self.has_break = true;
                self.owes_indentation = true;
                break;
            }
            at -= 1;
        }
        self.searched = end;
    }

    /// Whether a virtual token may be due before `found`.
    #[inline(always)]
    pub fn may_owe(&self, found: Token) -> bool {
        (self.has_break | self.owes_indentation | (found == Token::END)) && self.open_brackets == 0
    }

    /// The parser has taken a real token, which ends at `end`.
    #[inline(always)]
    pub fn pass(&mut self, lines: &Lines<'_>, token: Token, end: usize) {
        self.note(lines, token);
        self.end = end;
        self.searched = end;
        self.has_break = false;
        self.owes_indentation = false;
    }

    #[inline(always)]
    fn note(&mut self, lines: &Lines<'_>, token: Token) {
        // After the end there is only the end.
        if token == Token::END {
            return;
        }
        let role = lines.roles[token.index()];
        match role.bracket {
            Bracket::No => {}
            Bracket::Open => self.open_brackets = self.open_brackets.saturating_add(1),
            Bracket::Close => self.close_bracket(),
        }
        self.owes_newline = true;
        self.owes_line_end = if role.ends_line {
            LineEnd::Yes
        } else {
            LineEnd::WhereNeeded
        };
    }

    #[inline(always)]
    pub fn close_bracket(&mut self) {
        self.open_brackets = self.open_brackets.saturating_sub(1);
    }

    /// Where to show an error at the virtual `token`: one that no break gave is where the next starts.
    pub fn blame(&self, lines: &Lines<'_>, token: Token) -> Span {
        let is_of_indentation = lines
            .layout
            .is_some_and(|layout| token == layout.indent || token == layout.dedent);
        let at = if self.has_break && !is_of_indentation {
            self.end
        } else {
            self.searched
        };
        Span::new(at, at)
    }
}

/// The state, with all that its slower steps need.
pub(super) struct Liner<'a> {
    pub lines: &'a Lines<'a>,
    pub state: &'a mut LineState,
    pub chain: &'a mut Chain<Level>,
    pub bytes: &'a [u8],
}

impl Liner<'_> {
    #[inline]
    fn levels(&mut self) -> Levels<'_> {
        Levels {
            top: &mut self.state.levels,
            chain: self.chain,
        }
    }

    #[inline]
    fn width(&self) -> Width {
        Width::of_line(self.bytes, self.state.line_start)
    }

    /// What is due before the token `next`, and where.
    ///
    /// A token that closes something lies at the end of the one before, so that no rule's span takes
    /// in the blank lines after it.
    #[inline]
    pub fn due(&mut self, next: Token, parser: &mut impl Oracle) -> Option<(Given, Span)> {
        let LineState {
            end,
            searched,
            line_start,
            ..
        } = *self.state;
        let closing = |token| Some((Given::Virtual(token), Span::new(end, end)));
        let is_at_break = self.state.has_break || next == Token::END;
        if let Some(line_end) = self.lines.line_end
            && is_at_break
            && self.ends_line(line_end, next, parser)
        {
            return closing(line_end);
        }
        let layout = self.lines.layout?;
        if is_at_break && self.state.owes_newline {
            return closing(layout.newline);
        }
        if next == Token::END {
            return closing(layout.dedent).filter(|_| !self.levels().is_at_margin());
        }
        if !self.state.owes_indentation {
            return None;
        }
        let (width, heeds_tabs) = (self.width(), self.state.heeds_tabs);
        match self.levels().judge(width, heeds_tabs) {
            Verdict::Same => None,
            Verdict::Tolerated if !parser.takes(layout.indent) => None,
            Verdict::Tolerated | Verdict::Indent => {
                Some((Given::Virtual(layout.indent), Span::new(searched, searched)))
            }
            Verdict::Dedent => closing(layout.dedent),
            Verdict::Wrong(why) => Some((Given::Wrong(why), Span::new(line_start, searched))),
        }
    }

    #[inline]
    fn ends_line(&self, line_end: Token, next: Token, parser: &mut impl Oracle) -> bool {
        match self.state.owes_line_end {
            LineEnd::Yes => true,
            LineEnd::WhereNeeded if self.lines.ends_where_needed => {
                let fallback = self.lines.roles[next.index()].fallback;
                let takes_next =
                    parser.takes(next) || fallback.is_some_and(|fallback| parser.takes(fallback));
                !takes_next && parser.takes(line_end)
            }
            LineEnd::WhereNeeded | LineEnd::No => false,
        }
    }

    /// The parser has taken a virtual token.
    #[inline]
    pub fn pass(&mut self, token: Token) {
        match self.lines.layout {
            Some(layout) if token == layout.indent => {
                let width = self.width();
                self.levels().indent(width);
                self.state.has_break = false;
                self.state.owes_indentation = false;
            }
            Some(layout) if token == layout.dedent => self.levels().dedent(),
            Some(layout) if token == layout.newline => {
                self.state.owes_newline = false;
                self.state.owes_line_end = LineEnd::No;
                self.state.has_break = false;
            }
            layout => {
                self.state.owes_line_end = LineEnd::No;
                self.state.has_break &= layout.is_some();
            }
        }
    }

    /// Recovery has left a virtual token out.
    pub fn leave_out(&mut self, token: Token) {
        if self
            .lines
            .layout
            .is_some_and(|layout| token == layout.indent)
        {
            // Then no dedent will come for it either.
            let width = self.width();
            self.levels().tolerate(width);
            self.state.owes_indentation = false;
        } else {
            self.pass(token);
        }
    }

    /// Makes the best of a line whose indentation has been reported.
    pub fn forgive(&mut self, why: Misindentation) {
        let width = self.width();
        match why {
            Misindentation::Unaligned => self.levels().realign(width),
            Misindentation::Tabs => self.state.heeds_tabs = false,
        }
    }

    /// Recovery has made up `token`, just after the last real one.
    pub fn insert(&mut self, token: Token) {
        let width = self.width();
        match self.lines.layout {
            Some(layout) if token == layout.indent => {
                self.levels().make_up_indent(width);
                self.state.owes_indentation = false;
            }
            Some(layout) if token == layout.dedent => {
                self.levels().dedent();
                self.levels().tolerate(width);
            }
            Some(layout) if token == layout.newline => self.pass(token),
            _ if self.lines.line_end == Some(token) => self.pass(token),
            _ => self.state.note(self.lines, token),
        }
    }
}
