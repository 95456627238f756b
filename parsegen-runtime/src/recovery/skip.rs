//! The last resort, when no repair is found and no `error` rule applies.

use super::recoverer::{Recoverer, Status};
use crate::contract::{Sink, Source, Stack, Tables, Token};
use crate::simulate::Simulation;

/// Trying every depth for every token would take quadratic time.
const MOST_POPPED: usize = 32;

/// Drops tokens, and stack entries, until three tokens in a row parse. Values are lost.
pub fn skip_ahead<T: Tables, S: Source, K: Sink<S>>(parser: &mut Recoverer<'_, T, S, K>) -> Status {
    parser.stepper.session.values_lost = true;
    parser.stepper.session.history.forget_brackets_from(0);
    loop {
        let tokens = [0, 1, 2].map(|index| parser.peek(index));
        if tokens[0] == Token::END {
            return Status::GaveUp;
        }
        if let Some(pops) = pops_needed(parser.stepper.simulate(), tokens) {
            for _ in 0..pops {
                parser.stepper.session.stack.pop();
            }
            return Status::GoOn;
        }
        parser.lookahead.skip(parser.stepper.source);
    }
}

/// The fewest entries to pop so that `tokens` parse.
fn pops_needed(mut simulation: Simulation<'_, impl Tables>, tokens: [Token; 3]) -> Option<usize> {
    let mut fork = simulation.root;
    for pops in 0..=MOST_POPPED {
        let read = |fork, token| simulation.read_lexed(fork, token);
        if tokens.into_iter().try_fold(fork, read).is_some() {
            return Some(pops);
        }
        fork = simulation.popped(fork)?;
    }
    None
}
