//! Makes a repair.

use alloc::vec::Vec;

use super::describe::Describer;
use super::hindsight::{Bridge, Cause, Diagnosis, Remedy, is_quote};
use super::input::Upcoming;
use super::recoverer::{Progress, Recoverer, Status};
use crate::contract::{Amendment, Event, Sink, Source, Tables, Token};
use crate::simulate::whole_completion;
use crate::stepwise::{Halt, Lexeme};
use crate::{ParseError, Span};

/// Reports `error` with its repair, and gets the parser back in step.
pub fn apply<T: Tables, S: Source, K: Sink<S>, U: Upcoming<S>>(
    parser: &mut Recoverer<'_, T, S, K, U>,
    mut error: ParseError<S::Error>,
    diagnosis: Diagnosis<U::Spot>,
) -> Progress<S::Error> {
    let place = diagnosis.changes.first().map(|change| change.span);
    let mut is_new = !place.is_some_and(|place| is_in_reported_string(parser, place));
    if let (Cause::Undeclared(token), Some(word)) = (diagnosis.cause, place) {
        parser.upcoming.learn(parser.stepper.source, word, token);
        // An earlier error may be what kept it from being declared.
        is_new = parser.errors.is_empty();
    }
    if is_new {
        let describer = Describer {
            vocabulary: parser.stepper.tables.language().vocabulary,
            reporter: &parser.reporter,
            text: parser.stepper.source.text(),
            previous: parser.stepper.session.history.previous,
        };
        describer.describe(error.details_mut(), &diagnosis);
        parser.errors.push(error);
    }
    if let Some(misreading) = &diagnosis.misreading {
        let (count, unheard) = (misreading.behind, parser.stepper.unheard());
        parser
            .stepper
            .sink
            .amend(Amendment::Retract { count, unheard });
    }
    match diagnosis.remedy {
        Remedy::Script(edits) => parser.script = edits.into(),
        Remedy::Bridge(bridge) => cross(parser, bridge)?,
    }
    if let Some(misreading) = &diagnosis.misreading {
        let (events, unheard) = (
            &misreading.events[..],
            parser.stepper.unheard() + misreading.ahead,
        );
        parser
            .stepper
            .sink
            .amend(Amendment::Correct { events, unheard });
    }
    Ok(Status::GoOn)
}

/// A pattern may take a string with no closing quote, for its action to refuse. What that string
/// swallowed is then no second mistake.
fn is_in_reported_string<T, S: Source, K, U>(
    parser: &Recoverer<'_, T, S, K, U>,
    place: Span,
) -> bool {
    parser
        .errors
        .last()
        .zip(parser.text)
        .is_some_and(|(last, text)| {
            let Span { start, end } = last.span();
            last.repairs().is_empty()
                && text.get(start).is_some_and(is_quote)
                && (start..=end).contains(&place.start)
        })
}

fn cross<T: Tables, S: Source, K: Sink<S>, U: Upcoming<S>>(
    parser: &mut Recoverer<'_, T, S, K, U>,
    bridge: Bridge<U::Spot>,
) -> Result<(), Halt<S::Error>> {
    match bridge.tokens {
        Some(tokens) => feed(parser, tokens)?,
        None => {
            let is_whole = finish_early(parser)?;
            parser.stepper.session.values_lost = true;
            parser.stepper.narrow()?;
            parser.stepper.session.start_over(bridge.states);
            parser.stepper.sink.witness(Event::StartOver);
            parser.has_early_value |= is_whole;
        }
    }
    parser.upcoming.go_to(parser.stepper.source, bridge.spot);
    Ok(())
}

/// The actions cannot follow the parser to its new stack. Under `%insert auto` they give a value
/// for the input so far. Tells whether they have.
fn finish_early<T: Tables, S: Source, K: Sink<S>, U: Upcoming<S>>(
    parser: &mut Recoverer<'_, T, S, K, U>,
) -> Result<bool, Halt<S::Error>> {
    Ok(parser.stepper.tables.language().inserts_auto
        && complete(parser)?
        && !parser.stepper.session.values_lost)
}

/// Once the parser has given up, finishes the nodes that a tree has open, as far as that can be done.
pub fn close_tree<T: Tables, S: Source, K: Sink<S>, U: Upcoming<S>>(
    parser: &mut Recoverer<'_, T, S, K, U>,
) {
    if K::BUILDS_TREE {
        parser.stepper.session.values_lost = true;
        _ = parser
            .stepper
            .narrow()
            .and_then(|()| parser.stepper.settle())
            .and_then(|()| complete(parser));
    }
}

/// Ends the input here, with made-up tokens. Tells whether any could do that.
fn complete<T: Tables, S: Source, K: Sink<S>, U: Upcoming<S>>(
    parser: &mut Recoverer<'_, T, S, K, U>,
) -> Result<bool, Halt<S::Error>> {
    let Some(tokens) =
        parser.explore(|explorer| whole_completion(&mut explorer.simulation, explorer.now.fork))
    else {
        return Ok(false);
    };
    feed(parser, tokens)?;
    parser.stepper.finish(parser.end)?;
    Ok(true)
}

fn feed<T: Tables, S: Source, K: Sink<S>, U: Upcoming<S>>(
    parser: &mut Recoverer<'_, T, S, K, U>,
    tokens: Vec<Token>,
) -> Result<(), Halt<S::Error>> {
    for token in tokens {
        parser.stepper.advance(token)?;
        parser
            .stepper
            .shift(Lexeme::inserted(token, Span::new(parser.end, parser.end)))?;
        parser.stepper.settle()?;
    }
    Ok(())
}
