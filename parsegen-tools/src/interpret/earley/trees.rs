//! Reads trees out of a full chart, by following links back from the accepting entry.

use parsegen_core::grammar::tree::{Forest, NodeId};
use parsegen_core::grammar::{Grammar, ProductionId, TokenId};

use super::chart::{Chart, Child, EntryId, Link};
use crate::interpret::outcome::Trees;

/// One tree, and a second if some entry of the first could have been made in another way.
pub fn read(grammar: &Grammar, chart: &Chart<'_>, accepted: EntryId) -> Trees {
    let mut reader = Reader {
        grammar,
        chart,
        forest: Forest::default(),
        first_fork: None,
    };
    let root = reader.tree(accepted, None);
    let fork = reader.first_fork;
    let other_root = fork.map(|fork| reader.tree(accepted, Some(fork)));
    Trees {
        forest: reader.forest,
        root,
        other_root,
    }
}

/// The productions of the first tree, in the order in which an LR parser would reduce them.
pub fn reductions(trees: &Trees) -> Vec<ProductionId> {
    // Each node before its children, from right to left, is that order backwards.
    let mut productions = Vec::new();
    let mut work = vec![trees.root];
    while let Some(node) = work.pop() {
        let node = &trees.forest.nodes[node];
        productions.extend(node.production);
        work.extend(&node.children);
    }
    productions.reverse();
    productions
}

struct Reader<'a> {
    grammar: &'a Grammar,
    chart: &'a Chart<'a>,
    forest: Forest,
    /// The first entry met that has two links.
    first_fork: Option<EntryId>,
}

enum Work {
    /// Make the nodes for the symbols before this entry's dot.
    Unfold(EntryId),
    Leaf(TokenId),
    Reduce(ProductionId),
}

impl Reader<'_> {
    /// Follows first links, except once at `detour`. First links lead to older entries, so this
    /// ends even if the grammar has a cycle.
    fn tree(&mut self, accepted: EntryId, mut detour: Option<EntryId>) -> NodeId {
        let mut nodes = Vec::new();
        let mut work = vec![Work::Unfold(accepted)];
        while let Some(next) = work.pop() {
            match next {
                Work::Leaf(token) => nodes.push(self.forest.leaf(token)),
                Work::Reduce(production) => {
                    self.forest.reduce(self.grammar, production, &mut nodes);
                }
                Work::Unfold(id) => {
                    let entry = &self.chart.entries[id];
                    if entry.other_link.is_some() {
                        self.first_fork.get_or_insert(id);
                    }
                    let link = match detour.take_if(|detour| *detour == id) {
                        Some(_) => entry.other_link,
                        None => entry.link,
                    };
                    if let Some(link) = link {
                        self.follow(link, &mut work);
                    }
                }
            }
        }
        nodes[0]
    }

    /// The work is a stack, so what comes last in the input is pushed first.
    fn follow(&self, link: Link, work: &mut Vec<Work>) {
        match link.over {
            Child::Token(token) => work.push(Work::Leaf(token)),
            Child::Completed(child) => {
                work.push(Work::Reduce(self.chart.entries[child].item.production));
                work.push(Work::Unfold(child));
            }
        }
        work.push(Work::Unfold(link.from));
    }
}
