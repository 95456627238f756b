//! Applies the repair that the search finds, and puts it in words.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::input::{Explorer, Glimpse, Upcoming};
use super::recoverer::{Edit, Recoverer};
use super::search::search;
use crate::contract::{Sink, Source, Tables, Token, Vocabulary};
use crate::report::wording;
use crate::{ParseError, Repair, RepairKind, Span};

/// The steps that one search may take, at most and at least. Its memory follows its steps.
const MOST_STEPS: usize = 400_000;
const LEAST_STEPS: usize = 3_000;
const MOST_SAVED: usize = 4 * MOST_STEPS;
const EARNED_PER_TOKEN: usize = 300;

/// Each search spends what the good tokens before it have earned. So an isolated error gets a
/// thorough search, and yet a file of garbage takes linear time.
pub struct Repairer {
    saved_steps: usize,
}

/// One insertion or deletion.
struct Change {
    kind: RepairKind,
    token: Token,
    span: Span,
}

impl Repairer {
    pub fn new() -> Self {
        Self {
            saved_steps: MOST_SAVED,
        }
    }

    #[inline]
    pub fn token_shifted(&mut self) {
        self.saved_steps = (self.saved_steps + EARNED_PER_TOKEN).min(MOST_SAVED);
    }

    /// If there is a repair: edits the coming tokens, says so in `error`, and gives `true`.
    pub fn repair<T: Tables, S: Source, K: Sink<S>, U: Upcoming<S>>(
        &mut self,
        parser: &mut Recoverer<'_, T, S, K, U>,
        error: &mut ParseError<S::Error>,
    ) -> bool {
        let vocabulary = parser.stepper.tables.language().vocabulary;
        let end = parser.end;
        let mut explorer = parser.explore();
        let budget = self.saved_steps.clamp(LEAST_STEPS, MOST_STEPS);
        let found = search(&mut explorer, budget);
        self.saved_steps = self.saved_steps.saturating_sub(explorer.simulation.steps);
        let Some(edits) = found.filter(|edits| !edits.is_empty()) else {
            return false;
        };
        let places = changes(&edits, &mut explorer, end);
        let expected = explorer.simulation.expected();
        drop(explorer);
        parser.script = edits.into();
        let Recoverer {
            stepper, reporter, ..
        } = parser;
        let details = error.details_mut();
        let repair = |change: &Change| Repair {
            kind: change.kind,
            token: vocabulary.name(change.token).text,
            span: change.span,
        };
        details.repairs = places.iter().flatten().map(repair).collect();

        if !details.has_own_message {
            let previous = stepper.session.history.previous;
            let expected = wording::expected(&vocabulary, &expected, previous);
            details.label = format!("expected {expected}");
            let text = stepper.source.text();
            details.message = describe(&vocabulary, &places[0], text);
            for changes in &places[1..] {
                let place = reporter.place(text, changes[0].span.start);
                details.message +=
                    &format!("; then {}{place}", describe(&vocabulary, changes, text));
            }
        }
        true
    }
}

/// The changes that `edits` make after the offset `end`, grouped by the place where they are.
fn changes<T: Tables, S: Source, U: Upcoming<S>>(
    edits: &[Edit],
    explorer: &mut Explorer<'_, T, S, U>,
    mut end: usize,
) -> Vec<Vec<Change>> {
    let mut places = Vec::new();
    let mut changes = Vec::new();
    let mut trial = explorer.now;
    for &edit in edits {
        let after = match edit {
            Edit::Insert(token) => {
                changes.push(Change {
                    kind: RepairKind::Insert,
                    token,
                    span: Span::new(end, end),
                });
                explorer.insert(&trial, token)
            }
            Edit::Delete => explorer
                .delete(&trial)
                .map(|(Glimpse { token, span }, after)| {
                    changes.push(Change {
                        kind: RepairKind::Delete,
                        token,
                        span,
                    });
                    end = end.max(span.end);
                    after
                }),
            Edit::Keep => {
                let (kept, after) = explorer.keep(&trial);
                end = end.max(kept.span.end);
                places.extend((!changes.is_empty()).then(|| core::mem::take(&mut changes)));
                after
            }
        };
        trial = after.unwrap_or(trial);
    }
    // The last edit is never a `Keep`.
    places.push(changes);
    places
}

/// The changes at one place: `missing ';'`, `unexpected ')'`, or `unexpected ']', missing ')'`.
fn describe(vocabulary: &Vocabulary, changes: &[Change], text: Option<&[u8]>) -> String {
    const MOST_NAMED: usize = 8;
    let mut phrases = Vec::new();
    for (kind, verb) in [
        (RepairKind::Delete, "unexpected"),
        (RepairKind::Insert, "missing"),
    ] {
        let these: Vec<_> = changes
            .iter()
            .filter(|change| change.kind == kind)
            .collect();
        let mut names = Vec::new();
        match these[..] {
            [] => continue,
            // Several tokens that are there to see are best shown as they stand.
            [first, .., last] if kind == RepairKind::Delete && text.is_some() => {
                names.push(wording::found(
                    vocabulary,
                    Token::INVALID,
                    text,
                    first.span.to(last.span),
                ));
            }
            _ => {
                for change in these.iter().take(MOST_NAMED) {
                    names.push(match kind {
                        RepairKind::Insert => wording::missing(vocabulary, change.token),
                        RepairKind::Delete => {
                            wording::found(vocabulary, change.token, text, change.span)
                        }
                    });
                }
                if these.len() > MOST_NAMED {
                    names.push("...".into());
                }
            }
        }
        phrases.push(format!("{verb} {}", names.join(" ")));
    }
    phrases.join(", ")
}
