//! The last resort, when no repair is found and no `error` rule applies.

use super::input::{Explorer, Upcoming};
use super::recoverer::{Recoverer, Status};
use crate::contract::{Sink, Source, Stack, Tables, Token};

/// Trying every depth for every token would take quadratic time.
const MOST_POPPED: usize = 32;

/// Drops tokens, and stack entries, until three tokens in a row parse. Values are lost.
pub fn skip_ahead<T: Tables, S: Source, K: Sink<S>, U: Upcoming<S>>(
    parser: &mut Recoverer<'_, T, S, K, U>,
) -> Status {
    parser.stepper.session.values_lost = true;
    parser
        .stepper
        .session
        .history
        .forget_brackets_from(0, parser.stepper.source);
    loop {
        let pops = pops_needed(&mut parser.explore());
        if let Some(pops) = pops {
            for _ in 0..pops {
                parser.stepper.session.stack.pop();
            }
            return Status::GoOn;
        }
        if !parser.skip() {
            return Status::GaveUp;
        }
    }
}

/// The fewest entries to pop so that three tokens parse.
fn pops_needed<T: Tables, S: Source, U: Upcoming<S>>(
    explorer: &mut Explorer<'_, T, S, U>,
) -> Option<usize> {
    let mut start = explorer.now;
    if explorer.peek(&start).token == Token::END {
        return None;
    }
    for pops in 0..=MOST_POPPED {
        if (0..3)
            .try_fold(start, |trial, _| explorer.keep(&trial).1)
            .is_some()
        {
            return Some(pops);
        }
        start.fork = explorer.simulation.popped(start.fork)?;
    }
    None
}
