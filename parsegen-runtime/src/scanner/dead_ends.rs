//! Keeps longest-match scanning linear, after Reps, "Maximal-munch tokenization in linear time" (1998).
//!
//! With `/` as a token beside `/* … */`, the input `/*a/*a/*a…` is read to its end from each `/`,
//! only to go back to that one character. But a scan that comes to a place in a state in which an
//! earlier scan was there, and found no match, will find none either. So it can stop.
//!
//! The paper notes every place. This notes one in each stretch of [`STRIDE`] bytes, which costs each
//! scan at most that many more steps.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

pub const STRIDE: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub offset: usize,
    /// A hash of the mode, and of what decides which of its patterns apply.
    pub context: u64,
    pub state: u32,
}

#[derive(Default)]
pub struct DeadEnds {
    places: BTreeSet<Place>,
}

impl DeadEnds {
    pub fn contains(&self, place: Place) -> bool {
        self.places.contains(&place)
    }

    /// Adds what one scan passed after its last match, and drops what is before `start` for good.
    pub fn add(&mut self, places: Vec<Place>, start: usize) {
        while self
            .places
            .first()
            .is_some_and(|first| first.offset <= start)
        {
            self.places.pop_first();
        }
        self.places.extend(places);
    }

    /// No place from here on is known.
    pub fn end(&self) -> usize {
        self.places.last().map_or(0, |last| last.offset)
    }
}
