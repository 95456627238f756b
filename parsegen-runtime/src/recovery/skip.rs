//! The last resort, when no repair is found and no `error` rule applies.

use alloc::vec::Vec;

use super::input::{Edit, Explorer, Place, Trial, Upcoming};
use super::recoverer::{Recoverer, Status};
use crate::contract::{Sink, Source, Stack, Tables, Token};
use crate::simulate::completion;

/// Trying every depth for every token would take quadratic time.
const MOST_POPPED: usize = 32;

/// Drops tokens, and stack entries, until three tokens in a row parse. Values are lost, unless
/// `%insert auto` can complete those entries. For a tree they are always completed.
pub fn skip_ahead<T: Tables, S: Source, K: Sink<S>, U: Upcoming<S>>(
    parser: &mut Recoverer<'_, T, S, K, U>,
) -> Status {
    let language = parser.stepper.tables.language();
    parser.stepper.session.values_lost |= !language.inserts_auto;
    if language.inserts_auto || language.has_tree {
        return skip_and_complete(parser);
    }
    if parser.stepper.narrow().is_err() {
        return Status::GaveUp;
    }
    parser
        .stepper
        .session
        .history
        .forget_brackets_from(0, parser.stepper.source);
    loop {
        let pops = parser.explore(|explorer| pops_needed(explorer, explorer.now));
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
fn pops_needed<T: Tables, Spot: Place>(
    explorer: &mut Explorer<'_, T, Spot>,
    mut start: Trial<Spot>,
) -> Option<usize> {
    if explorer.peek(&start).token == Token::END {
        return None;
    }
    for pops in 0..=MOST_POPPED {
        if goes_on(explorer, start) {
            return Some(pops);
        }
        start.fork = explorer.simulation.popped(start.fork)?;
    }
    None
}

fn goes_on<T: Tables, Spot: Place>(
    explorer: &mut Explorer<'_, T, Spot>,
    start: Trial<Spot>,
) -> bool {
    (0..3)
        .try_fold(start, |trial, _| explorer.keep(&trial).1)
        .is_some()
}

fn skip_and_complete<T: Tables, S: Source, K: Sink<S>, U: Upcoming<S>>(
    parser: &mut Recoverer<'_, T, S, K, U>,
) -> Status {
    let closers = |parser: &mut Recoverer<'_, T, S, K, U>, most_pops| -> Vec<_> {
        let tokens = parser
            .explore(|explorer| completion(&mut explorer.simulation, explorer.now.fork, most_pops));
        tokens.into_iter().map(Edit::Insert).collect()
    };
    let (mut edits, mut is_at_end) = (closers(parser, MOST_POPPED), false);
    loop {
        let count = parser.explore(|explorer| closers_needed(explorer, &edits));
        if let Some(count) = count {
            parser.script.extend(&edits[..count]);
            return Status::GoOn;
        }
        if is_at_end {
            return Status::GaveUp;
        }
        if !parser.skip() {
            (edits, is_at_end) = (closers(parser, usize::MAX), true);
        }
    }
}

/// The fewest of `closers` to insert so that three tokens parse.
fn closers_needed<T: Tables, Spot: Place>(
    explorer: &mut Explorer<'_, T, Spot>,
    closers: &[Edit],
) -> Option<usize> {
    let mut trial = explorer.now;
    let mut count = 0;
    while !goes_on(explorer, trial) {
        trial = explorer.apply(&trial, *closers.get(count)?)?;
        count += 1;
    }
    Some(count)
}
