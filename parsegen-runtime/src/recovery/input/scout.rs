//! The coming tokens of the built-in lexer.
//!
//! What a text is can depend on the parser's stack, on the modes and on the open brackets, all of
//! which a repair can change. So no token is kept: the lexer goes back, and reads the text again.
//! Actions are what cannot be repeated. Ahead of their turn only those run that steer the lexer,
//! and what they made is kept.

use alloc::collections::BTreeMap;
use core::mem::take;

use super::upcoming::{Glimpse, Upcoming};
use crate::contract::{Oracle, Source, Token};
use crate::scanner::{Finish, PatternTraits, Position, Scans, Steering, lex_with};
use crate::stepwise::Lexeme;

pub struct Scout<S: Source> {
    /// By where their matches start.
    early: BTreeMap<usize, Early<S>>,
    is_ahead: bool,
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
        Self {
            early: BTreeMap::new(),
            is_ahead: false,
        }
    }
}

impl<'input, S: Scans<'input>> Scout<S> {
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

impl<'input, S: Scans<'input>> Finish<S> for Scout<S> {
    fn finish(&mut self, source: &mut S, found: Token) -> Token {
        let Some(pattern) = source.scanner().pattern(found) else {
            return found;
        };
        if let Some(token) = self.repeat(source, pattern) {
            return token;
        }
        if self.is_ahead && pattern.steering == Steering::No {
            return source.lexer().mimic(pattern);
        }
        let token = source.finish(found);
        if !self.is_ahead {
            return token;
        }
        let lexeme = Lexeme::detach(source, token, source.span());
        let intended = lexeme.intended();
        self.keep(source, lexeme, pattern.steering == Steering::Chooses);
        intended
    }
}

impl<'input, S: Scans<'input>> Upcoming<S> for Scout<S> {
    type Spot = Position;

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

    fn spot(&mut self, source: &mut S) -> Position {
        let scanner = source.scanner();
        source.lexer().position(scanner)
    }

    fn go_to(&mut self, source: &mut S, spot: Position) {
        source.lexer().go_to(spot);
    }

    fn progress(spot: &Position) -> usize {
        spot.offset
    }
}
