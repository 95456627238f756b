//! A real stack that can be asked about.

use alloc::vec::Vec;

use super::memo::Memo;
use super::simulation::Simulation;
use crate::contract::{Stack, State, Tables, out_of_step};

#[derive(Clone)]
pub struct StateStack {
    top: State,
    below: Vec<State>,
    memo: Memo,
}

impl StateStack {
    #[inline]
    pub fn new(start: State) -> Self {
        Self {
            top: start,
            below: Vec::new(),
            memo: Memo::default(),
        }
    }

    /// The number of entries under the top.
    #[inline]
    pub fn depth(&self) -> usize {
        self.below.len()
    }

    #[inline]
    pub fn simulate<'a, T: Tables>(&'a mut self, tables: &'a T) -> Simulation<'a, T> {
        Simulation::new(tables, &self.below, self.top, &mut self.memo)
    }

    /// As [`simulate`](Self::simulate), but what it learns about long chains is not kept.
    pub fn simulate_shared<'a, T: Tables>(&'a self, tables: &'a T) -> Simulation<'a, T> {
        Simulation::read_only(tables, &self.below, self.top, &self.memo)
    }
}

impl Stack for StateStack {
    #[inline]
    fn top(&self) -> State {
        self.top
    }

    #[inline]
    fn replace(&mut self, state: State) {
        self.top = state;
    }

    #[inline]
    fn push(&mut self, state: State) {
        self.memo.changed(self.below.len());
        self.below.push(self.top);
        self.top = state;
    }

    #[inline]
    fn pop(&mut self) {
        self.top = self.below.pop().unwrap_or_else(|| out_of_step());
    }
}
