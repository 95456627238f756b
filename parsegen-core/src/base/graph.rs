//! Walks over directed graphs, without recursion so that no grammar can exhaust the stack.
//!
//! A graph is given as its `edges`: for each node, the nodes that it leads to.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, VecDeque};

use crate::base::ids::{Id, IdSet, IdVec};

/// The strongly connected components, each listed after all those that it reaches.
pub fn components<N: Id>(edges: &IdVec<N, Vec<N>>) -> Vec<Vec<N>> {
    let mut search = Tarjan {
        low: IdVec::filled(UNVISITED, edges.len()),
        open: Vec::new(),
        path: Vec::new(),
        components: Vec::new(),
    };
    for root in edges.ids() {
        if search.low[root] == UNVISITED {
            search.explore(edges, root);
        }
    }
    search.components
}

/// Tarjan's depth-first search. A node's *height* is its place in `open`, counted from 1.
struct Tarjan<N> {
    /// The least height that each open node is known to reach.
    low: IdVec<N, usize>,
    /// The visited nodes that are in no component yet.
    open: Vec<N>,
    /// What would be the call stack.
    path: Vec<Frame<N>>,
    components: Vec<Vec<N>>,
}

const UNVISITED: usize = 0;
/// Above every height, so that an edge into a finished component lowers nothing.
const FINISHED: usize = usize::MAX;

struct Frame<N> {
    node: N,
    height: usize,
    next_edge: usize,
}

impl<N: Id> Tarjan<N> {
    fn explore(&mut self, edges: &IdVec<N, Vec<N>>, root: N) {
        self.enter(root);
        while let Some(frame) = self.path.last_mut() {
            let Frame { node, height, .. } = *frame;
            match edges[node].get(frame.next_edge) {
                // The edge stays current, so the next arm sees it when the search comes back.
                Some(&target) if self.low[target] == UNVISITED => self.enter(target),
                Some(&target) => {
                    self.low[node] = self.low[node].min(self.low[target]);
                    frame.next_edge += 1;
                }
                None => self.leave(node, height),
            }
        }
    }

    fn enter(&mut self, node: N) {
        self.open.push(node);
        let height = self.open.len();
        self.low[node] = height;
        self.path.push(Frame {
            node,
            height,
            next_edge: 0,
        });
    }

    /// A node that reaches nothing below itself is the root of a component: all from it upwards.
    fn leave(&mut self, node: N, height: usize) {
        self.path.pop();
        if self.low[node] == height {
            let component = self.open.split_off(height - 1);
            for &member in &component {
                self.low[member] = FINISHED;
            }
            self.components.push(component);
        }
    }
}

/// Grows each node's set by the sets of all nodes that it reaches: DeRemer and Pennello's *digraph*.
pub fn propagate<N: Id, I: Id>(edges: &IdVec<N, Vec<N>>, sets: &mut IdVec<N, IdSet<I>>) {
    // A component's members all end with one set, and whatever else they reach is already complete.
    for component in components(edges) {
        let mut union = sets[component[0]].clone();
        for &node in &component {
            union.union_with(&sets[node]);
            for &target in &edges[node] {
                union.union_with(&sets[target]);
            }
        }
        for &node in &component[1..] {
            sets[node] = union.clone();
        }
        sets[component[0]] = union;
    }
}

/// The nodes that `roots` reach, themselves included.
pub fn reachable<N: Id>(edges: &IdVec<N, Vec<N>>, roots: impl IntoIterator<Item = N>) -> IdSet<N> {
    let mut seen = IdSet::new(edges.len());
    let mut work: Vec<N> = roots.into_iter().collect();
    while let Some(node) = work.pop() {
        if seen.insert(node) {
            work.extend(&edges[node]);
        }
    }
    seen
}

/// A shortest cycle through `start`, from `start` up to the node that leads back to it.
pub fn cycle_through<N: Id>(edges: &IdVec<N, Vec<N>>, start: N) -> Option<Vec<N>> {
    let mut came_from = HashMap::new();
    let mut queue = VecDeque::from([start]);
    while let Some(node) = queue.pop_front() {
        for &target in &edges[node] {
            if target == start {
                let back = std::iter::successors(Some(node), |node| came_from.get(node).copied());
                let mut cycle: Vec<N> = back.collect();
                cycle.reverse();
                return Some(cycle);
            }
            if let Entry::Vacant(unseen) = came_from.entry(target) {
                unseen.insert(node);
                queue.push_back(target);
            }
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use super::*;

    crate::id_type!(N);

    /// `0 → 1 → 2 → 3`, with `2 → 1` closing a cycle, and `4` alone.
    fn graph() -> IdVec<N, Vec<N>> {
        vec![vec![N(1)], vec![N(2)], vec![N(1), N(3)], vec![], vec![]].into()
    }

    #[test]
    fn a_component_comes_after_those_that_it_reaches() {
        let found = components(&graph());
        assert_snapshot!(format!("{found:?}"), @"[[N(3)], [N(1), N(2)], [N(0)], [N(4)]]");
    }

    #[test]
    fn sets_flow_against_the_edges() {
        let edges = graph();
        let mut sets: IdVec<N, _> = edges.ids().map(|node| IdSet::of(5, [node])).collect();
        propagate(&edges, &mut sets);
        for node in edges.ids() {
            assert_eq!(sets[node], reachable(&edges, [node]));
        }
        assert_snapshot!(format!("{:?}", sets[N(2)]), @"{N(1), N(2), N(3)}");
    }

    #[test]
    fn only_a_node_on_a_cycle_has_one() {
        assert_eq!(cycle_through(&graph(), N(2)), Some(vec![N(2), N(1)]));
        assert_eq!(cycle_through(&graph(), N(0)), None);
    }
}
