//! The fewest tokens that make the input whole.
//!
//! Each state on a stack has a few [endings](crate::contract::Endings). One reads a word, and puts a
//! new top on a lower part of the same stack. After `f(1 +`:
//!
//! ```text
//! top                               word   leaves
//! sum: sum '+' • atom               NUM    f ( sum
//! call: NAME '(' sum • ')'          ')'    call
//! $accept: call •
//! ```
//!
//! The second state could also go on with `'+' NUM`, which leads round to itself. So this is a
//! shortest path, by Dijkstra's algorithm. Invariant: the stack under the top is never changed, so
//! a depth and a top tell one stack from another.

use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::fork::Fork;
use super::simulation::Simulation;
use crate::contract::{Ending, Tables, Token};

struct Stage {
    fork: Fork,
    /// The stage before it, and how that was left.
    origin: Option<(usize, Ending)>,
}

/// It stops early once it has closed `most_pops` entries. Where a conflict was resolved against
/// it, the automaton may refuse one of its tokens.
pub fn completion<T: Tables>(
    simulation: &mut Simulation<'_, T>,
    start: Fork,
    most_pops: usize,
) -> Vec<Token> {
    let (endings, start) = (simulation.endings(), simulation.narrowed(start));
    let mut stages = vec![Stage {
        fork: start,
        origin: None,
    }];
    let mut queue = BinaryHeap::from([Reverse((0, 0))]);
    let mut seen = BTreeSet::new();
    let mut last = 0;
    while let Some(Reverse((length, index))) = queue.pop() {
        let Stage { fork, origin } = stages[index];
        if origin.is_some_and(|(_, ending)| ending.is_last())
            || start.depth.saturating_sub(fork.depth) >= most_pops
        {
            last = index;
            break;
        }
        if !seen.insert((fork.depth, fork.top())) {
            continue;
        }
        for ending in endings.of(fork.top()) {
            queue.push(Reverse((
                length + endings.word(ending).count(),
                stages.len(),
            )));
            stages.push(Stage {
                fork: simulation.leave(fork, ending),
                origin: Some((index, ending)),
            });
        }
    }
    let mut path = Vec::new();
    while let Some((before, ending)) = stages[last].origin {
        path.push(ending);
        last = before;
    }
    path.iter()
        .rev()
        .flat_map(|&ending| endings.word(ending))
        .collect()
}

/// The completion, if the automaton does take it.
pub fn whole_completion<T: Tables>(
    simulation: &mut Simulation<'_, T>,
    start: Fork,
) -> Option<Vec<Token>> {
    let tokens = completion(simulation, start, usize::MAX);
    let end = *simulation.forks_along(start, &tokens).get(tokens.len())?;
    simulation.can_end(end).then_some(tokens)
}
