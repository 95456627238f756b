//! The LL(1) hot loop.

use super::hot_loop::{Exit, HotLoop, Notes, Pace, Registers};
use crate::contract::{Automaton, Event, Sink, Source, State, Tables, Token};
use crate::simulate::fits;
use crate::tables::ll::{DONE, Ll, PUSHES, Prediction};

impl HotLoop for Ll<'_> {
    const HEADROOM: usize = PUSHES;

    #[inline(always)]
    fn run<T: Tables<Automaton = Self>, S: Source, K: Sink<S>, P: Pace<S>>(
        tables: &T,
        source: &mut S,
        sink: &mut K,
        slots: &mut [State],
        saved: &mut Registers,
        notes: &mut Notes,
        pace: &mut P,
    ) -> Exit<S::Error> {
        let (ll, language) = (tables.automaton(), tables.language());
        let Registers {
            mut top,
            mut depth,
            mut token,
        } = *saved;
        let exit = loop {
            let next = if let Some(marker) = ll.marker(top) {
                sink.witness(Event::Reduce(marker.reduction));
                if let Err(failure) = sink.reduce(source, marker.reduction, ()) {
                    break Exit::Failed(failure);
                }
                marker.next
            } else {
                if token == Token::NONE && ll.waits(top) {
                    notes.mark(top, depth, true);
                    token = pace.next(source, language, &mut notes.oracle(tables, slots));
                    if P::IS_CAREFUL
                        && ll.takes_at_once(top, token).is_none()
                        && !fits(tables, &slots[..depth], top, token)
                    {
                        break Exit::WrongToken;
                    }
                }
                match ll.predict(top, token) {
                    Prediction::Match(movement) => {
                        let Some(room) = room(slots, depth) else {
                            break Exit::Full;
                        };
                        // Copying all four is one instruction, and the spare ones are never read.
                        *room = movement.pushed;
                        notes.shift(language, source, sink, token, depth);
                        depth += movement.count;
                        token = Token::NONE;
                        movement.next
                    }
                    Prediction::Pop => DONE,
                    Prediction::Expand(movement) => {
                        if room(slots, depth).is_none() {
                            break Exit::Full;
                        }
                        for &state in movement.pushed.iter().take(movement.count) {
                            notes.overwrite(language, slots, depth, state);
                            depth += 1;
                        }
                        movement.next
                    }
                    Prediction::Error => break Exit::WrongToken,
                    Prediction::Accept => break Exit::Accepted,
                }
            };
            top = next;
            if next == DONE {
                depth -= 1;
                top = slots[depth];
            }
        };
        *saved = Registers { top, depth, token };
        exit
    }
}

#[inline(always)]
fn room(slots: &mut [State], depth: usize) -> Option<&mut [State; PUSHES]> {
    slots.get_mut(depth..)?.first_chunk_mut()
}
