//! The graph of stacks, with the derivations of its edges.

use alloc::vec::Vec;
use core::ops::Range;

use super::arena::{Arena, Id};
use crate::contract::{Language, Path, PathEntry, Reduction, Rivals, Standing, State, Symbol};
use crate::tables::lr::Lr;

/// The steps that one split may take, besides those that its tokens earn. Memory follows them.
const MOST_WORK: usize = 50_000_000;
const WORK_PER_TOKEN: usize = 1_000;

/// The tables.
#[derive(Clone, Copy)]
pub struct Grammar<'a> {
    pub lr: &'a Lr<'a>,
    pub language: &'a Language<'a>,
    pub rivals: &'a Rivals<'a>,
}

/// An entry of any number of stacks.
#[derive(Clone, Copy)]
pub struct Node {
    pub state: State,
    /// The real stack's depth at the split, plus the tokens read since.
    pub position: u32,
    /// Of the stack along its first edge.
    pub height: u32,
    /// It is an entry of the real stack. Its edge is made only when a reduction needs it.
    pub is_real: bool,
    /// It is the top of just one stack.
    pub is_linear: bool,
    /// The first, which leads to an older node.
    pub edges: Option<Id<Edge>>,
    /// Those that have come here in the read with that number.
    pub walks: Option<Id<Walk>>,
    pub read: usize,
}

/// A symbol, between two entries of a stack.
#[derive(Clone, Copy)]
pub struct Edge {
    pub above: Id<Node>,
    pub below: Id<Node>,
    pub symbol: Symbol,
    /// The first of the walks that made it. A token has none, nor a symbol of the real stack.
    pub makers: Option<Id<Walk>>,
    /// Of `above`.
    pub next: Option<Id<Edge>>,
}

/// A reduction on its way down the graph.
#[derive(Clone, Copy)]
pub struct Walk {
    pub reduction: Reduction,
    pub node: Id<Node>,
    /// The symbols that are still to be popped.
    pub left: u32,
    /// How it came here. It has none where it starts.
    pub ways: Option<Id<Way>>,
    pub next_at_node: Option<Id<Walk>>,
    /// Once nothing is left: the edge that it made, and the next walk that made the same.
    pub made: Option<Id<Edge>>,
    pub next_maker: Option<Id<Walk>>,
}

#[derive(Clone, Copy)]
pub struct Way {
    pub edge: Id<Edge>,
    /// The walk at the top of that edge.
    pub from: Id<Walk>,
    pub next: Option<Id<Way>>,
}

/// The tops of all stacks, after some token.
#[derive(Clone)]
pub struct Frontier {
    /// In [`Graph::tops`].
    pub tops: Range<usize>,
    pub standing: Standing,
    /// The real stack's top at the split, and the lowest of its entries that has a node.
    pub origin: Id<Node>,
    pub floor: Id<Node>,
    pub tokens: usize,
    /// Since the split.
    pub work: usize,
    /// Of the graph, when this was made.
    pub sizes: Sizes,
}

impl Frontier {
    pub fn most_work(&self) -> usize {
        MOST_WORK.saturating_add(self.tokens.saturating_mul(WORK_PER_TOKEN))
    }
}

#[derive(Clone, Copy, Default)]
pub struct Sizes {
    nodes: usize,
    edges: usize,
    walks: usize,
    ways: usize,
    tops: usize,
}

#[derive(Clone, Default)]
pub struct Graph {
    pub nodes: Arena<Node>,
    pub edges: Arena<Edge>,
    pub walks: Arena<Walk>,
    pub ways: Arena<Way>,
    pub tops: Vec<Id<Node>>,
    frontiers: Vec<Frontier>,
    /// How many tokens have been tried.
    pub reads: usize,
    /// Work that no search has been charged for.
    pub unbilled: usize,
}

impl Graph {
    pub fn frontier(&self, top: State) -> &Frontier {
        &self.frontiers[top.index() - State::FIRST_SPLIT.index()]
    }

    /// Gives the state that stands for it.
    pub fn add_frontier(&mut self, mut frontier: Frontier) -> State {
        while let Some(edge) = self.nodes[frontier.floor].edges {
            frontier.floor = self.edges[edge].below;
        }
        frontier.sizes = Sizes {
            nodes: self.nodes.len(),
            edges: self.edges.len(),
            walks: self.walks.len(),
            ways: self.ways.len(),
            tops: self.tops.len(),
        };
        let state = State(State::FIRST_SPLIT.0 + self.frontiers.len() as u32);
        self.frontiers.push(frontier);
        state
    }

    pub fn tops(&self, frontier: &Frontier) -> &[Id<Node>] {
        &self.tops[frontier.tops.clone()]
    }

    /// Frees all that is newer than `top`.
    pub fn tidy(&mut self, top: State) {
        let (mut frontiers, mut sizes) = (0, Sizes::default());
        if top.is_split() {
            let &Frontier {
                floor, sizes: own, ..
            } = self.frontier(top);
            self.nodes[floor].edges = None;
            (frontiers, sizes) = (top.index() - State::FIRST_SPLIT.index() + 1, own);
        }
        self.frontiers.truncate(frontiers);
        self.nodes.0.truncate(sizes.nodes);
        self.edges.0.truncate(sizes.edges);
        self.walks.0.truncate(sizes.walks);
        self.ways.0.truncate(sizes.ways);
        self.tops.truncate(sizes.tops);
        self.unbilled = 0;
    }

    pub fn add_node(&mut self, state: State, position: u32, is_real: bool) -> Id<Node> {
        self.nodes.push(Node {
            state,
            position,
            height: position,
            is_real,
            is_linear: true,
            edges: None,
            walks: None,
            read: 0,
        })
    }

    pub fn add_edge(&mut self, above: Id<Node>, below: Id<Node>, symbol: Symbol) -> Id<Edge> {
        let first = self.nodes[above].edges;
        let next = first.and_then(|first| self.edges[first].next);
        let edge = self.edges.push(Edge {
            above,
            below,
            symbol,
            makers: None,
            next,
        });
        match first {
            Some(first) => self.edges[first].next = Some(edge),
            None => {
                self.nodes[above].edges = Some(edge);
                self.nodes[above].height = self.nodes[below].height + 1;
            }
        }
        edge
    }

    /// The positions that an edge covers.
    pub fn extent(&self, edge: Id<Edge>) -> Range<usize> {
        let Edge { above, below, .. } = self.edges[edge];
        self.nodes[below].position as usize..self.nodes[above].position as usize
    }

    /// The real stack's depth.
    pub fn depth(&self, frontier: &Frontier) -> usize {
        self.nodes[frontier.origin].position as usize
    }

    /// The edges of the first stack that are not the real one's, the lowest first, and the node under them.
    pub fn first_stack(&self, frontier: &Frontier) -> (Id<Node>, Vec<Id<Edge>>) {
        let mut edges = Vec::new();
        let mut node = self.tops(frontier)[0];
        while let Node {
            is_real: false,
            edges: Some(edge),
            ..
        } = self.nodes[node]
        {
            edges.push(edge);
            node = self.edges[edge].below;
        }
        edges.reverse();
        (node, edges)
    }

    pub fn path(&self, top: State) -> Path {
        let frontier = self.frontier(top);
        let (base, edges) = self.first_stack(frontier);
        let mut entries = Vec::with_capacity(edges.len());
        for edge in edges {
            entries.push(PathEntry {
                state: self.nodes[self.edges[edge].above].state,
                symbol: self.edges[edge].symbol,
                position: self.extent(edge).start,
            });
        }
        Path {
            origin: self.nodes[frontier.origin].state,
            kept: self.nodes[base].position as usize,
            entries,
        }
    }
}
