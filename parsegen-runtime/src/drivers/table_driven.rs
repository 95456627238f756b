//! All that surrounds a hot loop: the stack's memory, and finding out why the loop stopped.

use alloc::vec::Vec;

use super::hot_loop::{Exit, HotLoop, Notes, Registers};
use crate::ParseError;
use crate::contract::{Oracle, Sink, Source, State, Tables, Token};
use crate::report::{Refusal, Reporter};

/// Stack entries that need no allocation.
const INLINE_SLOTS: usize = 32;

/// Parses the whole input from `start`. On success the sink has the start symbol's value.
#[inline]
pub fn parse<T: Tables<Automaton: HotLoop>, S: Source, K: Sink<S>>(
    tables: &T,
    source: &mut S,
    sink: &mut K,
    start: State,
) -> Result<(), ParseError<S::Error>> {
    run(tables, source, sink, start).map_err(|refusal| {
        Reporter::new(tables.language().vocabulary).error(source.text(), refusal)
    })
}

/// As [`parse`], for a caller that words its own messages.
#[inline(never)]
pub fn run<T: Tables<Automaton: HotLoop>, S: Source, K: Sink<S>>(
    tables: &T,
    source: &mut S,
    sink: &mut K,
    start: State,
) -> Result<(), Refusal<S::Error>> {
    let most_slots = (tables.language().max_depth).saturating_add(T::Automaton::HEADROOM - 1);
    let mut inline = [State(0); INLINE_SLOTS];
    let mut heap = Vec::new();
    let mut notes = Notes::new(start);
    let mut registers = Registers {
        top: start,
        depth: 0,
        token: Token::NONE,
    };
    loop {
        let slots = if heap.is_empty() {
            &mut inline[..most_slots.min(INLINE_SLOTS)]
        } else {
            &mut heap[..]
        };
        let apparent =
            match T::Automaton::run(tables, source, sink, slots, &mut registers, &mut notes) {
                Exit::Accepted => return Ok(()),
                Exit::WrongToken => None,
                Exit::Failed(failure) => Some(Refusal::Action(failure)),
                Exit::Full if slots.len() == most_slots => Some(Refusal::TooDeep(source.span())),
                Exit::Full => {
                    let len = most_slots.min(slots.len() * 4);
                    if heap.is_empty() {
                        heap.reserve_exact(len);
                        heap.extend(inline);
                    }
                    heap.resize(len, State(0));
                    continue;
                }
            };
        return Err(blame(
            tables,
            source,
            slots,
            &mut notes,
            registers.token,
            apparent,
        ));
    }
}

/// A wrong lookahead can set off reductions whose actions fail, or which fill the stack. Then it
/// is the token that is to blame, and not the `apparent` cause.
#[cold]
fn blame<T: Tables, S: Source>(
    tables: &T,
    source: &mut S,
    slots: &mut [State],
    notes: &mut Notes,
    lookahead: Token,
    apparent: Option<Refusal<S::Error>>,
) -> Refusal<S::Error> {
    let mut simulation = notes.restore(tables, slots);
    if let Some(apparent) = apparent
        && (lookahead == Token::NONE || simulation.takes(lookahead))
    {
        return apparent;
    }
    let expected = simulation.expected();
    (notes.history).refuse_last(tables.language(), source, lookahead, expected)
}
