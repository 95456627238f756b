//! Reads one token on all stacks.
//!
//! A reduction *walks* down the graph, an edge for each of its symbols. Walks of one reduction that
//! come to one node with as much left to pop go on as one, which keeps the time cubic however long
//! a production is. Where a walk ends, it makes an edge for its rule.
//!
//! After an empty production, that new edge can belong to a node that walks have already passed.
//! Those then follow it too. Invariant: each walk follows each edge of its node exactly once, so no
//! reading is lost or counted twice, and hidden left recursion is only a loop in the graph.

use alloc::vec::Vec;

use super::arena::Id;
use super::graph::{Edge, Frontier, Grammar, Graph, Node, Sizes, Walk, Way};
use crate::contract::{Reduction, Stack, Standing, State, Step, Symbol, Token};
use crate::tables::lr::Action;

struct Reader<'a> {
    grammar: Grammar<'a>,
    graph: &'a mut Graph,
    stack: &'a dyn Stack,
    token: Token,
    position: u32,
    /// The nodes that this token's reductions have made. Only these may gain edges.
    reduced: Vec<Id<Node>>,
    /// The walks before this one have followed the edges that their nodes have.
    next_walk: usize,
    shifts: Vec<(Id<Node>, State)>,
    accepting: Vec<Id<Node>>,
    work: usize,
}

/// The top of `stack` is split, or is about to be. If `token` does not fit, the stack stays as it is.
pub fn read(grammar: Grammar<'_>, graph: &mut Graph, stack: &mut dyn Stack, token: Token) -> Step {
    let before = match stack.top() {
        top if top.is_split() => graph.frontier(top).clone(),
        top => split(graph, top, stack.depth()),
    };
    graph.reads += 1;
    let mut reader = Reader {
        grammar,
        stack,
        token,
        position: (graph.depth(&before) + before.tokens) as u32,
        reduced: Vec::new(),
        next_walk: graph.walks.len(),
        shifts: Vec::new(),
        accepting: Vec::new(),
        work: before.work,
        graph,
    };
    let is_whole = reader.reduce_all(&before);
    reader.graph.unbilled += reader.work - before.work;
    let (after, step) = if !is_whole {
        (
            Frontier {
                standing: Standing::Exhausted,
                ..before
            },
            Step::Shift,
        )
    } else if !reader.accepting.is_empty() {
        // The stack accepts once it is joined.
        (reader.accept(before), Step::Expand)
    } else if !reader.shifts.is_empty() {
        (reader.shift(before), Step::Shift)
    } else {
        return Step::Error;
    };
    stack.replace(graph.add_frontier(after));
    step
}

fn split(graph: &mut Graph, top: State, depth: usize) -> Frontier {
    let origin = graph.add_node(top, depth as u32, true);
    graph.tops.push(origin);
    Frontier {
        tops: graph.tops.len() - 1..graph.tops.len(),
        standing: Standing::Open,
        origin,
        floor: origin,
        tokens: 0,
        work: 0,
        sizes: Sizes::default(),
    }
}

impl Reader<'_> {
    /// Tells whether that was within the limit.
    fn reduce_all(&mut self, frontier: &Frontier) -> bool {
        for index in frontier.tops.clone() {
            self.act(self.graph.tops[index]);
        }
        while self.next_walk < self.graph.walks.len() {
            if self.work > frontier.most_work() {
                return false;
            }
            let walk = Id::new(self.next_walk);
            self.next_walk += 1;
            match self.graph.walks[walk].left {
                0 => self.finish(walk),
                _ => self.follow_all(walk),
            }
        }
        true
    }

    fn act(&mut self, node: Id<Node>) {
        let Grammar { lr, rivals, .. } = self.grammar;
        let state = self.graph.nodes[node].state;
        match lr
            .fused_reduction(state)
            .map(Action::Reduce)
            .unwrap_or_else(|| lr.action(state, self.token))
        {
            Action::Error => {
                for code in rivals.of(state, self.token) {
                    self.take(node, lr.decode(code));
                }
            }
            only => self.take(node, only),
        }
    }

    fn take(&mut self, node: Id<Node>, action: Action) {
        match action {
            Action::Shift(state) => self.shifts.push((node, state)),
            Action::Reduce(reduction) => {
                self.walk_at(
                    node,
                    reduction,
                    self.grammar.language.shape(reduction).len as u32,
                );
            }
            Action::Accept => self.accepting.push(node),
            Action::Error => {}
        }
    }

    fn first_walk_at(&self, node: Id<Node>) -> Option<Id<Walk>> {
        let node = &self.graph.nodes[node];
        node.walks.filter(|_| node.read == self.graph.reads)
    }

    fn walk_at(&mut self, node: Id<Node>, reduction: Reduction, left: u32) -> Id<Walk> {
        let first = self.first_walk_at(node);
        let mut known = first;
        while let Some(id) = known {
            let walk = &self.graph.walks[id];
            if walk.reduction == reduction && walk.left == left {
                return id;
            }
            known = walk.next_at_node;
        }
        // A walk, and the node and the edge that it may make, take the memory of several ways.
        self.work += 4;
        let walk = self.graph.walks.push(Walk {
            reduction,
            node,
            left,
            ways: None,
            next_at_node: first,
            made: None,
            next_maker: None,
        });
        self.graph.nodes[node].walks = Some(walk);
        self.graph.nodes[node].read = self.graph.reads;
        walk
    }

    fn follow_all(&mut self, walk: Id<Walk>) {
        let node = self.graph.walks[walk].node;
        let mut next = self.graph.nodes[node]
            .edges
            .or_else(|| Some(self.uncover(node)));
        while let Some(edge) = next {
            self.follow(walk, edge);
            next = self.graph.edges[edge].next;
        }
    }

    /// Gives an entry of the real stack its edge.
    fn uncover(&mut self, above: Id<Node>) -> Id<Edge> {
        let Node {
            state, position, ..
        } = self.graph.nodes[above];
        let below = self
            .graph
            .add_node(self.stack.at(position as usize - 1), position - 1, true);
        let symbol = self.grammar.rivals.symbol(self.grammar.language, state);
        self.graph.add_edge(above, below, symbol)
    }

    fn follow(&mut self, from: Id<Walk>, edge: Id<Edge>) {
        self.work += 1;
        let Walk {
            reduction, left, ..
        } = self.graph.walks[from];
        let walk = self.walk_at(self.graph.edges[edge].below, reduction, left - 1);
        let next = self.graph.walks[walk].ways;
        self.graph.walks[walk].ways = Some(self.graph.ways.push(Way { edge, from, next }));
    }

    fn finish(&mut self, walk: Id<Walk>) {
        let Walk {
            reduction,
            node: below,
            ..
        } = self.graph.walks[walk];
        let rule = self.grammar.language.shape(reduction).rule;
        let symbol = Symbol::Rule(rule);
        let edge = self.known_edge(below, symbol).unwrap_or_else(|| {
            let state = self.grammar.lr.goto(self.graph.nodes[below].state, rule);
            self.new_edge(state, below, symbol)
        });
        self.graph.walks[walk].made = Some(edge);
        self.graph.walks[walk].next_maker = self.graph.edges[edge].makers.replace(walk);
    }

    fn known_edge(&self, below: Id<Node>, symbol: Symbol) -> Option<Id<Edge>> {
        let mut walk = &self.graph.walks[self.first_walk_at(below)?];
        loop {
            match walk.made {
                Some(edge) if self.graph.edges[edge].symbol == symbol => return Some(edge),
                _ => walk = &self.graph.walks[walk.next_at_node?],
            }
        }
    }

    fn new_edge(&mut self, state: State, below: Id<Node>, symbol: Symbol) -> Id<Edge> {
        let Some(above) = self.reduced_to(state) else {
            let above = self.graph.add_node(state, self.position, false);
            self.reduced.push(above);
            self.act(above);
            return self.graph.add_edge(above, below, symbol);
        };
        let edge = self.graph.add_edge(above, below, symbol);
        let mut next = self.first_walk_at(above);
        while let Some(walk) = next {
            if walk.index() < self.next_walk && self.graph.walks[walk].left > 0 {
                self.follow(walk, edge);
            }
            next = self.graph.walks[walk].next_at_node;
        }
        edge
    }

    fn reduced_to(&self, state: State) -> Option<Id<Node>> {
        self.reduced
            .iter()
            .copied()
            .find(|&node| self.graph.nodes[node].state == state)
    }

    fn accept(self, before: Frontier) -> Frontier {
        let start = self.graph.tops.len();
        self.graph.tops.extend_from_slice(&self.accepting);
        Frontier {
            tops: start..self.graph.tops.len(),
            standing: Standing::Decided,
            work: self.work,
            ..before
        }
    }

    fn shift(self, before: Frontier) -> Frontier {
        let graph = self.graph;
        let start = graph.tops.len();
        for (below, state) in self.shifts {
            let known = graph.tops[start..]
                .iter()
                .copied()
                .find(|&top| graph.nodes[top].state == state);
            let above = known.unwrap_or_else(|| graph.add_node(state, self.position + 1, false));
            graph.tops.extend(known.is_none().then_some(above));
            graph.add_edge(above, below, Symbol::Token(self.token));
        }
        for &id in self.reduced.iter().chain(&graph.tops[start..]) {
            if let Some(first) = graph.nodes[id].edges {
                let Edge { below, next, .. } = graph.edges[first];
                graph.nodes[id].is_linear = next.is_none() && graph.nodes[below].is_linear;
            }
        }
        Frontier {
            standing: match graph.tops[start..] {
                [only] if graph.nodes[only].is_linear => Standing::Decided,
                _ => Standing::Open,
            },
            tops: start..graph.tops.len(),
            tokens: before.tokens + 1,
            work: self.work,
            ..before
        }
    }
}
