//! The coming tokens of the built-in lexer.
//!
//! What a text is can depend on the parser's stack, on the modes and on the open brackets, all of
//! which a repair can change. So no token is kept: the lexer goes back, and reads the text again.
//! Actions are what cannot be repeated. Ahead of their turn only those run that steer the lexer,
//! and what they made is kept. After their turn, the journal stands in for them.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::mem::take;
use core::ops::Range;

use super::journal::Journal;
use super::upcoming::{Glimpse, Place, Upcoming};
use crate::Span;
use crate::contract::{Oracle, Skipped, Source, Token};
use crate::scanner::{Finish, PatternTraits, Position, Scanner, Scans, Steering, lex_with};
use crate::stepwise::Lexeme;

pub struct Scout<S: Source, N = ()> {
    /// By where their matches start.
    early: BTreeMap<usize, Early<S>>,
    is_ahead: bool,
    journal: Journal,
    /// Words whose declarations an error may have cost.
    learned: BTreeMap<Vec<u8>, Token>,
    skipped: N,
}

/// What an action made before its turn.
struct Early<S: Source> {
    lexeme: Lexeme<S>,
    after: Position,
    /// It may choose otherwise in its turn.
    is_a_guess: bool,
}

impl<S: Source> Scout<S> {
    #[allow(clippy::new_without_default)]
    pub fn new() -> Self {
        Self::telling(())
    }
}

impl<S: Source, N> Scout<S, N> {
    pub fn telling(skipped: N) -> Self {
        Self {
            skipped,
            early: BTreeMap::new(),
            is_ahead: false,
            journal: Journal::default(),
            learned: BTreeMap::new(),
        }
    }
}

impl<'input, S: Scans<'input>, N: Skipped> Scout<S, N> {
    #[inline(never)]
    fn lex(&mut self, source: &mut S, mut parser: &mut dyn Oracle) -> Lexeme<S> {
        let token = lex_with(source, &mut parser, self);
        Lexeme::detach(source, token, source.span())
    }

    fn keep(&mut self, source: &mut S, lexeme: Lexeme<S>, is_a_guess: bool) {
        let after = source.lexer().after_action();
        self.early.insert(
            lexeme.span.start,
            Early {
                lexeme,
                after,
                is_a_guess,
            },
        );
    }

    /// Does again what the action of the match that was just made did early, if it has run.
    fn repeat(&mut self, source: &mut S, pattern: &PatternTraits<'_>) -> Option<Token> {
        let span = source.span();
        let early = self.early.get_mut(&span.start)?;
        let is_same_match = match pattern.steering {
            Steering::No => early.lexeme.span == span && early.lexeme.intended() == pattern.token,
            Steering::Chooses => early.lexeme.span == span,
            Steering::Once => early.lexeme.span.end >= span.end,
        };
        if !is_same_match || early.is_a_guess && !self.is_ahead {
            return None;
        }
        if pattern.steering == Steering::Once {
            source.lexer().repeat(early.after);
        } else {
            source.lexer().mimic(pattern);
        }
        if self.is_ahead {
            return Some(early.lexeme.intended());
        }
        *source.payload() = take(&mut early.lexeme.payload);
        Some(early.lexeme.token)
    }
}

impl<'input, S: Scans<'input>, N: Skipped> Scout<S, N> {
    fn finish_pattern(&mut self, source: &mut S, pattern: &PatternTraits<'_>) -> Token {
        // A repair can make the parser pass the same skips twice, but never the same token.
        let has_run = source.span().start < self.journal.frontier
            && (self.is_ahead || pattern.token == Token::NONE);
        let token = match self.repeat(source, pattern) {
            Some(token) => token,
            None if has_run => return self.journal.recall(source, pattern),
            None => self.run_action(source, pattern),
        };
        let token = self.as_learned(source, pattern, token);
        if !self.is_ahead {
            self.journal.note(source, pattern, token);
        }
        token
    }

    fn run_action(&mut self, source: &mut S, pattern: &PatternTraits<'_>) -> Token {
        if self.is_ahead && pattern.steering == Steering::No {
            return source.lexer().mimic(pattern);
        }
        let token = source.finish(pattern.found);
        if !self.is_ahead {
            return token;
        }
        let lexeme = Lexeme::detach(source, token, source.span());
        let intended = lexeme.intended();
        self.keep(source, lexeme, pattern.steering == Steering::Chooses);
        intended
    }

    fn as_learned(&self, source: &mut S, pattern: &PatternTraits<'_>, token: Token) -> Token {
        let span = source.span();
        let learned = self
            .learned
            .get(&source.lexer().bytes()[span.range()])
            .copied();
        let can_give = |token: &Token| *token == pattern.token || pattern.becomes.contains(token);
        learned
            .filter(|rival| {
                pattern.steering == Steering::Chooses && can_give(&token) && can_give(rival)
            })
            .unwrap_or(token)
    }
}

/// Each token of a pattern, with each that its action can make it.
fn choices(scanner: &Scanner<'_>) -> impl Iterator<Item = (Token, Token)> {
    let choosers = scanner
        .patterns
        .iter()
        .filter(|pattern| pattern.steering == Steering::Chooses);
    choosers.flat_map(|pattern| pattern.becomes.iter().map(|&other| (pattern.token, other)))
}

impl<'input, S: Scans<'input>, N: Skipped> Finish<S> for Scout<S, N> {
    fn finish(&mut self, source: &mut S, found: Token) -> Token {
        let Some(pattern) = source.scanner().pattern(found) else {
            return found;
        };
        let token = self.finish_pattern(source, pattern);
        if token == Token::NONE && !self.is_ahead {
            self.skipped.note(found, source.span());
        }
        token
    }
}

impl<'input, S: Scans<'input>, N: Skipped> Upcoming<S> for Scout<S, N> {
    type Spot = Position;

    const START: Option<Position> = Some(Position::START);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lex_quickly(&mut self, source: &mut S, parser: &mut impl Oracle) -> Token {
        lex_with(source, parser, &mut (&mut self.journal, &self.skipped))
    }

    fn next(&mut self, source: &mut S, parser: &mut dyn Oracle) -> Lexeme<S> {
        self.is_ahead = false;
        let lexeme = self.lex(source, parser);
        while let Some(first) = self.early.first_entry()
            && *first.key() < lexeme.span.end
        {
            first.remove();
        }
        lexeme
    }

    fn put_back(&mut self, source: &mut S, lexeme: Lexeme<S>) {
        if !lexeme.span.is_empty() {
            self.keep(source, lexeme, false);
        }
        source.lexer().put_back();
    }

    fn glimpse(&mut self, source: &mut S, parser: &mut dyn Oracle) -> Glimpse {
        self.is_ahead = true;
        let Lexeme { token, span, .. } = self.lex(source, parser);
        Glimpse { token, span }
    }

    fn leave_out(&mut self, source: &mut S) {
        let scanner = source.scanner();
        source.lexer().leave_out(scanner);
    }

    fn insert(&mut self, source: &mut S, token: Token) {
        let scanner = source.scanner();
        source.lexer().insert(scanner, token);
    }

    fn resume(&mut self, source: &mut S, offset: usize) {
        let scanner = source.scanner();
        source.lexer().resume(scanner, offset);
    }

    fn unfinished(&self, source: &mut S, range: Range<usize>) -> Option<Token> {
        let scanner = source.scanner();
        source.lexer().unfinished(scanner, range)
    }

    fn rivals(&self, source: &mut S, token: Token, both_ways: bool) -> Vec<Token> {
        let rival = |(own, other)| match token {
            _ if token == own => Some(other),
            _ => Some(own).filter(|_| both_ways && token == other),
        };
        choices(source.scanner()).filter_map(rival).collect()
    }

    fn learn(&mut self, source: &mut S, span: Span, rival: Token) {
        self.learned
            .insert(source.lexer().bytes()[span.range()].into(), rival);
    }

    fn spot(&mut self, source: &mut S) -> Position {
        let scanner = source.scanner();
        source.lexer().position(scanner)
    }

    fn go_to(&mut self, source: &mut S, spot: Position) {
        source.lexer().go_to(spot);
    }
}

impl Place for Position {
    fn progress(&self) -> usize {
        self.offset
    }
}
