//! The state of one pass over the input: its place, its modes and its lines.

use alloc::boxed::Box;
use core::mem::replace;
use core::ops::Range;

use super::action::Scan;
use super::chain::Chain;
use super::conditions::BYTE_ORDER_MARK;
use super::cursor::{Cursor, GIVE_UP};
use super::indentation::Level;
use super::lines::{Given, LineState, Liner};
use super::longest::{Memory, Outcome, longest};
use super::modes::{Frames, ModeStack, Modes};
use super::tables::{Lines, PatternTraits, Scanner};
use super::text::Text;
use crate::Span;
use crate::contract::{Bracket, Flaw, Lenient, Mode, ModeChange, Oracle, Payload, Token};

pub type TextLexer<'input> = Lexer<'input, str>;
pub type ByteLexer<'input> = Lexer<'input, [u8]>;

pub struct Lexer<'input, S: ?Sized> {
    source: &'input S,
    /// Of the last match. The next starts at its end.
    pub span: Span,
    modes: Modes,
    pub(super) line: LineState,
    /// Boxed, as most parses never have any.
    heap: Option<Box<Heap>>,
    /// Before this offset lie dead ends, which only the tables know to stop at.
    code_from: usize,
}

#[derive(Default)]
struct Heap {
    memory: Memory,
    frames: Frames,
    levels: Chain<Level>,
    /// Where its one token counts as being, if its text is made up.
    stands_at: Option<Span>,
}

/// All that decides how a lexer goes on from between two tokens.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Position {
    pub offset: usize,
    modes: Modes,
    line: LineState,
}

impl Position {
    pub const START: Self = Self {
        offset: 0,
        modes: Modes::START,
        line: LineState::START,
    };
}

/// Finding matches.
impl<'input, S: Text + ?Sized> Lexer<'input, S> {
    #[inline]
    pub fn new(source: &'input S) -> Self {
        Self {
            source,
            span: Span::default(),
            modes: Modes::START,
            line: LineState::START,
            heap: None,
            code_from: 0,
        }
    }

    /// Begins a token at `cursor`, and tells whether the code of the current mode may read it.
    #[inline(always)]
    pub fn may_run_code(&self, scanner: &Scanner<'_>, cursor: &mut Cursor<'_>) -> bool {
        cursor.begin();
        !scanner.can_rescan || cursor.at >= self.code_from
    }

    /// The next match that is not simply skipped, as [`ModeTables::matches`](super::ModeTables::matches)
    /// numbers it, or else the end or an invalid token. `found` is what the code made of it.
    #[inline(always)]
    pub fn next_match<V, E>(
        &mut self,
        scanner: &Scanner<'_>,
        found: Token,
        cursor: &mut Cursor<'_>,
        payload: &mut Payload<V, E>,
        parser: &mut impl Oracle,
    ) -> Token {
        if found != GIVE_UP {
            self.follow(cursor);
            return found;
        }
        self.take_over(cursor);
        if cursor.start == cursor.bytes.len() && self.modes.frames.is_none() {
            return Token::END;
        }
        if scanner.contextual.is_empty() {
            self.match_by_tables(scanner, payload, &mut Lenient)
        } else {
            self.match_by_tables(scanner, payload, parser)
        }
    }

    /// At the last match. Under `%backend code` it runs ahead of the lexer, in registers.
    #[inline(always)]
    pub fn cursor(&self) -> Cursor<'input> {
        Cursor {
            bytes: self.source.as_ref(),
            start: self.span.start,
            at: self.span.end,
        }
    }

    /// Moves `cursor` to the last match. Its text stays, as the compiler knows more of that copy.
    #[inline(always)]
    pub fn lead(&self, cursor: &mut Cursor<'_>) {
        cursor.start = self.span.start;
        cursor.at = self.span.end;
    }

    /// Makes what `cursor` read the last match.
    #[inline(always)]
    pub fn follow(&mut self, cursor: &mut Cursor<'_>) {
        self.span = cursor.span();
    }

    /// Moves to the start of the token that `cursor` gave up on.
    #[inline(always)]
    pub fn take_over(&mut self, cursor: &Cursor<'_>) {
        self.span = Span::new(cursor.start, cursor.start);
    }

    /// Whether code that knows only some tokens of the default mode may run at `cursor`.
    #[inline(always)]
    pub fn may_glance(&self, scanner: &Scanner<'_>, cursor: &mut Cursor<'_>) -> bool {
        self.may_run_code(scanner, cursor)
            && (scanner.modes.len() == 1 || self.modes.current == Mode(0))
    }

    #[inline(always)]
    pub fn source(&self) -> &'input S {
        self.source
    }

    #[cold]
    #[inline(never)]
    fn match_by_tables<V, E>(
        &mut self,
        scanner: &Scanner<'_>,
        payload: &mut Payload<V, E>,
        parser: &mut dyn Oracle,
    ) -> Token {
        let bytes = self.source.as_ref();
        loop {
            let start = self.span.end;
            self.span.start = start;
            if start == bytes.len() {
                return match self.mode_stack().leave_all(scanner) {
                    Some(opener) => payload.refuse(Flaw::Unterminated {
                        token: Token::NONE,
                        span: opener,
                    }),
                    None => Token::END,
                };
            }
            let memory = &mut self.heap.get_or_insert_default().memory;
            let outcome = longest(scanner, self.modes.current, bytes, start, memory, parser);
            self.code_from = memory.dead_ends.end();
            match outcome {
                Outcome::Match { found, end } => {
                    self.span.end = end;
                    if found != Token::NONE {
                        return found;
                    }
                }
                _ if start == 0 && bytes.starts_with(BYTE_ORDER_MARK) => {
                    self.span.end = BYTE_ORDER_MARK.len()
                }
                Outcome::NoMatch { end } => {
                    self.span.end = end;
                    return Token::INVALID;
                }
                Outcome::Unfinished { goal } => {
                    self.span.end = bytes.len();
                    return payload.refuse(Flaw::Unterminated {
                        token: goal,
                        span: self.span,
                    });
                }
            }
        }
    }

    /// One that has just matched all of `text`, for a token that a repair puts at `span`.
    pub(super) fn made_up(text: &'input S, span: Span) -> Self {
        let mut lexer = Self::new(text);
        lexer.span.end = text.as_ref().len();
        lexer.heap.get_or_insert_default().stands_at = Some(span);
        lexer
    }

    /// What an action's `@$` is for the match at `span`.
    #[inline]
    pub fn place(&self, span: Span) -> Span {
        self.heap
            .as_ref()
            .and_then(|heap| heap.stands_at)
            .unwrap_or(span)
    }

    pub fn rewind(&mut self) {
        *self = Self::new(self.source);
    }

    #[inline]
    pub fn bytes(&self) -> &'input [u8] {
        self.source.as_ref()
    }

    #[inline(always)]
    pub fn text(&self, span: Span) -> &'input S {
        &self.source[span.range()]
    }

    /// For an action of `token`, which matched `span`.
    #[inline]
    pub fn scan(&self, span: Span, token: Token) -> Scan<'input, S> {
        Scan::new(self.source, span, token)
    }

    /// Makes what an action took a part of the token that was lexed last.
    #[inline]
    pub fn extend(&mut self, scan: &Scan<'input, S>) {
        self.span = scan.span;
    }
}

/// Modes and lines.
impl<S: Text + ?Sized> Lexer<'_, S> {
    #[inline(always)]
    pub fn mode(&self) -> Mode {
        self.modes.current
    }

    #[inline]
    pub fn mode_stack(&mut self) -> ModeStack<'_> {
        ModeStack {
            modes: &mut self.modes,
            frames: &mut self.heap.get_or_insert_default().frames,
            span: self.span,
        }
    }

    #[inline]
    pub fn change_mode(&mut self, change: ModeChange) {
        self.mode_stack().change(change);
    }

    /// Does all that a match of `pattern` does, but for running its action. Gives its token.
    pub fn mimic(&mut self, pattern: &PatternTraits<'_>) -> Token {
        for &change in pattern.changes {
            self.change_mode(change);
        }
        pattern.token
    }

    #[inline]
    pub(super) fn liner<'a>(&'a mut self, lines: &'a Lines<'a>) -> Liner<'a> {
        Liner {
            lines,
            state: &mut self.line,
            chain: &mut self.heap.get_or_insert_default().levels,
            bytes: self.source.as_ref(),
        }
    }

    /// The parser has taken the last token.
    #[inline(always)]
    pub(super) fn pass(&mut self, lines: &Lines<'_>) {
        match replace(&mut self.line.given, Given::Nothing) {
            Given::Nothing => return,
            Given::Real(token) => return self.line.pass(lines, token, self.span.end),
            Given::Virtual(token) => self.liner(lines).pass(token),
            Given::Wrong(why) => self.liner(lines).forgive(why),
        }
        self.move_to(self.line.searched);
    }

    #[inline(always)]
    fn move_to(&mut self, offset: usize) {
        self.span = Span::new(offset, offset);
    }

    #[inline(always)]
    pub fn rename(&mut self, token: Token) {
        if let Given::Real(given) = &mut self.line.given {
            *given = token;
        }
    }

    pub fn blame(&self, scanner: &Scanner<'_>, span: Span) -> Span {
        match (&scanner.lines, self.line.given) {
            (Some(lines), Given::Virtual(token)) => self.line.blame(lines, token),
            _ => span,
        }
    }

    pub fn forget_bracket(&mut self, scanner: &Scanner<'_>, opener: Token) {
        if let Some(lines) = &scanner.lines {
            self.pass(lines);
            if lines.roles[opener.index()].bracket == Bracket::Open {
                self.line.close_bracket();
            }
        }
    }
}

/// What recovery does to the tokens.
impl<S: Text + ?Sized> Lexer<'_, S> {
    /// Goes back to just before the last token, whose gap stays read.
    pub(crate) fn put_back(&mut self) {
        self.mode_stack().undo();
        match replace(&mut self.line.given, Given::Nothing) {
            Given::Nothing | Given::Real(_) => self.move_to(self.span.start),
            Given::Virtual(_) | Given::Wrong(_) => self.move_to(self.line.searched),
        }
    }

    /// Goes on as if the last token were not there.
    pub(crate) fn leave_out(&mut self, scanner: &Scanner<'_>) {
        self.mode_stack().undo();
        match (&scanner.lines, self.line.given) {
            (_, Given::Real(_)) => {
                self.line.given = Given::Nothing;
                self.line.searched = self.span.end;
            }
            (Some(lines), Given::Virtual(token)) => {
                self.liner(lines).leave_out(token);
                self.put_back();
            }
            _ => {}
        }
    }

    /// Goes on as if `token` had just been read.
    pub(crate) fn insert(&mut self, scanner: &Scanner<'_>, token: Token) {
        if let Some(lines) = &scanner.lines {
            self.pass(lines);
            self.liner(lines).insert(token);
        }
        self.move_to(self.span.end);
        if scanner.modes.len() > 1 {
            let own = scanner.modes[self.modes.current.index()].patterns;
            let mut patterns =
                (0..own.len()).map(|place| &scanner.patterns[own.at(place) as usize]);
            if let Some(pattern) = patterns.find(|pattern| pattern.token == token) {
                self.mimic(pattern);
            }
        }
    }

    /// Goes on from `offset`, as if a token had ended there.
    pub(crate) fn resume(&mut self, scanner: &Scanner<'_>, offset: usize) {
        if let Some(lines) = &scanner.lines {
            self.pass(lines);
            self.line.pass(lines, Token::END, offset);
        }
        self.move_to(offset);
    }

    /// The token that the text of `range` is an unfinished start of, in the current mode.
    pub(crate) fn unfinished(&self, scanner: &Scanner<'_>, range: Range<usize>) -> Option<Token> {
        let bytes = &self.source.as_ref()[..range.end];
        match longest(
            scanner,
            self.modes.current,
            bytes,
            range.start,
            &mut Memory::default(),
            &mut Lenient,
        ) {
            Outcome::Unfinished { goal } if goal != Token::NONE => Some(goal),
            _ => None,
        }
    }

    /// From now on it can [go back](Self::go_to) to here.
    pub(crate) fn position(&mut self, scanner: &Scanner<'_>) -> Position {
        if let Some(lines) = &scanner.lines {
            self.pass(lines);
        }
        let heap = self.heap.get_or_insert_default();
        heap.frames.chain.share();
        heap.levels.share();
        Position {
            offset: self.span.end,
            modes: self.modes,
            line: self.line,
        }
    }

    pub(crate) fn go_to(&mut self, position: Position) {
        self.move_to(position.offset);
        self.modes = position.modes;
        self.line = position.line;
        self.heap.get_or_insert_default().frames.undo = None;
    }

    /// Does again what an action did that ended at `after`.
    pub(crate) fn repeat(&mut self, after: Position) {
        self.span.end = after.offset;
        let before = replace(&mut self.modes, after.modes);
        self.heap.get_or_insert_default().frames.undo = Some((self.span.start, before));
    }

    /// As [`position`](Self::position), but just after an action, for [`repeat`](Self::repeat).
    pub(crate) fn after_action(&mut self) -> Position {
        self.heap.get_or_insert_default().frames.chain.share();
        Position {
            offset: self.span.end,
            modes: self.modes,
            line: self.line,
        }
    }
}
