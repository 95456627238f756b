//! Typed views, and what their generated code is made of.

use super::node::Node;
use crate::scanner::Text;
use crate::tree::entry::{Class, Field, Form};

/// A node as one of the grammar's rules, with an accessor for each of its parts.
///
/// The parser's module `tree` has one for each rule. Each derefs to its node `N`.
pub trait View<N>: Sized {
    /// `None` if the node cannot stand for that rule. [`Node::cast`] does the same.
    fn cast(node: N) -> Option<Self>;
}

impl<K, T: Text + ?Sized> Node<'_, K, T> {
    /// It as the typed view `V`, if it can stand for that rule.
    pub fn cast<V: View<Self>>(self) -> Option<V> {
        V::cast(self)
    }
}

impl<K, T: ?Sized> View<Self> for Node<'_, K, T> {
    fn cast(node: Self) -> Option<Self> {
        Some(node)
    }
}

pub fn form<K, T: Text + ?Sized>(node: Node<'_, K, T>) -> u16 {
    node.tag().form().0
}

/// What a rule's node would be if it were not the root: for the form `bare`, the rule inside it.
pub fn unwrapped<K, T: Text + ?Sized>(node: Node<'_, K, T>, bare: u16) -> Option<Node<'_, K, T>> {
    if form(node) == bare {
        node.children().find(|&child| is_real_rule(child))
    } else {
        Some(node)
    }
}

/// The children that have `field`, and are rules or one of `tokens`. None of them is made up.
pub fn parts<'tree, K, T: Text + ?Sized>(
    node: Node<'tree, K, T>,
    field: u16,
    tokens: &'static [u16],
) -> impl Iterator<Item = Node<'tree, K, T>> + Clone {
    node.children().filter(move |&child| {
        let entry = child.shape().entry(child.place);
        entry.is_some_and(|entry| entry.field == Field(field))
            && (is_real_rule(child)
                || child.tag().class() == Class::Token && tokens.contains(&form(child)))
    })
}

fn is_real_rule<K, T: Text + ?Sized>(node: Node<'_, K, T>) -> bool {
    node.tag().class() == Class::Branch
        && node.tag().form() != Form::ERROR
        && !(node.span().is_empty() && node.is_broken())
}
