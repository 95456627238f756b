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

        let (mut edited, mut end) = (Vec::new(), self.lookahead.end);
        let (details, mut phrases) = (&mut error.inner.0, Vec::<String>::new());
        for run in edits.chunk_by(|a, b| (*a == Edit::Keep) == (*b == Edit::Keep)) {
            let mut changes = Vec::new();
            for &edit in run {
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
                    changes.push((
                        token,
                        Repair {
                            kind,
                            token: P::VOCABULARY.tokens[token.0].0,
                            span,
                        },
                    ));
                }
                edited.extend((edit != Edit::Delete).then_some(lexeme));
            }
            if let Some((_, first)) = changes.first() {
                let place = (!phrases.is_empty())
                    .then(|| self.reporter.place(self.parser.source(), first.span.start));
                phrases
                    .push(tell::<P>(&changes, self.parser.source()) + &place.unwrap_or_default());
            }
            details.repairs.extend(changes.iter().map(|it| it.1));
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
            details.message = phrases.join("; then ");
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

/// Edits at one place: `missing ';'`, `unexpected ')'`, `unexpected ']', missing ')'`.
fn tell<P: Parser>(changes: &[(Token, Repair)], source: Option<&[u8]>) -> String {
    const MOST_NAMED: usize = 8;
    let phrase = |(kind, verb)| {
        let these: Vec<_> = changes.iter().filter(|it| it.1.kind == kind).collect();
        let span = these.first()?.1.span.to(these.last()?.1.span);
        // Several tokens that are there to see are best shown as they stand.
        if kind == RepairKind::Delete && these.len() > 1 && source.is_some() {
            return Some(format!(
                "{verb} {}",
                wording::found(P::VOCABULARY, Token::INVALID, source, span)
            ));
        }
        let names: Vec<_> = these
            .iter()
            .take(MOST_NAMED)
            .map(|it| wording::found(P::VOCABULARY, it.0, source, it.1.span))
            .collect();
        Some(format!(
            "{verb} {}{}",
            names.join(" "),
            if these.len() > MOST_NAMED { " ..." } else { "" }
        ))
    };
    let phrases = [
        (RepairKind::Delete, "unexpected"),
        (RepairKind::Insert, "missing"),
    ]
    .map(phrase);
    phrases.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
