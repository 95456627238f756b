//! The list of suspects, and what all ways of adding to it share.

use alloc::vec::Vec;

use crate::contract::{Bracket, Spelling, Tables, Token};
use crate::recovery::hindsight::hypothesis::{Cause, Cost, Hypothesis};
use crate::recovery::hindsight::outline::{Outlines, is_line_break};
use crate::recovery::hindsight::trail::Trail;
use crate::recovery::input::{Edit, Explorer, Place};
use crate::simulate::completion;

/// How many tokens before the error are suspected with no other clue, and how many lines.
pub(super) const RECENT_TOKENS: usize = 32;
pub(super) const RECENT_LINES: usize = 3;
/// The tokens that can be missing from a line that was cut short.
pub(super) const LONGEST_CUT: usize = 12;

pub struct Suspects<'s, 'a, T, Spot: Place> {
    pub explorer: &'s mut Explorer<'a, T, Spot>,
    pub outlines: &'s Outlines<'s>,
    pub trail: &'s Trail<Spot>,
    pub follows_error: bool,
    pub found: Vec<Hypothesis>,
}

pub(super) fn inserts(tokens: &[Token]) -> Vec<Edit> {
    tokens.iter().copied().map(Edit::Insert).collect()
}

pub(super) fn line_end(text: &[u8], from: usize) -> usize {
    from + text[from..]
        .iter()
        .take_while(|byte| !is_line_break(byte))
        .count()
}

impl<T: Tables, Spot: Place> Suspects<'_, '_, T, Spot> {
    pub(super) fn add(&mut self, at: usize, edits: Vec<Edit>, cause: Cause, cost: Cost) {
        self.found.push(Hypothesis::new(at, edits, cause, cost));
    }

    pub(super) fn is_class(&self, token: Token) -> bool {
        self.explorer
            .simulation
            .language()
            .vocabulary
            .name(token)
            .spelling
            == Spelling::Class
    }

    pub(super) fn brackets(&self, kind: Bracket) -> Vec<Token> {
        let language = self.explorer.simulation.language();
        language
            .ordinary_tokens()
            .filter(|&token| language.traits(token).bracket == kind)
            .collect()
    }

    /// The start of the shortest completion before the token `at`.
    pub(super) fn closers(&mut self, at: usize, most: usize) -> Vec<Token> {
        let fork = self.trail.footprints[at].trial.fork;
        let mut tokens = completion(&mut self.explorer.simulation, fork, usize::MAX);
        tokens.truncate(most);
        tokens
    }

    /// Makes `edits`, and then finishes the line, or opens a block there.
    pub(super) fn complete_after(&mut self, at: usize, edits: &[Edit], cause: Cause) {
        let start = self.trail.footprints[at].trial;
        let Some(trial) = edits
            .iter()
            .try_fold(start, |trial, &edit| self.explorer.apply(&trial, edit))
        else {
            return;
        };
        let closers = completion(&mut self.explorer.simulation, trial.fork, usize::MAX);
        let openers = self.brackets(Bracket::Open);
        for count in 1..=closers.len().min(LONGEST_CUT) {
            let edits = [edits, &inserts(&closers[..count])].concat();
            let cost = Cost::EDIT * (count + 1) + Cost::SLIGHT;
            for &opener in &openers {
                self.add(
                    at,
                    [&edits[..], &[Edit::Insert(opener)]].concat(),
                    cause,
                    cost + Cost::EDIT,
                );
            }
            self.add(at, edits, cause, cost);
        }
    }

    pub(super) fn close(&mut self, at: usize, tokens: &[Token]) {
        if tokens.is_empty() {
            return;
        }
        let is_cut = tokens.iter().any(|&token| self.is_class(token));
        let cost = if self.trail.footprints[at].token == Token::END {
            // That the input ends here is no clue, so the search's own choice wins a tie.
            Cost::EDIT * tokens.len() + Cost::SLIGHT
        } else {
            Cost::AT_LINE_END
                + Cost::FURTHER_CLOSER * (tokens.len() - 1)
                + Cost::SLIGHT * usize::from(is_cut)
        };
        self.add(
            at,
            inserts(tokens),
            if is_cut {
                Cause::CutLine
            } else {
                Cause::Unclosed
            },
            cost,
        );
    }
}
