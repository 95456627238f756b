//! Applies the repair that the search found, or skips ahead if it found none.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::ControlFlow::{self, Break, Continue};

use super::lookahead::Lexeme;
use super::run::{End, Recoverer};
use super::search::{Edit, Search};
use super::{Repair, RepairKind};
use crate::engine::contract::{Automaton, Parser, Token};
use crate::engine::simulate::{Simulation, Stack};
use crate::engine::wording;
use crate::{ParseError, Span};

/// Steps for the searches. Each may use what the good tokens before it have earned, so a file of
/// garbage takes linear time while an isolated error gets a thorough search. Memory follows steps.
pub struct Budget(usize);

impl Budget {
    const MOST: usize = 400_000;
    const LEAST: usize = 3_000;
    const EARNED_PER_TOKEN: usize = 300;

    pub fn new() -> Self {
        Self(4 * Self::MOST)
    }

    #[inline]
    pub fn earn(&mut self) {
        self.0 = (self.0 + Self::EARNED_PER_TOKEN).min(4 * Self::MOST);
    }
}

impl<A: Automaton, P: Parser> Recoverer<'_, A, P> {
    /// Edits the coming tokens, and says so in `error`, if a repair is found.
    pub fn repair(&mut self, error: &mut ParseError<P::Error>) -> bool {
        let allowed = self.budget.0.clamp(Budget::LEAST, Budget::MOST);
        let mut search = Search::<A, P>::new(
            self.session.survey(),
            self.parser,
            &mut self.lookahead,
            allowed,
        );
        let found = search.run();
        self.budget.0 = self.budget.0.saturating_sub(search.simulation.steps);
        let Some(edits) = found.filter(|edits| !edits.is_empty()) else {
            return false;
        };

        let (mut edited, mut told, mut end) = (Vec::new(), Vec::new(), self.lookahead.end);
        let details = &mut error.inner.0;
        for edit in edits {
            let lexeme = match edit {
                Edit::Insert(token) => Lexeme::inserted(token, Span::new(end, end)),
                Edit::Delete | Edit::Keep => self
                    .lookahead
                    .queue
                    .pop_front()
                    .expect("the search read this token"),
            };
            let (token, span) = (lexeme.intended(), lexeme.span);
            end = span.end;
            if edit != Edit::Keep {
                let kind = if edit == Edit::Delete {
                    RepairKind::Delete
                } else {
                    RepairKind::Insert
                };
                details.repairs.push(Repair {
                    kind,
                    token: P::VOCABULARY.tokens[token.0].0,
                    span,
                });
                told.push((
                    kind,
                    wording::found(P::VOCABULARY, token, self.parser.source(), span),
                ));
            }
            edited.extend((edit != Edit::Delete).then_some(lexeme));
        }
        if edited.is_empty() {
            self.lookahead.end = end;
        }
        edited
            .into_iter()
            .rev()
            .for_each(|lexeme| self.lookahead.queue.push_front(lexeme));

        // A lexer's own message says more than its repair would.
        if details.lexer_error.is_none() && details.kind != crate::ErrorKind::User {
            let expected = self
                .session
                .survey()
                .expected::<A>(P::VOCABULARY.tokens.len());
            details.label = format!(
                "expected {}",
                wording::expected(P::VOCABULARY, &expected, self.parser.core().previous)
            );
            details.message = tell(&told);
        }
        true
    }

    /// Drops tokens, and stack entries, until three tokens in a row parse. Values are lost.
    pub fn skip_ahead(&mut self) -> ControlFlow<End> {
        // Trying every depth for every token would be quadratic.
        const MOST_POPPED: usize = 32;
        self.session.dry = true;
        self.parser.core().brackets.clear();
        loop {
            let tokens = [0, 1, 2].map(|ahead| self.lookahead.peek(self.parser, ahead));
            if tokens[0] == Token::END {
                return Break(End::GaveUp);
            }
            let stack = &mut self.session.stack;
            let goes_on = |&popped: &usize| {
                let depth = stack.below.len() - popped;
                let mut simulation = Simulation::new(
                    &stack.below[..depth],
                    stack.below.get(depth).map_or(stack.top, |&it| it as usize),
                );
                let root = simulation.root;
                tokens
                    .iter()
                    .try_fold(root, |fork, &token| {
                        simulation.read_soft::<A, P>(fork, token)
                    })
                    .is_some()
            };
            if let Some(popped) = (0..=stack.below.len().min(MOST_POPPED)).find(goes_on) {
                (0..popped).for_each(|_| stack.pop());
                return Continue(());
            }
            self.lookahead.skip(self.parser);
        }
    }
}

/// `missing ';'`, `unexpected ')'`, `unexpected ']', missing ')'`.
fn tell(edits: &[(RepairKind, String)]) -> String {
    const MOST_NAMED: usize = 5;
    let phrase = |(kind, verb)| {
        let names: Vec<_> = edits
            .iter()
            .filter(|it| it.0 == kind)
            .map(|it| it.1.as_str())
            .collect();
        match names.len() {
            0 => None,
            1..=MOST_NAMED => Some(format!("{verb} {}", names.join(" "))),
            count => Some(format!(
                "{verb} {} and {} more",
                names[..MOST_NAMED].join(" "),
                count - MOST_NAMED
            )),
        }
    };
    let phrases = [
        (RepairKind::Delete, "unexpected"),
        (RepairKind::Insert, "missing"),
    ]
    .map(phrase);
    phrases.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
