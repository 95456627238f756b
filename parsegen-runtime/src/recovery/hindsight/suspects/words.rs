//! Words that were meant as other tokens.

use alloc::vec;

use super::list::{RECENT_TOKENS, Suspects};
use crate::contract::{Spelling, Tables};
use crate::recovery::hindsight::hypothesis::{Cause, Cost};
use crate::recovery::hindsight::spelling::{is_word, resembles, words};
use crate::recovery::input::{Edit, Place};

/// A misspelt `while` shows only after its condition.
const RECENT_WORDS: usize = 128;

impl<T: Tables, Spot: Place> Suspects<'_, '_, T, Spot> {
    pub(super) fn misspellings(&mut self) {
        let language = self.explorer.simulation.language();
        for (at, footprint) in self.trail.recent(RECENT_WORDS) {
            let word = &self.outlines.text[footprint.span.range()];
            if !self.is_class(footprint.token) || word.len() < 2 || !is_word(word) {
                continue;
            }
            for keyword in language.ordinary_tokens() {
                let name = language.vocabulary.name(keyword);
                let spelt = name.text.as_bytes();
                if name.spelling == Spelling::Literal && resembles(word, spelt) && is_word(spelt) {
                    let edits = vec![Edit::Delete, Edit::Insert(keyword)];
                    let cost = self.misspelling_cost(at);
                    self.add(at, edits, Cause::Misspelt(keyword), cost);
                }
            }
        }
    }

    /// A word that stands elsewhere too is likely a name, and so is one of two letters.
    fn misspelling_cost(&mut self, at: usize) -> Cost {
        const REACH: usize = 1 << 15;
        let (text, span) = (self.outlines.text, self.trail.footprints[at].span);
        let nearby = &text[span.start.saturating_sub(REACH)..text.len().min(span.end + REACH)];
        self.explorer.count_reading(nearby.len());
        let mut copies = words(nearby).filter(|&other| other == &text[span.range()]);
        if span.len() < 3 || copies.nth(1).is_some() {
            Cost::MISSPELT_COMMON_WORD
        } else {
            Cost::MISSPELLING
        }
    }

    pub(super) fn undeclared_names(&mut self) {
        for (at, footprint) in self.trail.recent(RECENT_TOKENS) {
            for token in self
                .explorer
                .input
                .rivals(footprint.token, self.follows_error)
            {
                let edits = vec![Edit::Delete, Edit::Insert(token)];
                self.add(at, edits, Cause::Undeclared(token), Cost::UNDECLARED);
            }
        }
    }
}
