//! A repair's edits, with their places in the text.

use alloc::vec::Vec;

use super::input::{Edit, Explorer, Glimpse, Place, Trial};
use crate::contract::{Tables, Token};
use crate::{RepairKind, Span};

/// With this many tokens that would do as well as one another, naming one would be a guess.
const MANY: usize = 3;
/// How many tokens after the repair that is judged by.
const COMPARED: usize = 50;

/// One insertion or deletion.
pub struct Change {
    pub kind: RepairKind,
    pub token: Token,
    pub span: Span,
}

pub struct Changes {
    /// Grouped by the place where they are. No group is empty.
    pub places: Vec<Vec<Change>>,
    /// What could have come at the first, and the token before it if that is known.
    pub expected: Vec<Token>,
    pub previous: Option<Token>,
    /// The first is an insertion for which many other tokens would have done.
    pub is_a_guess: bool,
}

impl Changes {
    /// `edits` start at `trial`, after a token that ends at `end`.
    pub fn new<T: Tables, Spot: Place>(
        explorer: &mut Explorer<'_, T, Spot>,
        trial: Trial<Spot>,
        end: usize,
        previous: Option<Token>,
        edits: &[Edit],
    ) -> Self {
        let expected = explorer.simulation.expected_at(trial.fork);
        let is_a_guess = match edits {
            [Edit::Insert(own), rest @ ..] => {
                let mut reach = |token| {
                    let edits = [Edit::Insert(token)]
                        .into_iter()
                        .chain(rest.iter().copied());
                    let mut trial = Some(trial);
                    let mut fits = |edit: &Edit| {
                        trial = trial.and_then(|trial| explorer.apply(&trial, *edit));
                        trial.is_some()
                    };
                    edits
                        .chain([Edit::Keep; COMPARED])
                        .take_while(&mut fits)
                        .count()
                };
                let own_reach = reach(*own);
                let does_as_well =
                    |&&token: &&Token| token != Token::END && reach(token) >= own_reach;
                expected.iter().filter(does_as_well).nth(MANY - 1).is_some()
            }
            _ => false,
        };
        Self {
            places: places(explorer, trial, end, edits),
            expected,
            previous,
            is_a_guess,
        }
    }

    pub fn first(&self) -> Option<&Change> {
        self.places.first()?.first()
    }
}

fn places<T: Tables, Spot: Place>(
    explorer: &mut Explorer<'_, T, Spot>,
    mut trial: Trial<Spot>,
    mut end: usize,
    edits: &[Edit],
) -> Vec<Vec<Change>> {
    let mut places = Vec::new();
    let mut changes = Vec::new();
    for &edit in edits {
        let Glimpse { token, span } = explorer.peek(&trial);
        let (kind, token, span) = match edit {
            Edit::Insert(token) => (Some(RepairKind::Insert), token, Span::new(end, end)),
            Edit::Delete => (Some(RepairKind::Delete), token, span),
            Edit::Resume(offset) => (
                Some(RepairKind::Delete),
                Token::INVALID,
                Span::new(span.start.min(offset), offset),
            ),
            Edit::Keep => (None, token, span),
        };
        match kind {
            Some(kind) => changes.push(Change { kind, token, span }),
            None if changes.is_empty() => {}
            None => places.push(core::mem::take(&mut changes)),
        }
        end = end.max(span.end);
        trial = explorer.apply(&trial, edit).unwrap_or(trial);
    }
    places.extend((!changes.is_empty()).then_some(changes));
    places
}
