//! Made-up tokens that lead from the real stack to the one that an earlier edit would have given.
//!
//! ```text
//! int f(void) {
//!   a(); b();
//!   }               one too many
//!   return 1;       the parser stops here, outside any function
//! }
//! ```
//!
//! The *path* is the tokens as they should have been, less each stretch that ends on the stack that
//! it began on, as `b();` does. The bridge closes what the real stack has open, here nothing, until
//! it can join the path, here at `int`. It then follows the path: `int NAME ( void ) { NAME ( ) ;`.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::hypothesis::{Hypothesis, Jump};
use super::trail::Trail;
use crate::contract::{Tables, Token};
use crate::recovery::input::{Edit, Explorer, Place};
use crate::simulate::{Fork, Simulation, StateStack, completion, whole_completion};

pub struct Bridge<Spot> {
    /// `None` if the two stacks have too little in common.
    pub tokens: Option<Vec<Token>>,
    /// The stack on the far side.
    pub states: StateStack,
    /// Where the lexer goes on.
    pub spot: Spot,
}

/// Tokens, each with the stack after it.
#[derive(Default)]
struct Path {
    steps: Vec<(Token, Fork)>,
    lengths: BTreeMap<u64, usize>,
}

impl Path {
    fn push(&mut self, simulation: &Simulation<'_, impl Tables>, token: Token, fork: Fork) {
        let hash = simulation.hash(fork);
        if let Some(&length) = self.lengths.get(&hash) {
            for (_, dropped) in self.steps.drain(length..) {
                self.lengths.remove(&simulation.hash(dropped));
            }
        } else {
            self.steps.push((token, fork));
            self.lengths.insert(hash, self.steps.len());
        }
    }
}

impl<Spot: Place> Bridge<Spot> {
    pub(super) fn new<T: Tables>(
        explorer: &mut Explorer<'_, T, Spot>,
        trail: &Trail<Spot>,
        hypothesis: &Hypothesis,
    ) -> Option<Self> {
        let mut path = Path::default();
        let shared = match hypothesis.jump {
            None => hypothesis.at,
            Some(Jump::Like(model)) => model,
            Some(Jump::Restart(_)) => 0,
        };
        for pair in trail.footprints[..=shared].windows(2) {
            path.push(&explorer.simulation, pair[0].token, pair[1].trial.fork);
        }
        let real = trail.wrong().trial;
        let (mut trial, edits) = hypothesis.start(&mut explorer.simulation, trail);
        for &edit in edits {
            trial = explorer.apply(&trial, edit)?;
            if let Edit::Insert(token) = edit {
                path.push(&explorer.simulation, token, trial.fork);
            }
        }
        while Spot::progress(&trial.spot) < Spot::progress(&real.spot) {
            let (next, after) = explorer.keep(&trial);
            trial = after.filter(|_| next.token != Token::END)?;
            path.push(&explorer.simulation, next.token, trial.fork);
        }
        // Some reductions wait for the next token, so the two may meet only on that.
        let (next, after) = explorer.keep(&trial);
        let simulation = &mut explorer.simulation;
        path.steps.push((next.token, after?.fork));
        // The tokens of an imagined split are in no backlog.
        let far_side = simulation.narrowed(trial.fork);
        Some(Self {
            tokens: join(simulation, real.fork, &path.steps),
            states: simulation.stack(far_side),
            spot: trial.spot,
        })
    }
}

/// The last of `steps` is still to be read, and is not made up.
fn join<T: Tables>(
    simulation: &mut Simulation<'_, T>,
    real: Fork,
    steps: &[(Token, Fork)],
) -> Option<Vec<Token>> {
    const MOST_CLOSERS: usize = 100;
    const MOST_STEPS: usize = 1_000;
    let (&(next, _), made_up) = steps.split_last()?;
    if next == Token::END {
        return whole_completion(simulation, real);
    }
    let mut tokens = completion(simulation, real, usize::MAX);
    let closed = simulation.forks_along(real, &tokens);
    let all: Vec<_> = steps.iter().map(|&(token, _)| token).collect();
    // The first item of a list has another stack than the later ones, but the same completion.
    for is_exact in [true, false] {
        for (index, &(token, wanted)) in steps.iter().enumerate().rev().take(MOST_STEPS) {
            let joins = |&fork: &Fork| match simulation.read_and_settle(fork, token) {
                Some(after) if is_exact => simulation.hash(after) == simulation.hash(wanted),
                Some(after) => {
                    after.top() == wanted.top()
                        && completion(simulation, after, usize::MAX)
                            == completion(simulation, wanted, usize::MAX)
                        && simulation.forks_along(fork, &all[index..]).len() > all.len() - index
                }
                None => false,
            };
            if let Some(count) = closed.iter().take(MOST_CLOSERS).position(joins) {
                tokens.truncate(count);
                tokens.extend(&all[index..made_up.len()]);
                return Some(tokens);
            }
        }
    }
    None
}
