//! What lies between two tokens that the parser took: trivia, and text that recovery dropped.
//!
//! Blanks that have no name get no entry, as they are just what the entries leave over.

use alloc::collections::VecDeque;
use core::cell::RefCell;

use super::schema::Schema;
use crate::Span;
use crate::contract::{Skipped, Token};
use crate::tree::entry::{Class, Entry, Field, Form};
use crate::tree::read::without_blanks;

/// The lexer adds to these while the builder takes from them.
#[derive(Default)]
pub struct Skips(RefCell<VecDeque<(Token, Span)>>);

impl Skipped for &Skips {
    #[inline]
    fn note(&self, found: Token, span: Span) {
        let mut skips = self.0.borrow_mut();
        // A repair has gone back over these.
        while skips.back().is_some_and(|(_, last)| last.end > span.start) {
            skips.pop_back();
        }
        skips.push_back((found, span));
    }
}

pub struct Extras<'a> {
    schema: &'a Schema<'a>,
    pub text: &'a [u8],
    pub skips: &'a Skips,
    /// Those of `skips` that need an entry.
    pub trivia: VecDeque<Entry>,
    pub dropped: VecDeque<Entry>,
    /// Text that no one has told of may be more than blanks.
    pub is_wary: bool,
}

impl<'a> Extras<'a> {
    pub fn new(schema: &'a Schema<'a>, text: &'a [u8], skips: &'a Skips) -> Self {
        Self {
            schema,
            text,
            skips,
            trivia: VecDeque::new(),
            dropped: VecDeque::new(),
            is_wary: false,
        }
    }

    #[inline(always)]
    pub fn may_have_any(&self) -> bool {
        self.is_wary || !self.trivia.is_empty() || !self.skips.0.borrow().is_empty()
    }

    pub fn drop(&mut self, token: Token, span: Span) {
        self.is_wary = true;
        if !span.is_empty() {
            self.dropped.push_back(dropped(Form::of(token), span));
        }
    }

    /// From the first dropped token that is still to be added, to the last.
    pub fn dropped_span(&self) -> Option<Span> {
        Some(
            self.dropped
                .front()?
                .own_span()
                .to(self.dropped.back()?.own_span()),
        )
    }

    /// Takes the first that lies within `gap`.
    pub fn next(&mut self, gap: Span) -> Option<Entry> {
        self.sift_skips();
        let trivia = first_start(&mut self.trivia, gap);
        let dropped_token = first_start(&mut self.dropped, gap);
        let untold = Span::new(gap.start, trivia.min(dropped_token));
        if self.is_wary
            && let text = without_blanks(self.text, untold)
            && !text.is_empty()
        {
            Some(dropped(Form::INVALID, text))
        } else if untold.end == gap.end {
            None
        } else if untold.end == dropped_token {
            self.dropped.pop_front()
        } else {
            self.trivia.pop_front()
        }
    }

    pub fn sift_skips(&mut self) {
        let mut skips = self.skips.0.borrow_mut();
        while let Some((found, span)) = skips.pop_front() {
            let form = self.schema.skips[found.index() - self.schema.first_pattern];
            if form != Form::TRIVIA || !without_blanks(self.text, span).is_empty() {
                self.trivia
                    .push_back(Entry::leaf(Class::Trivia, form, span));
            }
        }
    }
}

fn dropped(form: Form, span: Span) -> Entry {
    let mut entry = Entry::leaf(Class::Token, form, span);
    entry.field = Field::DROPPED;
    entry
}

/// Where the first entry within `gap` starts, or else the gap's end. Those that overlap a token go.
fn first_start(queue: &mut VecDeque<Entry>, gap: Span) -> usize {
    while let Some(span) = queue.front().map(Entry::own_span)
        && span.start < gap.end
    {
        if span.start >= gap.start && span.end <= gap.end {
            return span.start;
        }
        queue.pop_front();
    }
    gap.end
}
