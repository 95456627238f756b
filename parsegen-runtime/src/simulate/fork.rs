//! Imagined stacks, which share the real one and each other.

use alloc::vec::Vec;

use super::hash::mix;
use crate::contract::{Stack, State, out_of_step};

/// One imagined stack: the lowest `real` entries of the real one, a chain of imagined entries,
/// and a top. Copying it is free, which is what lets a search keep thousands.
#[derive(Clone, Copy)]
pub struct Fork {
    pub(super) top: State,
    pub(super) real: usize,
    /// The highest imagined entry.
    pub(super) imagined: Option<EntryId>,
    /// The number of entries under the top.
    pub depth: usize,
}

impl Fork {
    #[inline]
    pub fn top(self) -> State {
        self.top
    }

    #[inline]
    pub fn on_real(depth: usize, top: State) -> Self {
        Self {
            top,
            real: depth,
            imagined: None,
            depth,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct EntryId(u32);

struct Entry {
    state: State,
    under: Option<EntryId>,
    /// Of the stack up to here.
    hash: u64,
}

/// Where the entries of any number of forks are.
pub(super) struct Forks<'a> {
    real: &'a [State],
    imagined: Vec<Entry>,
}

impl<'a> Forks<'a> {
    #[inline]
    pub fn new(real: &'a [State]) -> Self {
        let imagined = Vec::new();
        Self { real, imagined }
    }

    #[inline]
    pub fn hash(&self, fork: Fork) -> u64 {
        let under = match fork.imagined {
            Some(EntryId(index)) => self.imagined[index as usize].hash,
            None => mix(0, fork.real as u64),
        };
        mix(under, fork.top.0.into())
    }

    #[inline]
    pub fn imagined_entries(&self) -> usize {
        self.imagined.len()
    }

    /// Frees the entries made since there were `count`. No fork may still use them.
    #[inline]
    pub fn truncate(&mut self, count: usize) {
        self.imagined.truncate(count);
    }
}

/// A fork, while an automaton moves it.
pub(super) struct Moving<'f, 'a> {
    pub forks: &'f mut Forks<'a>,
    pub fork: &'f mut Fork,
}

impl Stack for Moving<'_, '_> {
    #[inline]
    fn top(&self) -> State {
        self.fork.top
    }

    #[inline]
    fn depth(&self) -> usize {
        self.fork.depth
    }

    #[inline]
    fn at(&self, depth: usize) -> State {
        if depth < self.fork.real {
            return self.forks.real[depth];
        }
        let entry = |id: Option<EntryId>| {
            &self.forks.imagined[id.unwrap_or_else(|| out_of_step()).0 as usize]
        };
        (depth + 1..self.fork.depth)
            .fold(entry(self.fork.imagined), |above, _| entry(above.under))
            .state
    }

    #[inline]
    fn replace(&mut self, state: State) {
        self.fork.top = state;
    }

    #[inline]
    fn push(&mut self, state: State) {
        let Self { forks, fork } = self;
        // Staying on the real stack where possible gives equal stacks equal hashes.
        if fork.imagined.is_none() && forks.real.get(fork.real) == Some(&fork.top) {
            fork.real += 1;
        } else {
            let entry = Entry {
                state: fork.top,
                under: fork.imagined,
                hash: forks.hash(**fork),
            };
            fork.imagined = Some(EntryId(forks.imagined.len() as u32));
            forks.imagined.push(entry);
        }
        fork.top = state;
        fork.depth += 1;
    }

    #[inline]
    fn pop(&mut self) {
        let Self { forks, fork } = self;
        if let Some(EntryId(index)) = fork.imagined {
            let entry = &forks.imagined[index as usize];
            fork.top = entry.state;
            fork.imagined = entry.under;
        } else {
            fork.real -= 1;
            fork.top = forks.real[fork.real];
        }
        fork.depth -= 1;
    }
}
