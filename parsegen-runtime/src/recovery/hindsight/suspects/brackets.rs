//! Openers and closers that are missing, or too many.

use alloc::vec;

use super::list::{RECENT_TOKENS, Suspects, inserts};
use crate::contract::{Bracket, Tables};
use crate::recovery::hindsight::hypothesis::{Cause, Cost};
use crate::recovery::input::{Edit, Place};

/// The tokens that can be missing before a line that is nested too deeply.
const MOST_CLOSERS: usize = 3;

impl<T: Tables, Spot: Place> Suspects<'_, '_, T, Spot> {
    pub(super) fn misaligned_lines(&mut self) {
        let openers = self.brackets(Bracket::Open);
        for (at, line) in self.trail.lines_before(self.trail.footprints.len()) {
            if line.is_too_deep {
                // The closers may belong before a `,` that ends the line before.
                for before in at.saturating_sub(1)..=at {
                    let closers = self.closers(before, MOST_CLOSERS);
                    for count in 1..=closers.len() {
                        self.close(before, &closers[..count]);
                    }
                }
            }
            let Some(other) = line.too_shallow_for else {
                continue;
            };
            // An extra closer starts this line, or starts or ends the one before.
            let previous = self.trail.lines_before(at).next().map(|(start, _)| start);
            for extra in [Some(at), at.checked_sub(1), previous]
                .into_iter()
                .flatten()
            {
                self.add(extra, vec![Edit::Delete], Cause::Unbalanced, Cost::EDIT);
            }
            if let Some(inside) = self.trail.line_after(other) {
                for &opener in &openers {
                    self.add(inside, inserts(&[opener]), Cause::Unbalanced, Cost::OPENER);
                }
            }
        }
    }

    pub(super) fn recent_brackets(&mut self) {
        let language = self.explorer.simulation.language();
        let brackets = [self.brackets(Bracket::Close), self.brackets(Bracket::Open)].concat();
        for (at, footprint) in self.trail.recent(RECENT_TOKENS).skip(1) {
            if language.traits(footprint.token).bracket != Bracket::No {
                self.add(
                    at,
                    vec![Edit::Delete],
                    Cause::Unbalanced,
                    Cost::EARLIER_EDIT,
                );
            }
            for &bracket in &brackets {
                self.add(
                    at,
                    inserts(&[bracket]),
                    Cause::Unbalanced,
                    Cost::EARLIER_EDIT,
                );
            }
        }
    }
}
