//! Lists the moves that make the values of one stack.
//!
//! Where one reading wins, they are those of an LR parser. Readings that are merged share their
//! parts, and each part's action must run only once. So every value under a merge goes on a shelf,
//! and is fetched for each reading that has it. For `1 + 2 + 3`, once the tokens are shelved:
//!
//! ```text
//! copy 1, copy +, copy 2, reduce, shelve as A
//! take 2, copy +, copy 3, reduce, shelve as B
//! take A, take +, take 3, reduce
//! take 1, take +, take B, reduce, merge
//! ```

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::ambiguity::Describer;
use super::arena::Id;
use super::choice::{Choice, Reading, choose};
use super::graph::{Edge, Frontier, Grammar, Graph};
use crate::contract::{
    Merges, Move, Reduction, Replay, Slot, Standing, Stretch, Symbol, Token, Transfer,
};

struct TooMuchWork;

pub fn replay(
    grammar: Grammar<'_>,
    graph: &Graph,
    frontier: &Frontier,
    input: &Stretch<'_>,
    merges: Merges,
) -> Option<Replay> {
    let depth = graph.depth(frontier);
    let mut planner = Planner {
        grammar,
        graph,
        describer: Describer {
            grammar,
            graph,
            input,
            depth,
        },
        depth,
        merges,
        replay: Replay::default(),
        uses: Vec::new(),
        slots: Vec::new(),
        work_left: frontier.most_work().saturating_sub(frontier.work),
    };
    if frontier.standing == Standing::Decided {
        planner.note_rival_roots(frontier);
    }
    planner.derive(graph.first_stack(frontier).1).ok()?;
    Some(planner.replay)
}

struct Planner<'a> {
    grammar: Grammar<'a>,
    graph: &'a Graph,
    describer: Describer<'a>,
    /// Positions before this are of the real stack, whose values the sink has.
    depth: usize,
    merges: Merges,
    replay: Replay,
    /// By slot, how often its value is still to be fetched.
    uses: Vec<usize>,
    /// By edge, for those of rules under the merge at hand.
    slots: Vec<Option<Slot>>,
    work_left: usize,
}

enum Task {
    Derive(Id<Edge>),
    Reduce(Reduction),
}

/// An edge under a merge.
struct Part {
    edge: Id<Edge>,
    choice: Choice,
}

/// Where the shelf has the tokens and real symbols of a merge.
#[derive(Clone, Copy)]
struct Leaves {
    position: usize,
    slot: usize,
}

impl Leaves {
    fn at(self, position: usize) -> Slot {
        Slot((self.slot + position - self.position) as u32)
    }
}

impl Planner<'_> {
    /// Two stacks can accept with no reduction that they meet in, where the tables skip that one.
    fn note_rival_roots(&mut self, frontier: &Frontier) {
        let graph = self.graph;
        let tops = graph.tops(frontier);
        if let Some(first) = graph.nodes[tops[0]].edges
            && let Some(second) = graph.edges[first]
                .next
                .or_else(|| graph.nodes[*tops.get(1)?].edges)
        {
            self.replay
                .ambiguities
                .push(self.describer.of_edges(first, second));
        }
    }

    /// Notes an ambiguity, and goes on with its first reading.
    fn choose(&mut self, edge: Id<Edge>) -> Choice {
        match choose(self.graph, self.grammar.rivals, edge) {
            Choice::Ambiguous(first, second) => {
                // What lies inside the last one is no new mistake.
                let span = self.describer.span(self.graph.extent(edge));
                let known = self.replay.ambiguities.last();
                if known
                    .is_none_or(|known| span.start < known.span.start || span.end > known.span.end)
                {
                    self.replay
                        .ambiguities
                        .push(self.describer.of_readings(edge, &first, &second));
                }
                Choice::One(first)
            }
            Choice::Merge(makers) if self.merges == Merges::FollowFirst => {
                Choice::One(Reading::first(self.graph, makers[0]))
            }
            settled => settled,
        }
    }

    fn derive(&mut self, edges: Vec<Id<Edge>>) -> Result<(), TooMuchWork> {
        let mut tasks = Vec::from_iter(edges.into_iter().rev().map(Task::Derive));
        while let Some(task) = tasks.pop() {
            let edge = match task {
                Task::Derive(edge) => edge,
                Task::Reduce(reduction) => {
                    self.replay.moves.push(Move::Reduce(reduction));
                    continue;
                }
            };
            self.work_left = self.work_left.checked_sub(1).ok_or(TooMuchWork)?;
            match self.choose(edge) {
                Choice::Leaf if self.graph.extent(edge).start < self.depth => {}
                Choice::Leaf => self.replay.moves.push(Move::Shift),
                Choice::One(reading) | Choice::Ambiguous(reading, _) => {
                    tasks.push(Task::Reduce(reading.reduction));
                    for index in (0..reading.ways.len()).rev() {
                        tasks.push(Task::Derive(reading.child(self.graph, index)));
                    }
                }
                Choice::Merge(_) => self.merge(edge)?,
            }
        }
        Ok(())
    }

    fn merge(&mut self, root: Id<Edge>) -> Result<(), TooMuchWork> {
        let Range { start, end } = self.graph.extent(root);
        let leaves = Leaves {
            position: start,
            slot: self.uses.len(),
        };
        for _ in start..end {
            self.new_slot(Symbol::Token(Token::NONE));
        }
        let first_read = start.max(self.depth);
        let parts_by_end = self.survey(root, leaves, first_read..end)?;
        for position in (start..first_read).rev() {
            self.transfer(Transfer::Shelve, leaves.at(position));
        }
        // Tokens are shifted in their turn, since a rule's span ends with the last that was.
        for (position, parts) in (first_read..).zip(&parts_by_end) {
            if position > first_read {
                self.replay.moves.push(Move::Shift);
                self.transfer(Transfer::Shelve, leaves.at(position - 1));
            }
            for Part { edge, choice } in parts {
                self.evaluate(choice, leaves);
                if let Some(slot) = self.slots[edge.index()] {
                    self.transfer(Transfer::Shelve, slot);
                }
            }
        }
        // The edge of an empty rule can be a part of the next merge too.
        for part in parts_by_end.iter().flatten() {
            self.slots[part.edge.index()] = None;
        }
        Ok(())
    }

    /// Gives each edge under `root` a slot, and counts its uses. Lists them by where they end, each
    /// after its own parts.
    fn survey(
        &mut self,
        root: Id<Edge>,
        leaves: Leaves,
        read: Range<usize>,
    ) -> Result<Vec<Vec<Part>>, TooMuchWork> {
        enum Visit {
            Enter(Id<Edge>),
            Leave(Part),
        }
        let graph = self.graph;
        let mut parts_by_end = Vec::from_iter((0..=read.len()).map(|_| Vec::new()));
        self.slots.resize(graph.edges.len(), None);
        let mut visits = vec![Visit::Enter(root)];
        while let Some(visit) = visits.pop() {
            let edge = match visit {
                Visit::Enter(edge) => edge,
                Visit::Leave(part) => {
                    parts_by_end[graph.extent(part.edge).end - read.start].push(part);
                    continue;
                }
            };
            let symbol = graph.edges[edge].symbol;
            if let Some(slot) = self.slot(edge, leaves) {
                self.uses[slot.index()] += 1;
                self.replay.shelved[slot.index()] = symbol;
                continue;
            }
            if edge != root {
                let slot = self.new_slot(symbol);
                self.uses[slot.index()] = 1;
                self.slots[edge.index()] = Some(slot);
            }
            let choice = self.choose(edge);
            let mut children = Vec::new();
            choice.each_reading(graph, &mut |reading| {
                children.extend((0..reading.ways.len()).map(|index| reading.child(graph, index)));
                self.work_left = self.work_left.saturating_sub(reading.ways.len() + 2);
                self.work_left > 0
            });
            if self.work_left == 0 {
                return Err(TooMuchWork);
            }
            visits.push(Visit::Leave(Part { edge, choice }));
            visits.extend(children.into_iter().rev().map(Visit::Enter));
        }
        Ok(parts_by_end)
    }

    fn evaluate(&mut self, choice: &Choice, leaves: Leaves) {
        let mut is_first = true;
        choice.each_reading(self.graph, &mut |reading| {
            for index in 0..reading.ways.len() {
                if let Some(slot) = self.slot(reading.child(self.graph, index), leaves) {
                    self.fetch(slot);
                }
            }
            self.replay.moves.push(Move::Reduce(reading.reduction));
            if !core::mem::take(&mut is_first) {
                self.replay.moves.push(Move::Merge(reading.reduction));
            }
            true
        });
    }

    fn slot(&self, edge: Id<Edge>, leaves: Leaves) -> Option<Slot> {
        match self.graph.edges[edge].makers {
            None => Some(leaves.at(self.graph.extent(edge).start)),
            Some(_) => self.slots[edge.index()],
        }
    }

    fn new_slot(&mut self, symbol: Symbol) -> Slot {
        self.uses.push(0);
        self.replay.shelved.push(symbol);
        Slot(self.uses.len() as u32 - 1)
    }

    fn fetch(&mut self, slot: Slot) {
        self.uses[slot.index()] -= 1;
        match self.uses[slot.index()] {
            0 => self.transfer(Transfer::Take, slot),
            _ => self.transfer(Transfer::Copy, slot),
        }
    }

    fn transfer(&mut self, transfer: Transfer, slot: Slot) {
        self.replay.moves.push(Move::Transfer(transfer, slot));
    }
}
