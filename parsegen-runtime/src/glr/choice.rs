//! Which readings of an edge count, by `%dprec` and `%merge`.

use alloc::vec::Vec;

use super::arena::Id;
use super::graph::{Edge, Graph, Walk, Way};
use crate::contract::{Reduction, Rivals};

/// One derivation of an edge's rule, a level deep. It can move on to the others of its reduction.
#[derive(Clone)]
pub struct Reading {
    pub reduction: Reduction,
    /// One for each symbol.
    pub ways: Vec<Id<Way>>,
}

impl Reading {
    pub fn first(graph: &Graph, maker: Id<Walk>) -> Self {
        let Walk {
            reduction, ways, ..
        } = graph.walks[maker];
        let mut reading = Self {
            reduction,
            ways: Vec::new(),
        };
        reading.complete(graph, ways);
        reading
    }

    fn complete(&mut self, graph: &Graph, mut next: Option<Id<Way>>) {
        while let Some(way) = next {
            self.ways.push(way);
            next = graph.walks[graph.ways[way].from].ways;
        }
    }

    /// Tells whether there was another.
    fn advance(&mut self, graph: &Graph) -> bool {
        while let Some(way) = self.ways.pop() {
            if let next @ Some(_) = graph.ways[way].next {
                self.complete(graph, next);
                return true;
            }
        }
        false
    }

    pub fn child(&self, graph: &Graph, index: usize) -> Id<Edge> {
        graph.ways[self.ways[index]].edge
    }

    fn second(&self, graph: &Graph) -> Option<Self> {
        self.ways
            .iter()
            .find(|&&way| graph.ways[way].next.is_some())?;
        let mut second = self.clone();
        second.advance(graph).then_some(second)
    }
}

pub enum Choice {
    /// A token, or a symbol of the real stack.
    Leaf,
    One(Reading),
    /// All the readings of these, which are in the grammar's order.
    Merge(Vec<Id<Walk>>),
    Ambiguous(Reading, Reading),
}

impl Choice {
    /// Visits the readings that count, for as long as `visit` says to go on.
    pub fn each_reading(&self, graph: &Graph, visit: &mut dyn FnMut(&Reading) -> bool) {
        match self {
            Self::Leaf => {}
            Self::One(reading) | Self::Ambiguous(reading, _) => _ = visit(reading),
            Self::Merge(makers) => {
                for &maker in makers {
                    let mut reading = Reading::first(graph, maker);
                    loop {
                        if !visit(&reading) {
                            return;
                        }
                        if !reading.advance(graph) {
                            break;
                        }
                    }
                }
            }
        }
    }
}

/// As in Bison, a `%dprec` beats only another, and readings merge only by the same function.
pub fn choose(graph: &Graph, rivals: &Rivals<'_>, edge: Id<Edge>) -> Choice {
    let preference = |maker: Id<Walk>| rivals.preference(graph.walks[maker].reduction);
    let mut makers: Vec<Id<Walk>> = Vec::new();
    let mut highest = 0;
    let mut next = graph.edges[edge].makers;
    while let Some(maker) = next {
        let own = preference(maker);
        highest = highest.max(own.dprec);
        makers.insert(
            makers.partition_point(|&other| preference(other).place < own.place),
            maker,
        );
        next = graph.walks[maker].next_maker;
    }
    makers.retain(|&maker| [0, highest].contains(&preference(maker).dprec));
    let Some(&first) = makers.first() else {
        return Choice::Leaf;
    };
    let (own, reading) = (preference(first), Reading::first(graph, first));
    let merges = |maker: Id<Walk>| {
        let other = preference(maker);
        own.merger != 0 && (other.merger, other.dprec) == (own.merger, own.dprec)
    };
    if let Some(&rival) = makers[1..].iter().find(|&&maker| !merges(maker)) {
        return Choice::Ambiguous(reading, Reading::first(graph, rival));
    }
    match reading.second(graph) {
        None if makers.len() == 1 => Choice::One(reading),
        Some(second) if own.merger == 0 => Choice::Ambiguous(reading, second),
        _ => Choice::Merge(makers),
    }
}
