//! Lines that stop too soon.

use alloc::vec;

use super::list::{LONGEST_CUT, RECENT_LINES, Suspects, inserts};
use crate::contract::{Bracket, Tables, Token};
use crate::recovery::hindsight::hypothesis::{Cause, Cost};
use crate::recovery::hindsight::outline::is_line_break;
use crate::recovery::input::{Edit, Place};

impl<T: Tables, Spot: Place> Suspects<'_, '_, T, Spot> {
    pub(super) fn cut_lines(&mut self) {
        let openers = self.brackets(Bracket::Open);
        for (at, _) in self
            .trail
            .lines_before(self.trail.footprints.len())
            .take(RECENT_LINES)
        {
            let closers = self.closers(at, LONGEST_CUT);
            let forks = self
                .explorer
                .simulation
                .forks_along(self.trail.footprints[at].trial.fork, &closers);
            for (count, fork) in forks.into_iter().enumerate() {
                self.close(at, &closers[..count]);
                // What was cut may have ended in a separator or an opener, or in a name and a `(`.
                let mut lasts = self.explorer.simulation.expected_at(fork);
                lasts.retain(|&last| last != Token::END);
                for last in lasts {
                    let tokens = [&closers[..count], &[last]].concat();
                    self.guess(at, &tokens);
                    for &opener in openers.iter().filter(|_| count == 0) {
                        self.guess(at, &[last, opener]);
                    }
                }
            }
            let has_text = |&previous: &usize| !self.trail.footprints[previous].span.is_empty();
            if let Some(previous) = at.checked_sub(1).filter(has_text) {
                self.add(
                    previous,
                    vec![Edit::Delete],
                    Cause::Unbalanced,
                    Cost::EARLIER_EDIT,
                );
                // The last token may be half of another, as `=` is of `==`.
                self.complete_after(previous, &[Edit::Delete], Cause::CutLine);
            }
        }
    }

    /// The wrong token may be half of another, if it ends its line.
    pub(super) fn cut_word(&mut self) {
        let rest = &self.outlines.text[self.trail.wrong().span.end..];
        if rest
            .iter()
            .find(|byte| !matches!(byte, b' ' | b'\t'))
            .is_some_and(is_line_break)
        {
            self.complete_after(self.trail.last(), &[Edit::Delete], Cause::CutLine);
        }
    }

    fn guess(&mut self, at: usize, tokens: &[Token]) {
        let cause = if tokens.len() == 1 {
            Cause::Searched
        } else {
            Cause::CutLine
        };
        self.add(
            at,
            inserts(tokens),
            cause,
            Cost::EDIT * tokens.len() + Cost::SLIGHT,
        );
    }
}
