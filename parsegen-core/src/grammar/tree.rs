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
        let children = stack.split_off(stack.len() - grammar.productions[production].symbols.len());
        stack.push(self.branch(grammar, production, children));
    }

    /// Each node before its children.
    pub fn preorder(&self, root: NodeId) -> impl Iterator<Item = NodeId> + '_ {
        self.walk(root, |work, children| work.extend(children.iter().rev()))
    }

    /// As `preorder`, but right to left: the reverse of the order in which an LR parser reduces.
    pub fn rightmost(&self, root: NodeId) -> impl Iterator<Item = NodeId> + '_ {
        self.walk(root, |work, children| work.extend(children))
    }

    fn walk(
        &self,
        root: NodeId,
        push: fn(&mut Vec<NodeId>, &[NodeId]),
    ) -> impl Iterator<Item = NodeId> + '_ {
        let mut work = vec![root];
        std::iter::from_fn(move || {
            let node = work.pop()?;
            push(&mut work, &self.nodes[node].children);
            Some(node)
        })
    }

    pub fn tokens(&self, root: NodeId) -> impl Iterator<Item = TokenId> + '_ {
        self.preorder(root)
            .filter_map(|node| self.nodes[node].symbol.token())
    }
}

/// Draws a tree, a node a line. `open` gives a node's label and children.
pub fn draw<N>(root: N, mut open: impl FnMut(N) -> (String, Vec<N>)) -> String {
    // Deeper lines give their depth in place of their guides, so that output stays linear.
    const MOST_GUIDES: usize = 40;
    let mut text = String::new();
    // For each ancestor below the root, whether it has a later sibling.
    let mut guides: Vec<bool> = Vec::new();
    let mut work = vec![(root, 0, false)];
    while let Some((node, depth, more)) = work.pop() {
        if depth > 0 {
            guides.truncate(depth - 1);
            match depth {
                ..=MOST_GUIDES => {
                    text.extend(guides.iter().map(|&more| if more { "│  " } else { "   " }))
                }
                _ => text += &format!("[{depth}] "),
            }
            text += if more { "├─ " } else { "└─ " };
            guides.push(more);
        }
        let (label, children) = open(node);
        text += &label;
        text.push('\n');
        work.extend(
            children
                .into_iter()
                .rev()
                .enumerate()
                .map(|(at, child)| (child, depth + 1, at > 0)),
        );
    }
    text
}
