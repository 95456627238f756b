//! A whole tree.

use alloc::vec::Vec;
use core::fmt;

use super::node::{Node, Nodes};
use super::shape::{Place, Shape};
use crate::scanner::Text;
use crate::tree::entry::Entry;
use crate::{BoxError, ParseError};

/// The syntax tree of one input, and the errors in it. The texts of its leaves, joined, are that input.
///
/// `K` is the parser's `Kind`, `E` its `%error-type`, and `T` is `[u8]` under `%input bytes`.
/// `Display` gives an indented outline, with a line for each node.
pub struct Tree<'input, K: 'static, E = BoxError, T: ?Sized = str> {
    nodes: Nodes<'input, K, T>,
    errors: Vec<ParseError<E>>,
}

impl<'input, K, E, T: Text + ?Sized> Tree<'input, K, E, T> {
    pub(in crate::tree) fn new(
        text: &'input T,
        entries: Vec<Entry>,
        kinds: &'static [(K, &'static str)],
        errors: Vec<ParseError<E>>,
    ) -> Self {
        let shape = Shape {
            entries,
            text_len: text.as_ref().len(),
        };
        Self {
            nodes: Nodes { text, shape, kinds },
            errors,
        }
    }

    /// The node of the start symbol, which spans the whole input.
    pub fn root(&self) -> Node<'_, K, T> {
        Node {
            nodes: &self.nodes,
            place: Place::ROOT,
        }
    }

    /// As `recover` would give them, in the order found.
    pub fn errors(&self) -> &[ParseError<E>] {
        &self.errors
    }

    /// Every token and all trivia, in order.
    pub fn leaves(&self) -> impl DoubleEndedIterator<Item = Node<'_, K, T>> + Clone {
        self.root().leaves()
    }

    /// The leaf that has the byte at `offset`. `None` from the end of the input on.
    pub fn node_at(&self, offset: usize) -> Option<Node<'_, K, T>> {
        self.nodes
            .shape
            .leaf_at(offset)
            .map(|place| self.root().at(place))
    }
}

impl<K, E: Clone, T: ?Sized> Clone for Tree<'_, K, E, T> {
    fn clone(&self) -> Self {
        Self {
            nodes: Nodes {
                shape: self.nodes.shape.clone(),
                ..self.nodes
            },
            errors: self.errors.clone(),
        }
    }
}

impl<K, E, T: Text + ?Sized> fmt::Display for Tree<'_, K, E, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        super::outline::write(self.root(), f)
    }
}

impl<K, E: fmt::Debug, T: Text + ?Sized> fmt::Debug for Tree<'_, K, E, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Tree");
        fields
            .field("root", &self.root())
            .field("errors", &self.errors)
            .finish()
    }
}
