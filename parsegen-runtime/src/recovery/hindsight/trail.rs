//! The text before an error, parsed again.

use alloc::vec::Vec;

use super::outline::{Line, Outline, Outlines};
use crate::Span;
use crate::contract::{Stack, Tables, Token};
use crate::recovery::input::{Explorer, Glimpse, Lookahead, Place, Trial};
use crate::simulate::StateStack;

/// How far before an error a mistake is looked for, in bytes. A trail's memory follows it.
const WINDOW: usize = 1 << 19;
/// Measuring a line's nesting takes time in proportion to the stack.
const MOST_DEPTH: usize = 1_000;
/// Tokens that an anchor is moved by at a time.
const STRIDE: usize = 4_096;

/// The parse as it was at the start, or just after the last repair.
pub struct Anchor<Spot> {
    pub states: StateStack,
    pub spot: Spot,
    /// Of the token before it.
    pub end: usize,
}

impl<Spot: Place> Anchor<Spot> {
    pub fn new(states: &StateStack, spot: Spot, end: usize) -> Option<Self> {
        (states.depth() <= MOST_DEPTH).then(|| Self {
            states: states.clone(),
            spot,
            end,
        })
    }

    /// Moves it on until the offset `error` is within the window.
    pub(super) fn approach<T: Tables>(
        mut self,
        tables: &T,
        input: &mut dyn Lookahead<Spot>,
        error: usize,
    ) -> Option<Self> {
        while self.end + WINDOW < error {
            let mut explorer = Explorer::new(self.states.simulate(tables), input);
            let mut trial = explorer.start_at(self.spot);
            for _ in 0..STRIDE {
                let (next, after) = explorer.keep(&trial);
                trial = after.filter(|_| next.token != Token::END)?;
                self.end = self.end.max(next.span.end);
                if self.end + WINDOW >= error {
                    break;
                }
            }
            let states = explorer.simulation.stack(trial.fork);
            drop(explorer);
            self = Self::new(&states, trial.spot, self.end)?;
        }
        Some(self)
    }
}

/// One token, and how things stood before it.
pub struct Footprint<Spot> {
    pub token: Token,
    pub span: Span,
    pub trial: Trial<Spot>,
    pub outline: Outline,
    /// If it is the first of one.
    pub line: Option<Line>,
}

pub struct Trail<Spot> {
    /// The last is the wrong token's.
    pub footprints: Vec<Footprint<Spot>>,
    /// With the wrong token's line in it.
    pub outline: Outline,
}

impl<Spot: Place> Trail<Spot> {
    /// Reads from `trial` up to the first token that does not fit. `None` if that is past `wrong`.
    pub fn follow<T: Tables>(
        explorer: &mut Explorer<'_, T, Spot>,
        outlines: &mut Outlines<'_>,
        mut trial: Trial<Spot>,
        mut outline: Outline,
        wrong: Span,
    ) -> Option<Self> {
        let mut footprints = Vec::new();
        loop {
            let (next @ Glimpse { token, span }, after) = explorer.keep(&trial);
            if span.start > wrong.start || trial.fork.depth > MOST_DEPTH {
                return None;
            }
            let before = outline;
            let forks = [trial.fork, after.unwrap_or(trial).fork];
            let line = outlines.read(&mut explorer.simulation, &mut outline, next, forks);
            footprints.push(Footprint {
                token,
                span,
                trial,
                outline: before,
                line,
            });
            match after {
                Some(_) if token == Token::END => return None,
                Some(after) => trial = after,
                None => {
                    return (span.start == wrong.start).then_some(Self {
                        footprints,
                        outline,
                    });
                }
            }
        }
    }

    /// The index of the wrong token.
    pub fn last(&self) -> usize {
        self.footprints.len() - 1
    }

    pub fn wrong(&self) -> &Footprint<Spot> {
        &self.footprints[self.last()]
    }

    /// The last `count` tokens, the latest first.
    pub fn recent(&self, count: usize) -> impl Iterator<Item = (usize, &Footprint<Spot>)> {
        self.footprints.iter().enumerate().rev().take(count)
    }

    /// The lines that start before the token `end`, the latest first, each with its first token's index.
    pub fn lines_before(&self, end: usize) -> impl Iterator<Item = (usize, Line)> {
        let earlier = self.footprints[..end].iter().enumerate().rev();
        earlier.filter_map(|(index, footprint)| Some((index, footprint.line?)))
    }

    /// The first token of the line after the one that starts at `offset`.
    pub fn line_after(&self, offset: usize) -> Option<usize> {
        let next = self
            .footprints
            .partition_point(|footprint| footprint.outline.end <= offset);
        (next..self.footprints.len()).find(|&index| self.footprints[index].line.is_some())
    }
}
