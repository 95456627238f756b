//! Tries edits on the parser and the lexer together, and leaves both as they were.

use core::ops::Range;

use super::edit::Edit;
use super::lookahead::Lookahead;
use super::upcoming::{Glimpse, Place};
use crate::contract::{Tables, Token};
use crate::simulate::{Fork, Simulation, hash_of, mix};

/// Lexing this much counts as one step.
const BYTES_A_STEP: usize = 32;

/// An imagined stack, and the place in the input that it has got to.
#[derive(Clone, Copy)]
pub struct Trial<Spot> {
    pub fork: Fork,
    pub spot: Spot,
}

pub struct Explorer<'a, T, Spot: Place> {
    pub simulation: Simulation<'a, T>,
    pub input: &'a mut dyn Lookahead<Spot>,
    /// Where the real parse is.
    pub now: Trial<Spot>,
}

impl<T, Spot: Place> Drop for Explorer<'_, T, Spot> {
    fn drop(&mut self) {
        self.input.go_to(self.now.spot);
    }
}

impl<'a, T: Tables, Spot: Place> Explorer<'a, T, Spot> {
    pub fn new(simulation: Simulation<'a, T>, input: &'a mut dyn Lookahead<Spot>) -> Self {
        let now = Trial {
            fork: simulation.root,
            spot: input.spot(),
        };
        Self {
            simulation,
            input,
            now,
        }
    }

    /// Equal for trials that have the same future.
    pub fn hash(&self, trial: &Trial<Spot>) -> u64 {
        mix(self.simulation.hash(trial.fork), hash_of(trial.spot))
    }

    pub fn count_reading(&mut self, bytes: usize) {
        self.simulation.steps += bytes / BYTES_A_STEP;
    }

    /// The next token, as it is lexed.
    pub fn peek(&mut self, trial: &Trial<Spot>) -> Glimpse {
        self.input.go_to(trial.spot);
        let glimpse = self.input.glimpse(&mut self.simulation.at(trial.fork));
        if self.input.has_text() {
            let bytes = glimpse.span.end.saturating_sub(Spot::progress(&trial.spot));
            self.count_reading(bytes);
        }
        glimpse
    }

    /// The next token, as the parser sees it, and what follows if it fits. The end fits only if it
    /// is accepted, and leads nowhere.
    pub fn keep(&mut self, trial: &Trial<Spot>) -> (Glimpse, Option<Trial<Spot>>) {
        let mut next = self.peek(trial);
        if next.token == Token::END {
            return (next, self.simulation.can_end(trial.fork).then_some(*trial));
        }
        let language = self.simulation.language();
        if let Some(fallback) =
            language.fallback_for(next.token, &mut self.simulation.at(trial.fork))
        {
            next.token = fallback;
            self.input.rename(fallback);
        }
        let after = self
            .simulation
            .read_and_settle(trial.fork, next.token)
            .map(|fork| self.arrive(fork));
        (next, after)
    }

    /// Leaves out the next token, unless it is the end.
    pub fn delete(&mut self, trial: &Trial<Spot>) -> Option<(Glimpse, Trial<Spot>)> {
        let next = self.peek(trial);
        if next.token == Token::END {
            return None;
        }
        self.input.leave_out();
        let spot = self.input.spot();
        Some((
            next,
            Trial {
                fork: trial.fork,
                spot,
            },
        ))
    }

    pub fn insert(&mut self, trial: &Trial<Spot>, token: Token) -> Option<Trial<Spot>> {
        let fork = self.simulation.read_and_settle(trial.fork, token)?;
        self.input.go_to(trial.spot);
        self.input.insert(token);
        Some(self.arrive(fork))
    }

    pub fn apply(&mut self, trial: &Trial<Spot>, edit: Edit) -> Option<Trial<Spot>> {
        match edit {
            Edit::Insert(token) => self.insert(trial, token),
            Edit::Delete => self.delete(trial).map(|(_, after)| after),
            Edit::Keep => self.keep(trial).1,
            Edit::Resume(offset) => {
                self.input.go_to(trial.spot);
                self.input.resume(offset);
                let spot = self.input.spot();
                Some(Trial { spot, ..*trial })
            }
        }
    }

    /// The simulation's own stack, at another place than the real parse.
    pub fn start_at(&mut self, spot: Spot) -> Trial<Spot> {
        self.input.go_to(spot);
        self.simulation.mode_changes.clear();
        let fork = self.simulation.settle(self.simulation.root);
        self.arrive(fork)
    }

    /// The token that the text of `range`, which comes next, is an unfinished start of.
    pub fn unfinished(&mut self, trial: &Trial<Spot>, range: Range<usize>) -> Option<Token> {
        self.input.go_to(trial.spot);
        self.input.unfinished(range)
    }

    fn arrive(&mut self, fork: Fork) -> Trial<Spot> {
        for change in self.simulation.mode_changes.drain(..) {
            self.input.change_mode(change);
        }
        Trial {
            fork,
            spot: self.input.spot(),
        }
    }
}
