//! An automaton's stack that can go back to where `error` could be shifted.
//!
//! yacc pops until a state shifts `error`. A top-down stack holds what is still to come and not
//! what has been read, so there is nothing to pop back to. Checkpoints give both families yacc's
//! behaviour: each is valid for as long as the symbols read before it are unreduced.

use alloc::vec::Vec;

use crate::engine::simulate::Stack;

struct Checkpoint {
    /// The number of unreduced symbols.
    height: usize,
    top: usize,
    /// The entries under this are untouched; those that stood above it are in `popped`, highest first.
    floor: usize,
    popped: Vec<u32>,
}

pub struct Trail {
    pub top: usize,
    pub below: Vec<u32>,
    /// The entries under this have not changed since its owner last reset it.
    pub untouched: usize,
    checkpoints: Vec<Checkpoint>,
}

impl Stack for Trail {
    #[inline]
    fn top(&self) -> usize {
        self.top
    }

    #[inline]
    fn replace(&mut self, state: usize) {
        self.top = state;
    }

    #[inline]
    fn push(&mut self, state: usize) {
        self.below
            .push(core::mem::replace(&mut self.top, state) as u32);
    }

    #[inline]
    fn pop(&mut self) {
        let state = self
            .below
            .pop()
            .unwrap_or_else(|| crate::engine::values::out_of_step());
        self.top = state as usize;
        self.untouched = self.untouched.min(self.below.len());
        if let Some(last) = self
            .checkpoints
            .last_mut()
            .filter(|it| it.floor > self.below.len())
        {
            last.floor -= 1;
            last.popped.push(state);
        }
    }
}

impl Trail {
    pub const fn new(start: usize) -> Self {
        Self {
            top: start,
            below: Vec::new(),
            untouched: 0,
            checkpoints: Vec::new(),
        }
    }

    /// Drops the checkpoints made with `height` symbols or more.
    pub fn forget_from(&mut self, height: usize) {
        while let Some(dropped) = self.checkpoints.pop_if(|it| it.height >= height) {
            if let Some(last) = self
                .checkpoints
                .last_mut()
                .filter(|it| it.floor > dropped.floor)
            {
                last.popped
                    .extend(&dropped.popped[dropped.popped.len() - (last.floor - dropped.floor)..]);
                last.floor = dropped.floor;
            }
        }
    }

    pub fn checkpoint(&mut self, height: usize) {
        self.forget_from(height);
        self.checkpoints.push(Checkpoint {
            height,
            top: self.top,
            floor: self.below.len(),
            popped: Vec::new(),
        });
    }

    /// The height of the last checkpoint.
    pub fn last_checkpoint(&self) -> Option<usize> {
        self.checkpoints.last().map(|it| it.height)
    }

    pub fn go_back(&mut self) {
        if let Some(last) = self.checkpoints.last_mut() {
            self.below.truncate(last.floor);
            self.untouched = self.untouched.min(last.floor);
            self.below.extend(last.popped.drain(..).rev());
            (self.top, last.floor) = (last.top, self.below.len());
        }
    }
}
