//! Walks over directed graphs, without recursion so that no grammar can exhaust the stack.

use crate::base::ids::{Id, IdSet, IdVec};

/// The strongly connected components (Tarjan), each listed after all those that it reaches.
pub fn components<N: Id>(edges: &IdVec<N, Vec<N>>) -> Vec<Vec<N>> {
    const DONE: usize = usize::MAX;
    let mut low = IdVec::<N, usize>::filled(0, edges.len());
    let (mut open, mut path, mut found) = (Vec::new(), Vec::new(), Vec::new());
    for root in edges.ids() {
        if low[root] != 0 {
            continue;
        }
        open.push(root);
        low[root] = open.len();
        path.push((root, open.len(), 0));
        while let Some(&mut (node, depth, ref mut edge)) = path.last_mut() {
            match edges[node].get(*edge) {
                Some(&next) if low[next] == 0 => {
                    open.push(next);
                    low[next] = open.len();
                    path.push((next, open.len(), 0));
                }
                Some(&next) => {
                    low[node] = low[node].min(low[next]);
                    *edge += 1;
                }
                None => {
                    path.pop();
                    if low[node] == depth {
                        let component = open.split_off(depth - 1);
                        component.iter().for_each(|&member| low[member] = DONE);
                        found.push(component);
                    }
                }
            }
        }
    }
    found
}

/// Grows each node's set by the sets of all nodes that it reaches: DeRemer and Pennello's digraph.
pub fn propagate<N: Id, I: Id>(edges: &IdVec<N, Vec<N>>, sets: &mut IdVec<N, IdSet<I>>) {
    for component in components(edges) {
        let mut all = sets[component[0]].clone();
        for &node in &component {
            all.union_with(&sets[node]);
            for &next in &edges[node] {
                all.union_with(&sets[next]);
            }
        }
        for &node in &component[1..] {
            sets[node] = all.clone();
        }
        sets[component[0]] = all;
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
    let mut came_from = std::collections::HashMap::new();
    let mut queue = std::collections::VecDeque::from([start]);
    while let Some(node) = queue.pop_front() {
        for &next in &edges[node] {
            if next == start {
                let back = std::iter::successors(Some(node), |at| came_from.get(at).copied());
                let mut cycle: Vec<N> = back.collect();
                cycle.reverse();
                return Some(cycle);
            }
            came_from.entry(next).or_insert_with(|| {
                queue.push_back(next);
                node
            });
        }
    }
    None
}
