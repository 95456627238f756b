//! What an automaton moves.

use super::ids::State;

/// An automaton's stack, real or imagined. It always has a top.
pub trait Stack {
    fn top(&self) -> State;
    /// The number of entries under the top.
    fn depth(&self) -> usize;
    /// The one of those that has `depth` others under it.
    fn at(&self, depth: usize) -> State;
    fn replace(&mut self, state: State);
    fn push(&mut self, state: State);
    fn pop(&mut self);

    #[inline(always)]
    fn pop_many(&mut self, count: usize) {
        for _ in 0..count {
            self.pop();
        }
    }
}
