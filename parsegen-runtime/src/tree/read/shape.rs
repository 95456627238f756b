//! Finding one's way in the entries, which have each node before its children.
//!
//! Blanks are not stored. Before each entry, and after the last, is a *gap*: the text from where
//! the entry before it leaves off. A gap that is not empty is a node like any other.
//!
//! ```text
//! [ 1]      list   '['   gap   item   1   ']'        the gaps before the others are empty
//! ```

use alloc::vec::Vec;
use core::iter::successors;

use crate::Span;
use crate::tree::entry::{Entry, Tag};

/// Gaps and entries in turn, so that places are in the order of a walk.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place(usize);

impl Place {
    pub const ROOT: Self = Self::entry(0);

    #[inline]
    const fn gap_before(index: usize) -> Self {
        Self(2 * index)
    }

    #[inline]
    const fn entry(index: usize) -> Self {
        Self(2 * index + 1)
    }

    #[inline]
    fn index(self) -> usize {
        self.0 / 2
    }

    #[inline]
    fn is_gap(self) -> bool {
        self.0.is_multiple_of(2)
    }

    #[inline]
    fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

#[derive(Clone)]
pub struct Shape {
    pub(in crate::tree) entries: Vec<Entry>,
    pub text_len: usize,
}

impl Shape {
    #[inline]
    pub(in crate::tree) fn entry(&self, place: Place) -> Option<&Entry> {
        (!place.is_gap()).then(|| &self.entries[place.index()])
    }

    #[inline]
    pub(in crate::tree) fn tag(&self, place: Place) -> Tag {
        self.entry(place).map_or(Tag::GAP, |entry| entry.tag)
    }

    #[inline]
    pub fn span(&self, place: Place) -> Span {
        let index = place.index();
        match self.entry(place) {
            _ if place == Place::ROOT => Span::new(0, self.text_len),
            Some(entry) => entry
                .own_span()
                .to(self.entries[index + entry.descendants()].own_span()),
            None => Span::new(
                self.entries[index - 1].own_span().end,
                self.entries
                    .get(index)
                    .map_or(self.text_len, |next| next.start as usize),
            ),
        }
    }

    #[inline]
    fn is_node(&self, place: Place) -> bool {
        !place.is_gap() || !self.span(place).is_empty()
    }

    /// The first place after all that is under it.
    #[inline]
    pub fn after(&self, place: Place) -> Place {
        match self.entry(place) {
            _ if place == Place::ROOT => Place::entry(self.entries.len()),
            Some(entry) => Place::gap_before(place.index() + entry.descendants() + 1),
            None => place.next(),
        }
    }

    /// The nodes from `first` up to `end`, at any depth.
    #[inline]
    pub fn between(
        &self,
        first: Place,
        end: Place,
    ) -> impl DoubleEndedIterator<Item = Place> + Clone {
        (first.0..end.0)
            .map(Place)
            .filter(|&place| self.is_node(place))
    }

    #[inline]
    pub fn children(&self, parent: Place) -> impl Iterator<Item = Place> + Clone {
        self.children_from(parent.next(), parent)
    }

    #[inline]
    fn children_from(&self, first: Place, parent: Place) -> impl Iterator<Item = Place> + Clone {
        let end = self.after(parent);
        let inside = move |place| (place < end).then_some(place);
        successors(inside(first), move |&place| inside(self.after(place)))
            .filter(|&place| self.is_node(place))
    }

    #[inline]
    pub fn parent(&self, place: Place) -> Option<Place> {
        let parent = self
            .entries
            .get(place.index())
            .map_or(0, |entry| entry.parent);
        (place != Place::ROOT).then_some(Place::entry(parent as usize))
    }

    #[inline]
    pub fn next_sibling(&self, place: Place) -> Option<Place> {
        self.children_from(self.after(place), self.parent(place)?)
            .next()
    }

    pub fn previous_sibling(&self, place: Place) -> Option<Place> {
        let parent = self.parent(place)?;
        let before = self.between(parent.next(), place).next_back()?;
        successors(Some(before), |&inner| self.parent(inner))
            .find(|&outer| self.parent(outer) == Some(parent))
    }

    /// The leaf that has the byte at `offset`.
    pub fn leaf_at(&self, offset: usize) -> Option<Place> {
        let next = self
            .entries
            .partition_point(|entry| entry.start as usize <= offset);
        let place = if offset < self.entries[next - 1].own_span().end {
            Place::entry(next - 1)
        } else {
            Place::gap_before(next)
        };
        (offset < self.text_len).then_some(place)
    }
}
