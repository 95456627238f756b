//! Going through a tree, into and out of each node.

use super::node::Node;
use crate::scanner::Text;

/// One step of a [`Walk`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visit<N> {
    /// Its children come next.
    Enter(N),
    /// Its children are done.
    Leave(N),
}

/// What [`Node::walk`] gives. It keeps no stack, however deep the tree.
#[derive(Clone, Debug)]
pub struct Walk<N> {
    top: N,
    last: Option<Visit<N>>,
    skips_children: bool,
}

impl<K, T: Text + ?Sized> Node<'_, K, T> {
    /// Enters and leaves itself and every node under it, in order.
    pub fn walk(self) -> Walk<Self> {
        Walk {
            top: self,
            last: None,
            skips_children: false,
        }
    }
}

impl<N> Walk<N> {
    /// Makes the next step leave the node that was just entered.
    pub fn skip_children(&mut self) {
        self.skips_children = true;
    }
}

impl<'tree, K, T: Text + ?Sized> Iterator for Walk<Node<'tree, K, T>> {
    type Item = Visit<Node<'tree, K, T>>;

    fn next(&mut self) -> Option<Self::Item> {
        let skips_children = core::mem::take(&mut self.skips_children);
        self.last = Some(match self.last {
            None => Visit::Enter(self.top),
            Some(Visit::Enter(node)) if skips_children => Visit::Leave(node),
            Some(Visit::Enter(node)) => node
                .children()
                .next()
                .map_or(Visit::Leave(node), Visit::Enter),
            Some(Visit::Leave(node)) if node == self.top => return None,
            Some(Visit::Leave(node)) => match node.next_sibling() {
                Some(next) => Visit::Enter(next),
                None => Visit::Leave(node.parent()?),
            },
        });
        self.last
    }
}
