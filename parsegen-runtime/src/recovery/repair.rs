//! Finds a repair, at the wrong token or before it.

use core::ops::Range;

use super::changes::Changes;
use super::hindsight::{
    Anchor, CONVINCING, Case, Cause, Diagnosis, Remedy, diagnose, is_line_break,
};
use super::input::{Edit, Explorer, Input, Place, SharedTables, Upcoming};
use super::recoverer::Recoverer;
use super::search::search;
use crate::Span;
use crate::contract::{Sink, Source, State, Tables};
use crate::simulate::StateStack;
use crate::stepwise::Stepper;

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
        if self.needs_anchor && parser.script.is_empty() && !parser.stepper.is_split() {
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
        let (text, end) = (parser.text, parser.end);
        let mut convincing = CONVINCING;
        let (now, wrong, searched) = parser.explore(|explorer| {
            let now = explorer.now;
            let mut searched = search(explorer, budget).filter(|edits| !edits.is_empty());
            if let (Some(edits), Some(text)) = (&mut searched, text)
                && let Some(kept) = between_mistakes(explorer, text, end, edits)
            {
                edits.truncate(kept.start);
                convincing = kept.len();
            }
            self.saved_steps = self.saved_steps.saturating_sub(explorer.simulation.steps);
            (now, explorer.peek(&now).span, searched)
        });

        self.with_hindsight(parser, wrong, searched.as_deref(), convincing)
            .or_else(|| {
                let edits = searched?;
                Some(Diagnosis {
                    cause: Cause::Searched,
                    changes: parser
                        .explore(|explorer| Changes::new(explorer, now, end, None, &edits)),
                    is_earlier: false,
                    opener: None,
                    remedy: Remedy::Script(edits),
                    misreading: None,
                })
            })
    }

    fn with_hindsight<T: Tables, S: Source, K: Sink<S>, U: Upcoming<S, Spot = Spot>>(
        &mut self,
        parser: &mut Recoverer<'_, T, S, K, U>,
        wrong: Span,
        searched: Option<&[Edit]>,
        convincing: usize,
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
            convincing,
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

/// A repair that keeps some tokens, and then changes a later line, mends two mistakes. The second
/// deserves an error of its own. Gives the range of the edits that keep those tokens. `end` is where the
/// token before the wrong one ends.
///
/// ```text
/// let a = 1     edit 0 inserts `;`
/// let b 2;      edits 1 and 2 keep `let b`, and edit 3 inserts `=`, so the range is 1..3
/// ```
fn between_mistakes<T: Tables, Spot: Place>(
    explorer: &mut Explorer<'_, T, Spot>,
    text: &[u8],
    mut end: usize,
    edits: &[Edit],
) -> Option<Range<usize>> {
    let mut trial = explorer.now;
    // Where the latest change ends in the text, and the index of the edit after it.
    let mut latest_change = None;
    for (index, &edit) in edits.iter().enumerate() {
        let next = explorer.peek(&trial).span;
        if !matches!(edit, Edit::Insert(_)) {
            end = end.max(next.end);
        }
        if edit != Edit::Keep {
            if let Some((change_end, first_kept)) = latest_change {
                let between = text.get(change_end..next.start).unwrap_or_default();
                if first_kept < index && between.iter().any(is_line_break) {
                    return Some(first_kept..index);
                }
            }
            latest_change = Some((end, index + 1));
        }
        trial = explorer.apply(&trial, edit)?;
    }
    None
}
