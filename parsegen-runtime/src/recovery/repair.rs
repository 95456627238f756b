//! Finds a repair, at the wrong token or before it, and makes it.

use alloc::vec::Vec;

use super::changes::Changes;
use super::describe::Describer;
use super::hindsight::{Anchor, Bridge, Case, Cause, Diagnosis, Remedy, diagnose, is_quote};
use super::input::{Edit, Input, Place, SharedTables, Upcoming};
use super::recoverer::{Progress, Recoverer, Status};
use super::search::search;
use crate::contract::{Sink, Source, State, Tables, Token};
use crate::simulate::{StateStack, whole_completion};
use crate::stepwise::{Halt, Lexeme, Stepper};
use crate::{ParseError, Span};

/// The steps that one search may take, at most and at least. Its memory follows its steps.
const MOST_STEPS: usize = 400_000;
const LEAST_STEPS: usize = 3_000;
const MOST_SAVED: usize = 4 * MOST_STEPS;
const EARNED_PER_TOKEN: usize = 300;

/// Each search spends what the good tokens before it have earned. So an isolated error gets a
/// thorough search, and yet a file of garbage takes linear time.
pub struct Repairer<Spot> {
    saved_steps: usize,
    start: State,
    /// How far back hindsight can go.
    anchor: Option<Anchor<Spot>>,
    needs_anchor: bool,
}

impl<Spot: Place> Repairer<Spot> {
    /// `spot` is the start of the input, if the lexer can go back there.
    pub fn new(start: State, spot: Option<Spot>) -> Self {
        Self {
            saved_steps: MOST_SAVED,
            start,
            anchor: spot.and_then(|spot| Anchor::new(&StateStack::new(start), spot, 0)),
            needs_anchor: false,
        }
    }

    #[inline]
    pub fn token_shifted(&mut self) {
        self.saved_steps = (self.saved_steps + EARNED_PER_TOKEN).min(MOST_SAVED);
    }

    /// Called between tokens. Once a repair is through, hindsight starts from there.
    #[inline]
    pub fn look_back_from_here<T: Tables, S: Source, K: Sink<S>, U: Upcoming<S, Spot = Spot>>(
        &mut self,
        parser: &mut Recoverer<'_, T, S, K, U>,
    ) {
        if self.needs_anchor && parser.script.is_empty() {
            self.needs_anchor = false;
            let spot = parser.upcoming.spot(parser.stepper.source);
            self.anchor = Anchor::new(&parser.stepper.session.stack.states, spot, parser.end);
        }
    }

    /// Finds out what to do about the next token, which does not fit.
    pub fn diagnose<T: Tables, S: Source, K: Sink<S>, U: Upcoming<S, Spot = Spot>>(
        &mut self,
        parser: &mut Recoverer<'_, T, S, K, U>,
    ) -> Option<Diagnosis<Spot>> {
        self.needs_anchor = U::START.is_some();
        let budget = self.saved_steps.clamp(LEAST_STEPS, MOST_STEPS);
        let (now, wrong, searched) = parser.explore(|explorer| {
            let now = explorer.now;
            let searched = search(explorer, budget).filter(|edits| !edits.is_empty());
            self.saved_steps = self.saved_steps.saturating_sub(explorer.simulation.steps);
            (now, explorer.peek(&now).span, searched)
        });

        self.with_hindsight(parser, wrong, searched.as_deref())
            .or_else(|| {
                let (edits, end) = (searched?, parser.end);
                Some(Diagnosis {
                    cause: Cause::Searched,
                    changes: parser
                        .explore(|explorer| Changes::new(explorer, now, end, None, &edits)),
                    is_earlier: false,
                    opener: None,
                    remedy: Remedy::Script(edits),
                })
            })
    }

    fn with_hindsight<T: Tables, S: Source, K: Sink<S>, U: Upcoming<S, Spot = Spot>>(
        &mut self,
        parser: &mut Recoverer<'_, T, S, K, U>,
        wrong: Span,
        searched: Option<&[Edit]>,
    ) -> Option<Diagnosis<Spot>> {
        // In garbage, nothing is left for it.
        let anchor = self
            .anchor
            .take()
            .filter(|_| self.saved_steps >= LEAST_STEPS)?;
        let Stepper {
            tables,
            source,
            session,
            ..
        } = &mut parser.stepper;
        let text = parser.text?;
        let mut budget = self.saved_steps.min(MOST_STEPS);
        self.saved_steps -= budget;
        let case = Case {
            text,
            states: &session.stack.states,
            wrong,
            searched,
            errors: parser.errors.len(),
            start: self.start,
            budget: &mut budget,
        };
        let mut input = Input {
            source: *source,
            upcoming: &mut parser.upcoming,
        };
        let diagnosis = diagnose(&SharedTables::new(*tables), &mut input, anchor, case);
        self.saved_steps += budget;
        diagnosis
    }
}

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
    match diagnosis.remedy {
        Remedy::Script(edits) => parser.script = edits.into(),
        Remedy::Bridge(bridge) => return cross(parser, bridge),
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
) -> Progress<S::Error> {
    match bridge.tokens {
        Some(tokens) => feed(parser, tokens)?,
        None => {
            let is_whole = finish_early(parser)?;
            parser.stepper.session.start_over(bridge.states);
            parser.has_early_value |= is_whole;
        }
    }
    parser.upcoming.go_to(parser.stepper.source, bridge.spot);
    Ok(Status::GoOn)
}

/// The actions cannot follow the parser to its new stack. Under `%insert auto` they give a value
/// for the input so far. Tells whether they have.
fn finish_early<T: Tables, S: Source, K: Sink<S>, U: Upcoming<S>>(
    parser: &mut Recoverer<'_, T, S, K, U>,
) -> Result<bool, Halt<S::Error>> {
    if !parser.stepper.tables.language().inserts_auto {
        return Ok(false);
    }
    let Some(tokens) =
        parser.explore(|explorer| whole_completion(&mut explorer.simulation, explorer.now.fork))
    else {
        return Ok(false);
    };
    feed(parser, tokens)?;
    parser.stepper.finish(parser.end)?;
    Ok(!parser.stepper.session.values_lost)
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
