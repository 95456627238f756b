//! Remembers long chains of reductions. Each error tries every token, and a token that closes a
//! phrase can unwind the whole stack, so many errors on a deep stack would take quadratic time.

use alloc::collections::BTreeMap;

use crate::engine::contract::Token;
use crate::engine::simulate::{Memory, Point};

#[derive(Default)]
pub struct Leaps(BTreeMap<(Point, usize), Point>);

impl Leaps {
    /// Forgets those that read the stack above `depth`.
    pub fn keep_to(&mut self, depth: usize) {
        while self
            .0
            .last_key_value()
            .is_some_and(|(from, _)| from.0.0 > depth)
        {
            self.0.pop_last();
        }
    }
}

impl Memory for Leaps {
    fn recall(&self, from: Point, token: Token) -> Option<Point> {
        self.0.get(&(from, token.0)).copied()
    }

    fn remember(&mut self, from: Point, token: Token, to: Point) {
        self.0.insert((from, token.0), to);
    }
}
