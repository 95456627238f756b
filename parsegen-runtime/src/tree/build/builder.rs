//! Lists the nodes, each after its children.
//!
//! A symbol that is not yet reduced is a stretch of that list, so a reduction only adds an entry
//! that says how far back it reaches, and a flat one adds none. With `list : '[' item* ']'`:
//!
//! ```text
//! [ 1 /* one */ 2 ]      '['  1 item  COMMENT  2 item  ']'
//!                        └─┘  └──────── item* ──────┘  └─┘      then `list`, over all seven
//! ```
//!
//! Invariant: what lies between two tokens is added only when the second is shifted, and outside
//! its stretch. So no node but the root starts or ends with trivia.

use alloc::vec::Vec;

use super::extras::{Extras, Skips};
use super::schema::{Root, Schema};
use crate::Span;
use crate::contract::{Event, Reduction, Unheard};
use crate::tree::entry::{Class, Entry, Field, Form, Tag};

pub struct Builder<'a> {
    schema: &'a Schema<'a>,
    pub entries: Vec<Entry>,
    symbols: Vec<Stretch>,
    /// The symbols from here on have no token in them.
    solid: usize,
    /// Of the last leaf.
    end: usize,
    pub extras: Extras<'a>,
    pub shifts: usize,
}

#[derive(Clone, Copy)]
struct Stretch {
    first: usize,
    end: usize,
}

impl<'a> Builder<'a> {
    pub fn new(schema: &'a Schema<'a>, text: &'a [u8], skips: &'a Skips) -> Self {
        Self {
            schema,
            entries: Vec::new(),
            symbols: Vec::new(),
            solid: 0,
            end: 0,
            extras: Extras::new(schema, text, skips),
            shifts: 0,
        }
    }

    /// Another for the same input.
    pub fn anew(&self) -> Self {
        Self::new(self.schema, self.extras.text, self.extras.skips)
    }

    #[inline(always)]
    pub fn hear(&mut self, event: Event) {
        match event {
            Event::Shift(token) => self.shift(token),
            Event::Reduce(reduction) => self.reduce(reduction),
            Event::WrongToken => self.extras.is_wary = true,
            Event::Drop(token, span) => self.extras.drop(token, span),
            Event::Error { kept } => self.shift_error(kept),
            Event::StartOver => {
                self.symbols.clear();
                self.solid = 0;
            }
        }
    }

    #[inline(always)]
    fn shift(
        &mut self,
        Unheard {
            token,
            span,
            is_inserted,
        }: Unheard,
    ) {
        // A repair can cut text anew that earlier tokens already hold.
        let start = span.start.max(self.end);
        let span = Span::new(start, span.end.max(start));
        if self.solid < self.symbols.len() || self.extras.may_have_any() {
            self.approach(start);
        }
        let class = if is_inserted && span.is_empty() {
            Class::Missing
        } else {
            Class::Token
        };
        let first = self.entries.len();
        self.push(Entry::leaf(class, Form::of(token), span));
        self.symbols.push(Stretch {
            first,
            end: first + 1,
        });
        self.solid = self.symbols.len();
        self.end = span.end;
        self.shifts += 1;
    }

    #[inline(always)]
    fn reduce(&mut self, reduction: Reduction) {
        let making = &self.schema.makings[reduction.index()];
        // After starting over, the first symbols of a production may never have been seen.
        let kept = self.symbols.len().saturating_sub(making.len);
        let parts = &self.symbols[kept..];
        if parts.len() == making.len {
            for &(position, field) in making.fields {
                assign(&mut self.entries, parts[position], field);
            }
        }
        let first = parts.first().map_or(self.entries.len(), |part| part.first);
        if let Some(form) = making.form {
            self.cover(first, Tag::new(Class::Branch, form));
        }
        self.symbols.truncate(kept);
        self.symbols.push(Stretch {
            first,
            end: self.entries.len(),
        });
        self.solid = self.solid.min(kept + 1);
    }

    /// Makes one error node of the popped symbols and the dropped tokens.
    fn shift_error(&mut self, kept: usize) {
        let dropped = self
            .extras
            .dropped_span()
            .unwrap_or(Span::new(self.end, self.end));
        let first = match self.symbols.get(kept) {
            Some(popped) => popped.first,
            None => {
                self.approach(dropped.start.max(self.end));
                self.entries.len()
            }
        };
        // `error` is popped and shifted again for each token that is dropped.
        let len = self.entries.len() - first;
        self.entries
            .pop_if(|last| last.tag == Tag::ERROR && last.descendants() + 1 == len);
        while self.add_extra(dropped.end).is_some() {}
        self.cover(first, Tag::ERROR);
        self.symbols.truncate(kept);
        self.symbols.push(Stretch {
            first,
            end: self.entries.len(),
        });
        self.solid = self.symbols.len();
    }

    /// Adds the root, which is the start symbol's own node if there is one.
    pub fn finish(mut self, root: Root) -> Vec<Entry> {
        let is_own = |last: &mut Entry| {
            matches!(self.symbols[..], [only] if only.end - only.first == last.descendants() + 1)
                && (root.bare..=root.last).contains(&last.tag.form())
        };
        let own = self.entries.pop_if(is_own);
        self.extras.is_wary = true;
        self.add_extras(self.extras.text.len());
        self.cover(
            0,
            own.map_or(Tag::new(Class::Branch, root.bare), |own| own.tag),
        );
        self.entries
    }

    /// Adds what comes before a token at `start`. Empty symbols that are still unreduced go with that token.
    #[inline(never)]
    fn approach(&mut self, start: usize) {
        let before = self.entries.len();
        let first = self
            .symbols
            .get(self.solid)
            .map_or(before, |empty| empty.first);
        for empty in &mut self.entries[first..] {
            empty.start = start as u32;
        }
        if self.extras.may_have_any() {
            self.add_extras(start);
            let added = self.entries.len() - before;
            self.entries[first..].rotate_right(added);
            for empty in &mut self.symbols[self.solid..] {
                empty.first += added;
                empty.end += added;
            }
        }
        self.end = start;
    }

    /// All that was dropped goes under one error node.
    fn add_extras(&mut self, until: usize) {
        let mut dropped: Option<Stretch> = None;
        while let Some(extra) = self.add_extra(until) {
            if extra.field == Field::DROPPED {
                let end = self.entries.len();
                dropped
                    .get_or_insert(Stretch {
                        first: end - 1,
                        end,
                    })
                    .end = end;
            }
        }
        if let Some(Stretch { first, end }) = dropped {
            self.entries
                .insert(end, Entry::new(Tag::ERROR, 0, end - first));
        }
    }

    fn add_extra(&mut self, until: usize) -> Option<Entry> {
        let extra = self.extras.next(Span::new(self.end, until))?;
        self.push(extra);
        self.end = extra.own_span().end;
        Some(extra)
    }

    /// Adds a branch over the entries from `first` on.
    #[inline(always)]
    fn cover(&mut self, first: usize, tag: Tag) {
        self.push(Entry::new(tag, self.end, self.entries.len() - first));
    }

    #[inline(always)]
    fn push(&mut self, entry: Entry) {
        if self.entries.len() == self.entries.capacity() {
            self.grow();
        }
        self.entries.push(entry);
    }

    /// Reckons on the rest of the text being like that so far. Doubling could waste half the memory.
    #[cold]
    fn grow(&mut self) {
        const FIRST: usize = 256;
        let (len, rest) = (
            self.entries.len(),
            self.extras.text.len().saturating_sub(self.end),
        );
        let expected = len as f64 * rest as f64 / (self.end + 1) as f64;
        let more = (expected as usize).min(7 * len) + len / 16 + FIRST.min(rest + 8);
        self.entries.reserve_exact(more);
    }
}

/// Gives `field` to each node of a symbol, unless it has a `[name]` from further in.
#[inline(always)]
fn assign(entries: &mut [Entry], Stretch { first, mut end }: Stretch, field: Field) {
    while end > first {
        let entry = &mut entries[end - 1];
        if !entry.field.is_label() {
            entry.field = field;
        }
        end = (end - 1).saturating_sub(entry.descendants());
    }
}
