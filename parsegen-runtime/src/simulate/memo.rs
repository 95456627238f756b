//! Remembers where long chains of reductions lead, so that asking about a token takes constant
//! time however deep the stack is.
//!
//! With `list : ID | ID list`, the stack holds every `ID` so far. Any other token first reduces
//! them all, and only then is found to be wrong. Asking that at each `ID` would take quadratic
//! time. But the chain from depth 1,001 runs into the chain from depth 1,000, whose end is known.
//!
//! The stack is cut into bands. A chain notes the first point that it reaches in each band, with
//! the last such point that it got to. A note holds for as long as the stack under its point is
//! unchanged, so writing to a band drops the notes of that band and of all above it.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use crate::contract::{State, Token};

/// Stack entries in a band.
pub(super) const BAND: usize = 32;

/// The lowest `depth` entries of the real stack, with `top` on them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Point {
    pub depth: usize,
    pub top: State,
}

#[derive(Clone, Default)]
pub struct Memo {
    bands: Vec<BTreeMap<(Point, Token), Point>>,
    /// No entry under this depth has been written since the notes were made. Keeping a minimum
    /// is all that a parser pays on each push.
    unchanged: usize,
}

impl Memo {
    /// Must be called whenever the real stack's entry at `index` is written.
    #[inline(always)]
    pub fn changed(&mut self, index: usize) {
        self.unchanged = self.unchanged.min(index);
    }

    pub(super) fn recall(&self, from: Point, token: Token) -> Option<Point> {
        let band = from.depth / BAND;
        if band >= self.unchanged / BAND {
            return None;
        }
        self.bands.get(band)?.get(&(from, token)).copied()
    }

    pub(super) fn remember(&mut self, from: Point, token: Token, to: Point) {
        self.bands.truncate(self.unchanged / BAND);
        self.unchanged = usize::MAX;
        let band = from.depth / BAND;
        if self.bands.len() <= band {
            self.bands.resize(band + 1, BTreeMap::new());
        }
        self.bands[band].insert((from, token), to);
    }
}
