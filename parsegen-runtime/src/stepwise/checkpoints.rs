//! A stack that can go back to where `error` could be shifted.
//!
//! yacc pops states until one shifts `error`. A top-down stack holds what is still to come, not
//! what has been read, so popping it leads nowhere useful. Checkpoints serve both families: one is
//! made wherever `error` could be shifted, and is valid for as long as the symbols read before it
//! are not reduced, which is just as long as yacc would have that state on its stack.
//!
//! Copying the stack for each would take quadratic time. So a checkpoint saves an entry only when
//! it is popped. With the top on the right:
//!
//! ```text
//! stack        the checkpoint's top, floor and saved entries
//! a b c t      t  3  []       made here
//! a b c        t  2  [c]      a pop: `c` is the top now, and may be replaced
//! a b x y      t  2  [c]      what happens above the floor needs no saving
//! a b          t  1  [c b]
//! a b c t      t  3  []       after going back
//! ```
//!
//! Invariant: the stack's lowest `floor` entries, then `saved` reversed, then `top`, are the stack
//! as it was. Only the newest checkpoint keeps this up. For an older one it holds of the stack as
//! it was when the next was made, so when that next one is dropped, it inherits what it needs.

use alloc::vec::Vec;

use crate::contract::{Stack, State};
use crate::simulate::StateStack;

#[derive(Clone)]
struct Checkpoint {
    /// How many symbols were read and not yet reduced.
    symbols: usize,
    top: State,
    floor: usize,
    /// Highest first.
    saved: Vec<State>,
}

#[derive(Clone)]
pub struct CheckpointedStack {
    pub states: StateStack,
    checkpoints: Vec<Checkpoint>,
}

impl CheckpointedStack {
    pub fn new(states: StateStack) -> Self {
        Self {
            states,
            checkpoints: Vec::new(),
        }
    }

    /// Makes a checkpoint, with this many symbols read and not yet reduced.
    pub fn checkpoint(&mut self, symbols: usize) {
        self.forget_from(symbols);
        self.checkpoints.push(Checkpoint {
            symbols,
            top: self.states.top(),
            floor: self.states.depth(),
            saved: Vec::new(),
        });
    }

    /// Drops the checkpoints that were made with this many symbols, or more.
    pub fn forget_from(&mut self, symbols: usize) {
        while let Some(dropped) = self.checkpoints.pop_if(|last| last.symbols >= symbols) {
            if let Some(heir) = self.checkpoints.last_mut()
                && heir.floor > dropped.floor
            {
                let lowest = dropped.saved.len() - (heir.floor - dropped.floor);
                heir.saved.extend(&dropped.saved[lowest..]);
                heir.floor = dropped.floor;
            }
        }
    }

    pub fn has_checkpoint(&self) -> bool {
        !self.checkpoints.is_empty()
    }

    /// Goes back to the newest checkpoint, which stays, and tells how many symbols it had.
    pub fn go_back(&mut self) -> Option<usize> {
        let last = self.checkpoints.last_mut()?;
        while self.states.depth() > last.floor {
            self.states.pop();
        }
        for state in last.saved.drain(..).rev() {
            self.states.replace(state);
            self.states.push(state);
        }
        self.states.replace(last.top);
        last.floor = self.states.depth();
        Some(last.symbols)
    }
}

impl Stack for CheckpointedStack {
    #[inline]
    fn top(&self) -> State {
        self.states.top()
    }

    #[inline]
    fn depth(&self) -> usize {
        self.states.depth()
    }

    #[inline]
    fn at(&self, depth: usize) -> State {
        self.states.at(depth)
    }

    #[inline]
    fn replace(&mut self, state: State) {
        self.states.replace(state);
    }

    #[inline]
    fn push(&mut self, state: State) {
        self.states.push(state);
    }

    #[inline]
    fn pop(&mut self) {
        self.states.pop();
        if let Some(last) = self.checkpoints.last_mut()
            && last.floor > self.states.depth()
        {
            last.floor -= 1;
            last.saved.push(self.states.top());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn entries(mut stack: CheckpointedStack) -> Vec<u32> {
        let mut entries = alloc::vec![stack.top().0];
        while stack.states.depth() > 0 {
            stack.pop();
            entries.insert(0, stack.top().0);
        }
        entries
    }

    #[test]
    fn an_older_checkpoint_inherits_what_was_popped_under_a_newer_one() {
        let mut stack = CheckpointedStack::new(StateStack::new(State(1)));
        for state in [2, 3, 4] {
            stack.push(State(state));
        }
        stack.checkpoint(0);
        stack.pop();
        stack.replace(State(30));
        stack.checkpoint(1);
        stack.pop();
        stack.replace(State(20));
        stack.push(State(21));

        let mut newer = stack.clone();
        assert_eq!(newer.go_back(), Some(1));
        assert_eq!(entries(newer), [1, 2, 30]);

        stack.forget_from(1);
        assert_eq!(stack.go_back(), Some(0));
        assert_eq!(entries(stack), [1, 2, 3, 4]);
    }
}
