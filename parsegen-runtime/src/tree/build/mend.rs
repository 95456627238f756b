//! Puts a mistake that was found late in its real place.
//!
//! When hindsight finds a `}` missing some lines back, the parser has long since nested those lines
//! wrongly, and gets back in step over made-up tokens. Actions have to live with that. A tree need
//! not: its tokens are parsed once more, with no lexer and no actions, as they should have been.

use alloc::vec::Vec;
use core::mem::{replace, take};

use super::builder::Builder;
use super::sink::{Building, Correction};
use crate::contract::{Automaton, Backlog, Event, Oracle, Sink, Source, State, Tables, Unheard};
use crate::stepwise::{Lexeme, Session, Stepper};
use crate::tree::entry::{Class, Field};

/// Leaves the tree as it is if the corrected tokens do not parse, as where `error` took some.
#[cold]
pub fn mend<T: Tables, S: Source, K: Sink<S>>(
    tables: &T,
    source: &mut S,
    sink: &mut Building<'_, K>,
    start: State,
) {
    sink.builder.extras.sift_skips();
    let mut second = sink.builder.anew();
    second.extras.is_wary = true;
    let events = corrected(&sink.builder, take(&mut sink.corrections), &mut second);
    let first = replace(&mut sink.builder, second);

    if T::Automaton::CAN_SPLIT {
        *sink.backlog() = Backlog::EMPTY;
    }
    let mut session = Session::new(start);
    session.values_lost = true;
    let stepper = Stepper {
        tables,
        source,
        sink,
        session: &mut session,
    };
    if parse(stepper, &events).is_none() {
        sink.builder = first;
    }
}

/// The shifts and drops of the `first` tree, corrected. Its trivia goes to the `second`.
fn corrected(
    first: &Builder<'_>,
    corrections: Vec<Correction>,
    second: &mut Builder<'_>,
) -> Vec<Event> {
    let mut corrections = corrections.into_iter().peekable();
    let mut events = Vec::new();
    let mut shifts = 0;
    for entry in first.entries.iter().filter(|entry| !entry.is_branch()) {
        while let Some(due) = corrections.next_if(|next| next.tokens.end <= shifts) {
            events.extend(due.events);
        }
        let (class, form, span) = (entry.tag.class(), entry.tag.form(), entry.own_span());
        if class == Class::Trivia {
            second.extras.trivia.push_back(*entry);
        } else if entry.field == Field::DROPPED {
            events.push(Event::Drop(form.token(), span));
        } else {
            if corrections
                .peek()
                .is_none_or(|next| shifts < next.tokens.start)
            {
                let is_inserted = class == Class::Missing;
                events.push(Event::Shift(Unheard {
                    token: form.token(),
                    span,
                    is_inserted,
                }));
            }
            shifts += 1;
        }
    }
    events.extend(corrections.flat_map(|last| last.events));
    events.extend(
        first
            .extras
            .dropped
            .iter()
            .map(|last| Event::Drop(last.tag.form().token(), last.own_span())),
    );
    second.extras.trivia.extend(&first.extras.trivia);
    events
}

fn parse<T: Tables, S: Source, K: Sink<S>>(
    mut stepper: Stepper<'_, T, S, K>,
    events: &[Event],
) -> Option<()> {
    for &event in events {
        let Event::Shift(Unheard {
            token,
            span,
            is_inserted,
        }) = event
        else {
            stepper.sink.witness(event);
            continue;
        };
        stepper.settle().ok()?;
        stepper.simulate().takes(token).then_some(())?;
        stepper.advance(token).ok()?;
        stepper
            .shift(Lexeme {
                is_inserted,
                ..Lexeme::inserted(token, span)
            })
            .ok()?;
    }
    stepper.settle().ok()?;
    stepper.can_end().then_some(())?;
    stepper.finish(0).ok()
}
