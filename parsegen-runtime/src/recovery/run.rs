//! The main loop of `recover`.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;
use core::mem::take;

use super::error_rules::ErrorRules;
use super::head_start::{Handover, head_start};
use super::input::Upcoming;
use super::recovered::Recovered;
use super::recoverer::{Progress, Recoverer, Status};
use super::remedy;
use super::repair::Repairer;
use super::skip::skip_ahead;
use crate::contract::{Automaton, Event, Sink, Source, State, Step, Strategy, Tables, Undecided};
use crate::drivers::HotLoop;
use crate::report::{Refusal, Reporter};
use crate::stepwise::{Halt, Lexeme, Session, Stepper};
use crate::{ParseError, Span};

/// Parses the whole input from `start`. `text` is that input, unless it is the user's own tokens.
/// `finish` takes the start symbol's value from the sink.
pub fn recover<T: Tables<Automaton: HotLoop>, S: Source, K: Sink<S>, U: Upcoming<S>, V>(
    tables: &T,
    source: &mut S,
    sink: &mut K,
    start: State,
    upcoming: U,
    text: Option<&[u8]>,
    finish: impl FnOnce(&mut K) -> V,
) -> Recovered<V, S::Error> {
    if T::Automaton::CAN_SPLIT {
        sink.backlog().ambiguities = Some(Vec::new());
    }
    let (has_value, mut errors) = read_all(tables, source, sink, start, upcoming, text);
    if T::Automaton::CAN_SPLIT {
        let ambiguities = sink.backlog().ambiguities.take().unwrap_or_default();
        errors = interleave(
            errors,
            ambiguities,
            Reporter::new(tables.language().vocabulary),
            text,
        );
    }
    Recovered {
        value: has_value.then(|| finish(sink)),
        errors,
    }
}

/// Both are in the order of the input.
fn interleave<E>(
    errors: Vec<ParseError<E>>,
    ambiguities: Vec<Undecided>,
    mut reporter: Reporter,
    text: Option<&[u8]>,
) -> Vec<ParseError<E>> {
    let mut errors = errors.into_iter().peekable();
    let mut all = Vec::new();
    for ambiguity in ambiguities {
        while let Some(earlier) = errors.next_if(|error| error.span().start < ambiguity.span.start)
        {
            all.push(earlier);
        }
        all.push(reporter.error(text, Refusal::Undecided(Box::new(ambiguity))));
    }
    all.extend(errors);
    all
}

/// Tells whether the sink has the start symbol's value, and gives the errors.
#[inline(always)]
fn read_all<T: Tables<Automaton: HotLoop>, S: Source, K: Sink<S>, U: Upcoming<S>>(
    tables: &T,
    source: &mut S,
    sink: &mut K,
    start: State,
    mut upcoming: U,
    text: Option<&[u8]>,
) -> (bool, Vec<ParseError<S::Error>>) {
    let language = tables.language();
    let mut reporter = Reporter::new(language.vocabulary);
    // `error` rules must know every symbol on the stack, which the hot loop does not keep.
    let (mut session, wrong, end) = if language.strategy == Strategy::Repair {
        match head_start(tables, source, sink, start, &mut upcoming) {
            Ok(Some(Handover {
                session,
                wrong,
                end,
            })) => (session, Some(wrong), end),
            Ok(None) => return (true, Vec::new()),
            Err(refusal) => return (false, vec![reporter.error(text, refusal)]),
        }
    } else {
        (Session::new(start), None, 0)
    };
    let mut run = Run {
        parser: Recoverer {
            stepper: Stepper {
                tables,
                source,
                sink,
                session: &mut session,
            },
            upcoming,
            text,
            script: VecDeque::new(),
            end,
            has_early_value: false,
            reporter,
            errors: Vec::new(),
        },
        repairer: Repairer::new(start, U::START),
        error_rules: ErrorRules::default(),
    };
    let has_value = run.until_the_end(wrong) || run.parser.has_early_value;
    (has_value, run.parser.errors)
}

struct Run<'p, T, S: Source, K, U: Upcoming<S>> {
    parser: Recoverer<'p, T, S, K, U>,
    repairer: Repairer<U::Spot>,
    error_rules: ErrorRules,
}

impl<T: Tables, S: Source, K: Sink<S>, U: Upcoming<S>> Run<'_, T, S, K, U> {
    fn strategy(&self) -> Strategy {
        self.parser.stepper.tables.language().strategy
    }

    /// Starts at a `wrong` token, or else at the start. Tells whether the start symbol has a value.
    #[inline(never)]
    fn until_the_end(&mut self, wrong: Option<Lexeme<S>>) -> bool {
        let mut progress = Ok(Status::GoOn);
        match wrong {
            Some(wrong) => progress = self.wrong_token(wrong),
            None => self.parser.stepper.enable_error_rules(),
        }
        loop {
            progress = match progress {
                Ok(Status::GoOn) => self.next_token(),
                Ok(Status::Accepted) => return !self.parser.stepper.session.values_lost,
                Ok(Status::GaveUp) => {
                    remedy::close_tree(&mut self.parser);
                    return false;
                }
                Err(halt) => self.halted(halt),
            };
        }
    }

    fn next_token(&mut self) -> Progress<S::Error> {
        self.parser.stepper.settle()?;
        self.repairer.look_back_from_here(&mut self.parser);
        let mut lexeme = self.parser.next();
        if !self.parser.stepper.admits(&mut lexeme) {
            return self.wrong_token(lexeme);
        }
        self.take(lexeme)
    }

    fn take(&mut self, lexeme: Lexeme<S>) -> Progress<S::Error> {
        let parser = &mut self.parser;
        match parser.stepper.advance(lexeme.token) {
            Ok(Step::Accept) => return Ok(Status::Accepted),
            Ok(_) => {}
            Err(halt) => {
                // After `$reject(…)` the parse goes on, and still needs this token.
                parser.put_back(lexeme);
                return Err(halt);
            }
        }
        parser.end = parser.end.max(lexeme.span.end);
        self.repairer.token_shifted();
        self.error_rules.token_shifted();
        parser.stepper.shift(lexeme)?;
        Ok(Status::GoOn)
    }

    fn wrong_token(&mut self, mut lexeme: Lexeme<S>) -> Progress<S::Error> {
        self.parser.stepper.sink.witness(Event::WrongToken);
        if self.strategy() == Strategy::ErrorRules || self.error_rules.is_discarding() {
            return self.error_rules.wrong_token(&mut self.parser, lexeme);
        }
        let parser = &mut self.parser;
        let intended = lexeme.intended();
        let error = parser.error_at(&mut lexeme);
        if intended != lexeme.token {
            // Only its value is wrong, so the syntax can still be checked.
            parser.errors.push(error);
            let is_made_up = parser.stepper.tables.language().inserts_auto;
            parser.stepper.session.values_lost |= !is_made_up;
            lexeme.token = intended;
            if parser.stepper.admits(&mut lexeme) {
                lexeme.is_inserted = is_made_up;
                return self.take(lexeme);
            }
            parser.stepper.session.values_lost = true;
            return self.wrong_token(lexeme);
        }
        parser.put_back(lexeme);
        if let Some(diagnosis) = self.repairer.diagnose(parser) {
            remedy::apply(parser, error, diagnosis)
        } else if parser.stepper.session.stack.has_checkpoint() {
            self.error_rules.unrepaired(parser, error)
        } else {
            parser.errors.push(error);
            Ok(skip_ahead(parser))
        }
    }

    fn halted(&mut self, halt: Halt<S::Error>) -> Progress<S::Error> {
        let has_error_rules = self.strategy() != Strategy::Repair;
        let parser = &mut self.parser;
        let requests = parser.stepper.sink.requests();
        let is_rejection = requests.is_some_and(|requests| take(&mut requests.rejected));
        let end = parser.end;
        let rejected = match halt {
            Halt::Failed { start, .. } if is_rejection && has_error_rules => {
                Some(Span::new(start.unwrap_or(end), end))
            }
            _ => None,
        };
        let error = parser.word(halt.into_refusal(parser.stepper.source.span()));
        match rejected {
            Some(span) => self.error_rules.rejected(parser, error, span),
            None => {
                parser.errors.push(error);
                Ok(Status::GaveUp)
            }
        }
    }
}
