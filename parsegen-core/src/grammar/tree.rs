//! Parse trees, kept flat so that no depth can overflow the stack.

use crate::base::ids::IdVec;
use crate::grammar::{Grammar, ProductionId, Symbol, TokenId};
use crate::id_type;

id_type!(pub NodeId);

#[derive(Clone, Debug)]
pub struct Node {
    pub symbol: Symbol,
    /// `None` for a token.
    pub production: Option<ProductionId>,
    pub children: Vec<NodeId>,
}

/// Trees, which may share subtrees.
#[derive(Clone, Debug, Default)]
pub struct Forest {
    pub nodes: IdVec<NodeId, Node>,
}

impl Forest {
    pub fn leaf(&mut self, token: TokenId) -> NodeId {
        self.nodes.push(Node {
            symbol: Symbol::Token(token),
            production: None,
            children: Vec::new(),
        })
    }

    pub fn branch(
        &mut self,
        grammar: &Grammar,
        production: ProductionId,
        children: Vec<NodeId>,
    ) -> NodeId {
        let symbol = Symbol::Rule(grammar.productions[production].rule);
        self.nodes.push(Node {
            symbol,
            production: Some(production),
            children,
        })
    }

    /// Replaces the production's symbols on top of `stack` with its node.
    pub fn reduce(&mut self, grammar: &Grammar, production: ProductionId, stack: &mut Vec<NodeId>) {
        let length = grammar.productions[production].symbols.len();
        let children = stack.split_off(stack.len() - length);
        stack.push(self.branch(grammar, production, children));
    }

    /// Each node before its children.
    pub fn preorder(&self, root: NodeId) -> impl Iterator<Item = NodeId> + '_ {
        let mut work = vec![root];
        std::iter::from_fn(move || {
            let node = work.pop()?;
            work.extend(self.nodes[node].children.iter().rev());
            Some(node)
        })
    }

    /// The string that the tree derives.
    pub fn tokens(&self, root: NodeId) -> impl Iterator<Item = TokenId> + '_ {
        self.preorder(root)
            .filter_map(|node| self.nodes[node].symbol.token())
    }
}

/// Draws a tree, a node a line. `open` gives a node's label and children.
pub fn draw<N>(root: N, mut open: impl FnMut(N) -> (String, Vec<N>)) -> String {
    let mut text = String::new();
    // For each node on the path from the root, its children that are still to be drawn.
    let mut path: Vec<std::vec::IntoIter<N>> = Vec::new();
    let mut next = Some(root);
    loop {
        match next {
            Some(node) => {
                let (label, children) = open(node);
                indent(&mut text, &path);
                text += &label;
                text.push('\n');
                path.push(children.into_iter());
            }
            None => drop(path.pop()),
        }
        let Some(siblings) = path.last_mut() else {
            return text;
        };
        next = siblings.next();
    }
}

/// Draws the guides before a label. A guide goes on downwards while its level has nodes to come.
fn indent(text: &mut String, path: &[impl ExactSizeIterator]) {
    // Deeper lines give their depth in place of their guides, so that output stays linear.
    const MOST_GUIDES: usize = 40;
    let Some((siblings, outer_levels)) = path.split_last() else {
        return;
    };
    if path.len() <= MOST_GUIDES {
        for level in outer_levels {
            *text += if level.len() > 0 { "│  " } else { "   " };
        }
    } else {
        *text += &format!("[{}] ", path.len());
    }
    *text += if siblings.len() > 0 {
        "├─ "
    } else {
        "└─ "
    };
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use super::*;

    #[test]
    fn guides_lead_to_later_siblings() {
        let countdown = |number: u32| (number.to_string(), (0..number).rev().collect());
        assert_snapshot!(draw(3, countdown), @r"
        3
        ├─ 2
        │  ├─ 1
        │  │  └─ 0
        │  └─ 0
        ├─ 1
        │  └─ 0
        └─ 0
        ");
    }

    #[test]
    fn a_deep_line_gives_its_depth_as_a_number() {
        let chain = |number: u32| (number.to_string(), Vec::from_iter(number.checked_sub(1)));
        assert_eq!(draw(50, chain).lines().last(), Some("[50] └─ 0"));
    }
}
