//! Strings that are not closed.

use alloc::vec;

use super::list::{RECENT_TOKENS, Suspects, line_end};
use crate::contract::{Tables, Token};
use crate::recovery::hindsight::hypothesis::{Cause, Cost};
use crate::recovery::input::{Edit, Place};

/// The places at which one string is tried to end.
const MOST_QUOTES: usize = 40;

pub fn is_quote(byte: &u8) -> bool {
    matches!(byte, b'"' | b'\'' | b'`')
}

impl<T: Tables, Spot: Place> Suspects<'_, '_, T, Spot> {
    /// A string that lost its closing quote runs on to the next quote, or is no token at all.
    pub(super) fn quotes(&mut self) {
        const LONGEST_LINE: usize = 1_000;
        for (at, footprint) in self.trail.recent(RECENT_TOKENS) {
            let start = footprint.span.start;
            let text = &self.outlines.text[..self.outlines.text.len().min(start + LONGEST_LINE)];
            let end = match footprint.token {
                Token::INVALID => line_end(text, start),
                _ if footprint.span.len() > 1 => line_end(text, start).min(footprint.span.end - 1),
                _ => continue,
            };
            // Where the pattern lets the closing quote be missing, an odd count is the only sign.
            let line = &text[start..line_end(text, start)];
            let is_odd = line.first().is_some_and(|quote| {
                is_quote(quote) && line.iter().filter(|&byte| byte == quote).count() % 2 == 1
            });
            let own = (is_odd && footprint.token != Token::INVALID).then_some(footprint.token);
            let token = self
                .explorer
                .unfinished(&footprint.trial, start..end)
                .or(own);
            let Some(token) = token.filter(|&token| self.is_class(token)) else {
                continue;
            };
            let may_end = |&cut: &usize| {
                text.get(cut)
                    .is_none_or(|byte| byte.is_ascii_punctuation() || byte.is_ascii_whitespace())
            };
            for cut in (start + 1..=end).rev().filter(may_end).take(MOST_QUOTES) {
                let edits = vec![Edit::Resume(cut), Edit::Insert(token)];
                self.add(at, edits, Cause::Unterminated(token), Cost::QUOTE);
            }
            // The line may have been cut in the middle of it.
            let edits = [Edit::Resume(start + line.len()), Edit::Insert(token)];
            if footprint.token == Token::INVALID || is_odd {
                self.complete_after(at, &edits, Cause::Unterminated(token));
            }
        }
    }
}
