//! Puts a repair in words.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::changes::{Change, Changes};
use super::hindsight::{Cause, Diagnosis, is_line_break};
use crate::contract::{Token, Vocabulary};
use crate::error::{Details, Shown};
use crate::report::{Reporter, wording};
use crate::{Repair, RepairKind, Span};

pub struct Describer<'a> {
    pub vocabulary: Vocabulary,
    pub reporter: &'a Reporter,
    pub text: Option<&'a [u8]>,
    /// The token before the wrong one.
    pub previous: Token,
}

impl Describer<'_> {
    /// Adds the repair to an error, whose span and expected set stay.
    pub fn describe<Spot>(&self, details: &mut Details, diagnosis: &Diagnosis<Spot>) {
        let Diagnosis {
            cause,
            ref changes,
            is_earlier,
            opener,
            ..
        } = *diagnosis;
        let repair = |change: &Change| Repair {
            kind: change.kind,
            token: self.vocabulary.name(change.token).text,
            span: change.span,
        };
        details.repairs = changes.places.iter().flatten().map(repair).collect();
        let Some(first) = changes.first() else { return };
        if details.has_own_message || cause == Cause::Searched && changes.is_a_guess {
            return;
        }
        details.message = self.message(cause, first, changes);
        details.unclosed = opener.or(details.unclosed.filter(|_| !is_earlier));
        let span = first.span;
        match self.text {
            Some(text)
                if is_earlier
                    || cause != Cause::Searched
                    || ends_earlier_line(text, span, details.span) =>
            {
                let position = self.reporter.position(text, span.start);
                details.shown = Some(Shown {
                    span,
                    position,
                    is_earlier,
                });
            }
            _ => details.label = format!("expected {}", self.expected(changes)),
        }
    }

    fn expected(&self, changes: &Changes) -> String {
        wording::expected(
            &self.vocabulary,
            &changes.expected,
            changes.previous.unwrap_or(self.previous),
        )
    }

    fn message(&self, cause: Cause, first: &Change, changes: &Changes) -> String {
        let (vocabulary, text) = (&self.vocabulary, self.text);
        match cause {
            Cause::Misspelt(keyword) => {
                let found = wording::found(vocabulary, first.token, text, first.span);
                format!(
                    "unexpected {found}, did you mean {}?",
                    wording::missing(vocabulary, keyword)
                )
            }
            Cause::Undeclared(token) => format!(
                "unknown {}",
                wording::found(vocabulary, token, text, first.span)
            ),
            Cause::Unterminated(token) => {
                format!("unterminated {}", wording::missing(vocabulary, token))
            }
            Cause::CutLine => format!(
                "unexpected end of line, expected {}",
                self.expected(changes)
            ),
            Cause::Searched | Cause::Unclosed | Cause::Unbalanced => {
                let mut message = edits(vocabulary, &changes.places[0], text);
                for later in &changes.places[1..] {
                    // A deleted token can be seen there, and an inserted one cannot.
                    let seen = later.iter().find(|it| it.kind == RepairKind::Delete);
                    let place = self
                        .reporter
                        .place(text, seen.unwrap_or(&later[0]).span.start);
                    message += &format!("; then {}{place}", edits(vocabulary, later, text));
                }
                message
            }
        }
    }
}

/// Whether a line break lies between an insertion and the wrong token.
fn ends_earlier_line(text: &[u8], change: Span, wrong: Span) -> bool {
    let gap = text.get(change.end..wrong.start).unwrap_or_default();
    change.is_empty() && gap.iter().any(is_line_break)
}

/// The changes at one place: `missing ';'`, `unexpected ')'`, or `unexpected ']', missing ')'`.
fn edits(vocabulary: &Vocabulary, changes: &[Change], text: Option<&[u8]>) -> String {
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
