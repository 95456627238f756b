//! All that surrounds a hot loop: growing the stack, and finding out why the loop stopped.

use alloc::vec::Vec;

use super::hot_loop::{Exit, HotLoop, Notes, Pace, Plain, Registers};
use super::room::Room;
use crate::ParseError;
use crate::contract::{Oracle, Sink, Source, State, Tables, Token};
use crate::report::{Expectation, History, Refusal, Reporter};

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
    run_to_error(tables, source, sink, start, &mut Plain).map(|_| ())
}

/// A careful parse, at a wrong token.
pub struct Pause {
    pub below: Vec<State>,
    pub top: State,
    pub token: Token,
    pub history: History,
}

/// At a careful pace, a wrong token gives a pause in place of a refusal.
#[inline(always)]
pub fn run_to_error<T: Tables<Automaton: HotLoop>, S: Source, K: Sink<S>, P: Pace<S>>(
    tables: &T,
    source: &mut S,
    sink: &mut K,
    start: State,
    pace: &mut P,
) -> Result<Option<Pause>, Refusal<S::Error>> {
    let most_slots = (tables.language().max_depth).saturating_add(T::Automaton::HEADROOM - 1);
    let mut room = Room::new(most_slots);
    let mut notes = Notes::new(start);
    let mut registers = Registers {
        top: start,
        depth: 0,
        token: Token::NONE,
    };
    loop {
        let slots = room.slots();
        let exit = T::Automaton::run(
            tables,
            source,
            sink,
            slots,
            &mut registers,
            &mut notes,
            pace,
        );
        let Registers { top, depth, token } = registers;
        let apparent = match exit {
            Exit::Accepted => return Ok(None),
            Exit::WrongToken if P::IS_CAREFUL => {
                let (below, history) = (room.slots()[..depth].into(), notes.history);
                return Ok(Some(Pause {
                    below,
                    top,
                    token,
                    history,
                }));
            }
            Exit::WrongToken => None,
            Exit::Failed(failure) => Some(Refusal::Action(failure)),
            Exit::Undecided(why) => Some(Refusal::Undecided(why)),
            Exit::Full if room.grow().is_ok() => continue,
            Exit::Full => Some(Refusal::TooDeep(source.span())),
        };
        return Err(blame(
            tables,
            source,
            room.slots(),
            &mut notes,
            token,
            apparent,
        ));
    }
}

/// A wrong lookahead can set off reductions whose actions fail, or which fill the stack. Then it
/// is the token that is to blame, and not the `apparent` cause.
#[cold]
pub(super) fn blame<T: Tables, S: Source>(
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
    let expected = Expectation::of(&mut simulation, lookahead);
    (notes.history).refuse_last(tables.language(), source, lookahead, expected)
}
