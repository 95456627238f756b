//! The bookkeeping of a best-first search: what to visit next, and how each visit was reached.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Index;

use crate::base::ids::IdVec;
use crate::grammar::shortest::Cost;
use crate::id_type;

id_type!(pub(super) VisitId);

/// Which of two visits with equal estimates goes first.
#[derive(Clone, Copy)]
pub(super) enum Ties {
    Oldest,
    Newest,
}

pub(super) struct Frontier<T> {
    visits: IdVec<VisitId, T>,
    parents: IdVec<VisitId, Option<VisitId>>,
    queue: BinaryHeap<Reverse<Queued>>,
    ties: Ties,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Queued {
    estimate: Cost,
    rank: usize,
    visit: VisitId,
}

impl<T> Frontier<T> {
    pub fn new(start: T, ties: Ties) -> Self {
        let mut frontier = Self {
            visits: IdVec::new(),
            parents: IdVec::new(),
            queue: BinaryHeap::new(),
            ties,
        };
        frontier.add(None, start, 0);
        frontier
    }

    /// `estimate` is for the whole way to the goal through `visit`.
    pub fn push(&mut self, parent: VisitId, visit: T, estimate: Cost) {
        self.add(Some(parent), visit, estimate);
    }

    fn add(&mut self, parent: Option<VisitId>, visit: T, estimate: Cost) {
        let rank = match self.ties {
            Ties::Oldest => self.len(),
            Ties::Newest => usize::MAX - self.len(),
        };
        let visit = self.visits.push(visit);
        self.parents.push(parent);
        self.queue.push(Reverse(Queued {
            estimate,
            rank,
            visit,
        }));
    }

    /// The waiting visit with the least estimate.
    pub fn pop(&mut self) -> Option<VisitId> {
        let Reverse(queued) = self.queue.pop()?;
        Some(queued.visit)
    }

    /// How many visits there have been, the waiting ones included.
    pub fn len(&self) -> usize {
        self.visits.len()
    }

    /// The visits from the start to `last`.
    pub fn path_to(&self, last: VisitId) -> Vec<&T> {
        let backwards = std::iter::successors(Some(last), |&visit| self.parents[visit]);
        let mut path: Vec<_> = backwards.map(|visit| &self.visits[visit]).collect();
        path.reverse();
        path
    }
}

impl<T> Index<VisitId> for Frontier<T> {
    type Output = T;

    fn index(&self, visit: VisitId) -> &T {
        &self.visits[visit]
    }
}
