//! What actions have done to the tokens so far, so that the text can be read again without them.

use alloc::vec::Vec;

use crate::contract::{Skipped, Token};
use crate::scanner::{Finish, PatternTraits, Position, Scans, Steering};

/// Each list is in the order of the offsets where the matches start.
#[derive(Default)]
pub struct Journal {
    /// Those that became another token.
    chosen: Vec<(usize, Token)>,
    /// Those that may have taken text or changed modes, and where that left the lexer.
    steered: Vec<(usize, (Token, Position))>,
    /// The end of the last match that ran code in its turn.
    pub frontier: usize,
}

/// An entry at or after `start` is of text that a repair has cut anew.
fn append<T>(list: &mut Vec<(usize, T)>, start: usize, entry: T) {
    while list.pop_if(|(later, _)| *later >= start).is_some() {}
    list.push((start, entry));
}

fn find<T: Copy>(list: &[(usize, T)], start: usize) -> Option<T> {
    let index = list.binary_search_by_key(&start, |&(own, _)| own).ok()?;
    Some(list[index].1)
}

impl Journal {
    /// The match that was just finished gave `token`.
    #[inline(always)]
    pub fn note<'input>(
        &mut self,
        source: &mut impl Scans<'input>,
        pattern: &PatternTraits<'_>,
        token: Token,
    ) {
        let span = source.span();
        self.frontier = span.end;
        match pattern.steering {
            Steering::Chooses if token != pattern.token => {
                append(&mut self.chosen, span.start, token)
            }
            Steering::Once => append(
                &mut self.steered,
                span.start,
                (token, source.lexer().after_action()),
            ),
            Steering::Chooses | Steering::No => {}
        }
    }

    /// Finishes a match before the frontier as it was finished then.
    pub fn recall<'input>(
        &self,
        source: &mut impl Scans<'input>,
        pattern: &PatternTraits<'_>,
    ) -> Token {
        let start = source.span().start;
        if let Some((token, after)) =
            find(&self.steered, start).filter(|_| pattern.steering == Steering::Once)
        {
            source.lexer().repeat(after);
            return token;
        }
        let own = source.lexer().mimic(pattern);
        find(&self.chosen, start)
            .filter(|_| pattern.steering == Steering::Chooses)
            .unwrap_or(own)
    }
}

/// Finishes matches in their turn, and tells these two.
impl<'input, S: Scans<'input>, N: Skipped> Finish<S> for (&mut Journal, &N) {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish(&mut self, source: &mut S, found: Token) -> Token {
        let (journal, skipped) = self;
        let token = source.finish(found);
        if let Some(pattern) = source.scanner().pattern(found) {
            journal.note(source, pattern, token);
            if token == Token::NONE {
                skipped.note(found, source.span());
            }
        }
        token
    }
}
