//! Applies the repair that the search finds, and puts it in words.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::recoverer::Recoverer;
use super::search::{Edit, search};
use crate::contract::{Sink, Source, Tables, Token, Vocabulary};
use crate::report::wording;
use crate::stepwise::{Lexeme, Lookahead};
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
    pub fn repair<T: Tables, S: Source, K: Sink<S>>(
        &mut self,
        parser: &mut Recoverer<'_, T, S, K>,
        error: &mut ParseError<S::Error>,
    ) -> bool {
        let Recoverer {
            stepper,
            lookahead,
            reporter,
            ..
        } = parser;
        let vocabulary = stepper.tables.language().vocabulary;
        let mut simulation = stepper.session.stack.states.simulate(stepper.tables);
        let budget = self.saved_steps.clamp(LEAST_STEPS, MOST_STEPS);
        let found = search(
            &mut simulation,
            &mut |index| lookahead.peek(stepper.source, index),
            budget,
        );
        self.saved_steps = self.saved_steps.saturating_sub(simulation.steps);
        let Some(edits) = found.filter(|edits| !edits.is_empty()) else {
            return false;
        };

        let places = apply(&edits, lookahead, stepper.source);
        let details = error.details_mut();
        let repair = |change: &Change| Repair {
            kind: change.kind,
            token: vocabulary.name(change.token).text,
            span: change.span,
        };
        details.repairs = places.iter().flatten().map(repair).collect();

        if !details.has_own_message {
            let previous = stepper.session.history.previous;
            let expected = wording::expected(&vocabulary, &simulation.expected(), previous);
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

/// Makes the edits to the coming tokens. Gives the changes, grouped by the place where they are.
fn apply<S: Source>(
    edits: &[Edit],
    lookahead: &mut Lookahead<S>,
    source: &mut S,
) -> Vec<Vec<Change>> {
    let mut places = Vec::new();
    let mut changes = Vec::new();
    let mut edited = Vec::new();
    let mut end = lookahead.end;
    for &edit in edits {
        let (lexeme, kind) = match edit {
            Edit::Insert(token) => (
                Lexeme::inserted(token, Span::new(end, end)),
                Some(RepairKind::Insert),
            ),
            Edit::Delete => (lookahead.pop(source), Some(RepairKind::Delete)),
            Edit::Keep => (lookahead.pop(source), None),
        };
        let (token, span) = (lexeme.intended(), lexeme.span);
        end = span.end;
        match kind {
            Some(kind) => changes.push(Change { kind, token, span }),
            None if changes.is_empty() => {}
            None => places.push(core::mem::take(&mut changes)),
        }
        if edit != Edit::Delete {
            edited.push(lexeme);
        }
    }
    // The last edit is never a `Keep`.
    places.push(changes);
    if edited.is_empty() {
        lookahead.end = end;
    }
    for lexeme in edited.into_iter().rev() {
        lookahead.put_back(lexeme);
    }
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
                    names.push(wording::found(vocabulary, change.token, text, change.span));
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
