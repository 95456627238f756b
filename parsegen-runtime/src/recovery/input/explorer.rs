//! Tries edits on the parser and the lexer together, and leaves both as they were.

use super::upcoming::{Glimpse, Upcoming};
use crate::contract::{Source, Tables, Token};
use crate::simulate::{Fork, Simulation, hash_of, mix};

/// Lexing this much counts as one step.
const BYTES_A_STEP: usize = 32;

/// An imagined stack, and the place in the input that it has got to.
#[derive(Clone, Copy)]
pub struct Trial<Spot> {
    pub fork: Fork,
    pub spot: Spot,
}

pub struct Explorer<'a, T, S: Source, U: Upcoming<S>> {
    pub simulation: Simulation<'a, T>,
    pub source: &'a mut S,
    pub upcoming: &'a mut U,
    /// Where the real parse is.
    pub now: Trial<U::Spot>,
}

impl<T, S: Source, U: Upcoming<S>> Drop for Explorer<'_, T, S, U> {
    fn drop(&mut self) {
        self.upcoming.go_to(self.source, self.now.spot);
    }
}

impl<'a, T: Tables, S: Source, U: Upcoming<S>> Explorer<'a, T, S, U> {
    pub fn new(simulation: Simulation<'a, T>, source: &'a mut S, upcoming: &'a mut U) -> Self {
        let now = Trial {
            fork: simulation.root,
            spot: upcoming.spot(source),
        };
        Self {
            simulation,
            source,
            upcoming,
            now,
        }
    }

    /// Equal for trials that have the same future.
    pub fn hash(&self, trial: &Trial<U::Spot>) -> u64 {
        mix(self.simulation.hash(trial.fork), hash_of(trial.spot))
    }

    /// The next token, as it is lexed.
    pub fn peek(&mut self, trial: &Trial<U::Spot>) -> Glimpse {
        self.upcoming.go_to(self.source, trial.spot);
        let glimpse = self
            .upcoming
            .glimpse(self.source, &mut self.simulation.at(trial.fork));
        if self.source.text().is_some() {
            let bytes = glimpse.span.end.saturating_sub(U::progress(&trial.spot));
            self.simulation.steps += bytes / BYTES_A_STEP;
        }
        glimpse
    }

    /// The next token, as the parser sees it, and what follows if it fits. The end fits only if it
    /// is accepted, and leads nowhere.
    pub fn keep(&mut self, trial: &Trial<U::Spot>) -> (Glimpse, Option<Trial<U::Spot>>) {
        let mut next = self.peek(trial);
        if next.token == Token::END {
            return (next, self.simulation.can_end(trial.fork).then_some(*trial));
        }
        let language = self.simulation.language();
        if let Some(fallback) =
            language.fallback_for(next.token, &mut self.simulation.at(trial.fork))
        {
            next.token = fallback;
            self.source.rename(fallback);
        }
        let after = self
            .read(trial.fork, next.token)
            .map(|fork| self.arrive(fork));
        (next, after)
    }

    /// Leaves out the next token, unless it is the end.
    pub fn delete(&mut self, trial: &Trial<U::Spot>) -> Option<(Glimpse, Trial<U::Spot>)> {
        let next = self.peek(trial);
        if next.token == Token::END {
            return None;
        }
        self.upcoming.leave_out(self.source);
        let spot = self.upcoming.spot(self.source);
        Some((
            next,
            Trial {
                fork: trial.fork,
                spot,
            },
        ))
    }

    pub fn insert(&mut self, trial: &Trial<U::Spot>, token: Token) -> Option<Trial<U::Spot>> {
        let fork = self.read(trial.fork, token)?;
        self.upcoming.go_to(self.source, trial.spot);
        self.upcoming.insert(self.source, token);
        Some(self.arrive(fork))
    }

    /// Settled, the stacks after `NUM` and after `NAME` are one.
    fn read(&mut self, fork: Fork, token: Token) -> Option<Fork> {
        self.simulation.mode_changes.clear();
        let fork = self.simulation.read(fork, token)?;
        Some(self.simulation.settle(fork))
    }

    fn arrive(&mut self, fork: Fork) -> Trial<U::Spot> {
        for change in self.simulation.mode_changes.drain(..) {
            self.source.change_mode(change);
        }
        Trial {
            fork,
            spot: self.upcoming.spot(self.source),
        }
    }
}
