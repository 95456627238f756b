//! One node of a tree.

use core::hash::{Hash, Hasher};
use core::iter::successors;
use core::ptr;

use super::shape::{Place, Shape};
use crate::Span;
use crate::scanner::Text;
use crate::tree::entry::{Class, Tag};

/// A tree without its errors, so that a node does not depend on their type.
pub(super) struct Nodes<'input, K: 'static, T: ?Sized> {
    pub text: &'input T,
    pub shape: Shape,
    /// By form.
    pub kinds: &'static [(K, &'static str)],
}

/// A rule, a token, some trivia or an error in a [`Tree`](super::Tree).
///
/// It is two words, and `Copy`. Two nodes are equal if they are the same node of the same tree.
pub struct Node<'tree, K: 'static, T: ?Sized = str> {
    pub(super) nodes: &'tree Nodes<'tree, K, T>,
    pub(super) place: Place,
}

/// What it is.
impl<'tree, K, T: Text + ?Sized> Node<'tree, K, T> {
    /// Its rule, its token or its skip.
    pub fn kind(self) -> K
    where
        K: Copy,
    {
        self.nodes.kinds[usize::from(self.tag().form().0)].0
    }

    /// The name of its kind in the grammar, or the text of a literal that has none. Those that the
    /// grammar does not name are `trivia`, `error` and `invalid`.
    pub fn name(self) -> &'static str {
        self.nodes.kinds[usize::from(self.tag().form().0)].1
    }

    /// From its first token to its last. Only the root takes in the trivia around those.
    pub fn span(self) -> Span {
        self.shape().span(self.place)
    }

    /// The input in its span.
    pub fn text(self) -> &'tree T {
        &self.nodes.text[self.span().range()]
    }

    /// Whether it is a leaf and not trivia. It may be missing, or text that matches no pattern.
    pub fn is_token(self) -> bool {
        matches!(self.tag().class(), Class::Token | Class::Missing)
    }

    /// Whether it is text that the lexer skips.
    pub fn is_trivia(self) -> bool {
        self.tag().class() == Class::Trivia
    }

    /// Whether it is a token that recovery inserted. It then has no text.
    pub fn is_missing(self) -> bool {
        self.tag().class() == Class::Missing
    }

    /// Whether its children are what recovery dropped.
    pub fn is_error(self) -> bool {
        self.tag() == Tag::ERROR
    }

    /// Whether it, or any node under it, is missing or an error. This looks at each of them.
    pub fn is_broken(self) -> bool {
        self.descendants()
            .any(|node| node.is_missing() || node.is_error())
    }

    pub(super) fn tag(self) -> Tag {
        self.shape().tag(self.place)
    }
}

/// The nodes around it.
impl<'tree, K, T: Text + ?Sized> Node<'tree, K, T> {
    /// In order, with the trivia between them.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        self.shape()
            .children(self.place)
            .map(move |place| self.at(place))
    }

    /// Itself and every node under it, each before its children.
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.between(self.place, self.shape().after(self.place))
    }

    /// Its tokens and trivia, in order. Their texts, joined, are its text.
    pub fn leaves(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.descendants()
            .filter(|node| node.tag().class() != Class::Branch)
    }

    /// `None` for the root.
    pub fn parent(self) -> Option<Self> {
        self.shape().parent(self.place).map(|place| self.at(place))
    }

    /// Itself, its parent, and so on to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> + Clone {
        successors(Some(self), |node| node.parent())
    }

    /// The next child of its parent, be it trivia.
    pub fn next_sibling(self) -> Option<Self> {
        self.shape()
            .next_sibling(self.place)
            .map(|place| self.at(place))
    }

    /// The child of its parent before it, be it trivia.
    pub fn previous_sibling(self) -> Option<Self> {
        self.shape()
            .previous_sibling(self.place)
            .map(|place| self.at(place))
    }

    pub(super) fn between(
        self,
        first: Place,
        end: Place,
    ) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.shape()
            .between(first, end)
            .map(move |place| self.at(place))
    }

    pub(super) fn shape(self) -> &'tree Shape {
        &self.nodes.shape
    }

    pub(super) fn at(self, place: Place) -> Self {
        Self { place, ..self }
    }
}

impl<K, T: ?Sized> Clone for Node<'_, K, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, T: ?Sized> Copy for Node<'_, K, T> {}

impl<K, T: ?Sized> PartialEq for Node<'_, K, T> {
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self.nodes, other.nodes) && self.place == other.place
    }
}

impl<K, T: ?Sized> Eq for Node<'_, K, T> {}

impl<K, T: ?Sized> Hash for Node<'_, K, T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.place.hash(state);
    }
}
