//! A real stack that can be asked about.

use alloc::vec::Vec;

use super::fork::Fork;
use super::memo::Memo;
use super::simulation::Simulation;
use crate::contract::{Stack, State, Tables, out_of_step};

#[derive(Clone)]
pub struct StateStack {
    top: State,
    below: Vec<State>,
    memo: Memo,
}

impl PartialEq for StateStack {
    fn eq(&self, other: &Self) -> bool {
        // Two splits at one place are numbered apart, however alike they are.
        (self.top == other.top || self.top.is_split() && other.top.is_split())
            && self.below == other.below
    }
}

impl<T: Tables> Simulation<'_, T> {
    /// A real stack that is as `fork` is.
    pub fn stack(&mut self, fork: Fork) -> StateStack {
        let under = core::iter::successors(self.popped(fork), |&fork| self.popped(fork));
        let mut below: Vec<_> = under.map(Fork::top).collect();
        below.reverse();
        StateStack::of(below, fork.top())
    }
}

impl StateStack {
    pub fn of(below: Vec<State>, top: State) -> Self {
        let memo = Memo::default();
        Self { top, below, memo }
    }

    #[inline]
    pub fn new(start: State) -> Self {
        Self {
            top: start,
            below: Vec::new(),
            memo: Memo::default(),
        }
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
    fn depth(&self) -> usize {
        self.below.len()
    }

    #[inline]
    fn at(&self, depth: usize) -> State {
        self.below[depth]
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
