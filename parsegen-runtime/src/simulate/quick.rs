//! Whether a token fits, for a hot loop that must know before it reduces.

use super::memo::Memo;
use super::simulation::Simulation;
use crate::contract::{Automaton, Oracle, Stack, State, Step, Tables, Token};

const SCRATCH: usize = 16;
/// The most entries that one move pushes.
const MOVE: usize = 4;
/// Past this the automaton may be going round for ever, which only a [`Simulation`] can tell.
const MOST_MOVES: usize = 64;

/// A stack that lies on the real one, and needs no allocation.
struct Scratch<'a> {
    real: &'a [State],
    pushed: [State; SCRATCH],
    count: usize,
    top: State,
}

impl Stack for Scratch<'_> {
    #[inline(always)]
    fn top(&self) -> State {
        self.top
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        self.real.len() + self.count
    }

    #[inline]
    fn at(&self, depth: usize) -> State {
        self.real
            .get(depth)
            .copied()
            .unwrap_or_else(|| self.pushed[depth - self.real.len()])
    }

    #[inline(always)]
    fn replace(&mut self, state: State) {
        self.top = state;
    }

    #[inline(always)]
    fn push(&mut self, state: State) {
        self.pushed[self.count % SCRATCH] = self.top;
        self.count += 1;
        self.top = state;
    }

    #[inline(always)]
    fn pop(&mut self) {
        self.pop_many(1);
    }

    #[inline(always)]
    fn pop_many(&mut self, count: usize) {
        if count > self.count {
            let kept = (self.real.len() + self.count).wrapping_sub(count);
            if let Some((below, [top, ..])) = self.real.split_at_checked(kept) {
                (self.real, self.top, self.count) = (below, *top, 0);
            }
        } else if count > 0 {
            self.count -= count;
            self.top = self.pushed[self.count % SCRATCH];
        }
    }
}

/// Whether the stack of `top` on `below` takes `token`.
#[inline(always)]
pub fn fits<T: Tables>(tables: &T, below: &[State], top: State, token: Token) -> bool {
    fits_soon(tables, below, top, token)
        .unwrap_or_else(|| fits_at_length(tables, below, top, token))
}

/// The same, if a few moves tell.
#[inline(never)]
pub fn fits_soon<T: Tables>(tables: &T, below: &[State], top: State, token: Token) -> Option<bool> {
    let mut stack = Scratch {
        real: below,
        pushed: [top; SCRATCH],
        count: 0,
        top,
    };
    for _ in 0..MOST_MOVES {
        match tables
            .automaton()
            .step(tables.language(), &mut stack, Some(token))
        {
            Step::Shift | Step::Accept => return Some(true),
            Step::Error | Step::Wait => return Some(false),
            // It may have pushed any number of entries.
            Step::Join => break,
            Step::Reduce(_) | Step::Expand if stack.count + MOVE > SCRATCH => break,
            Step::Reduce(_) | Step::Expand => {}
        }
    }
    None
}

#[cold]
#[inline(never)]
fn fits_at_length<T: Tables>(tables: &T, below: &[State], top: State, token: Token) -> bool {
    Simulation::new(tables, below, top, &mut Memo::default()).takes(token)
}
