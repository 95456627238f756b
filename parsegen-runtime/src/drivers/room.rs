//! The memory of a stack of states.

use alloc::vec::Vec;

use crate::contract::State;

/// Stack entries that need no allocation.
const INLINE_SLOTS: usize = 32;

pub struct Room {
    inline: [State; INLINE_SLOTS],
    /// Once it is not empty, it has taken the place of `inline`.
    heap: Vec<State>,
    most_slots: usize,
}

/// The stack may grow no more.
pub struct TooDeep;

impl Room {
    #[inline]
    pub fn new(most_slots: usize) -> Self {
        Self {
            inline: [State(0); INLINE_SLOTS],
            heap: Vec::new(),
            most_slots,
        }
    }

    #[inline]
    pub fn slots(&mut self) -> &mut [State] {
        if self.heap.is_empty() {
            &mut self.inline[..self.most_slots.min(INLINE_SLOTS)]
        } else {
            &mut self.heap
        }
    }

    /// More slots, which start with the old ones.
    #[cold]
    pub fn grow(&mut self) -> Result<&mut [State], TooDeep> {
        let old_len = self.slots().len();
        if old_len == self.most_slots {
            return Err(TooDeep);
        }
        let len = self.most_slots.min(old_len * 4);
        if self.heap.is_empty() {
            self.heap.reserve_exact(len);
            self.heap.extend(self.inline);
        }
        self.heap.resize(len, State(0));
        Ok(&mut self.heap)
    }
}
