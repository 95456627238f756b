//! The search for a repair, after CPCT+: Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax
//! Errors for LR Parsers" (2020).
//!
//! It tries one edit, then two, and so on, until some let the parser read three tokens in a row.
//! Of those it takes the one that gets furthest. It departs from the paper in two ways. The budget
//! is in steps, not time. And when a level is too wide for the budget, only its most promising
//! stacks go on, so that long repairs, such as ten missing brackets, are still found.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::lookahead::Lookahead;
use crate::engine::contract::{Automaton, Bracket, Insertion, Parser, Token};
use crate::engine::simulate::{Fork, Simulation, mix, ordinary_tokens};

/// Tokens in a row that count as going on.
const PROOF: u8 = 3;
/// How far ahead repairs of equal cost are compared.
const HORIZON: usize = 2_000;
const MOST_EDITS: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edit {
    Insert(Token),
    Delete,
    Keep,
}

/// Among repairs that get equally far, the least of these wins.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Harm {
    loses_value: bool,
    /// A stray closing bracket is likelier than a lost opening one.
    opened: usize,
    deleted: usize,
    /// Summed over its inserts, so that closing a phrase beats opening one.
    depth: usize,
}

#[derive(Clone, Copy)]
struct Node {
    fork: Fork,
    /// How many tokens of the input are used up.
    at: usize,
    kept: u8,
    harm: Harm,
    /// The node before, and the edit from there.
    parent: Option<(usize, Edit)>,
}

pub struct Search<'s, A, P: Parser> {
    pub simulation: Simulation<'s>,
    parser: &'s mut P,
    lookahead: &'s mut Lookahead<P>,
    budget: usize,
    nodes: Vec<Node>,
    /// Hashes: a collision only prunes one candidate.
    seen: BTreeSet<u64>,
    automaton: PhantomData<A>,
}

impl<'s, A: Automaton, P: Parser> Search<'s, A, P> {
    pub fn new(
        simulation: Simulation<'s>,
        parser: &'s mut P,
        lookahead: &'s mut Lookahead<P>,
        budget: usize,
    ) -> Self {
        Self {
            simulation,
            parser,
            lookahead,
            budget,
            nodes: Vec::new(),
            seen: BTreeSet::new(),
            automaton: PhantomData,
        }
    }

    pub fn run(&mut self) -> Option<Vec<Edit>> {
        self.nodes.push(Node {
            fork: self.simulation.root,
            at: 0,
            kept: 0,
            harm: Harm::default(),
            parent: None,
        });
        // Text that is no token has to go in any case, so deleting it is free.
        let mut level = vec![0];
        while self.lookahead.peek(self.parser, level[0]) == Token::INVALID {
            self.nodes.push(Node {
                at: level[0] + 1,
                parent: Some((level[0], Edit::Delete)),
                ..self.nodes[0]
            });
            level[0] += 1;
        }
        for _ in 0..=MOST_EDITS {
            let successes = self.read_on(&mut level);
            if !successes.is_empty() {
                let best = self.furthest(successes);
                let back = core::iter::successors(self.nodes[best].parent, |&(at, _)| {
                    self.nodes[at].parent
                });
                let mut edits: Vec<_> = back
                    .map(|it| it.1)
                    .skip_while(|&it| it == Edit::Keep)
                    .collect();
                edits.reverse();
                return Some(edits);
            }
            self.narrow(&mut level)?;
            level = level.into_iter().flat_map(|node| self.edit(node)).collect();
        }
        None
    }

    fn add(&mut self, node: Node) -> Option<usize> {
        let after_delete = node.harm.deleted > 0 && matches!(node.parent, Some((_, Edit::Delete)));
        let flags = u64::from(node.kept) << 2
            | u64::from(after_delete) << 1
            | u64::from(node.harm.loses_value);
        self.seen
            .insert(mix(
                mix(self.simulation.hash(node.fork), node.at as u64),
                flags,
            ))
            .then(|| {
                self.nodes.push(node);
                self.nodes.len() - 1
            })
    }

    /// Adds to `level` the nodes that read on with no edit, and returns those that prove their repair.
    fn read_on(&mut self, level: &mut Vec<usize>) -> Vec<usize> {
        let (mut successes, mut next) = (Vec::new(), 0);
        while let Some(&id) = level.get(next) {
            let node = self.nodes[id];
            let token = self.lookahead.peek(self.parser, node.at);
            next += 1;
            let Some(fork) = self.simulation.read_soft::<A, P>(node.fork, token) else {
                continue;
            };
            if token == Token::END {
                successes.push(id);
            } else if let Some(added) = self.add(Node {
                fork,
                at: node.at + 1,
                kept: node.kept + 1,
                parent: Some((id, Edit::Keep)),
                ..node
            }) {
                if node.kept + 1 == PROOF {
                    &mut successes
                } else {
                    &mut *level
                }
                .push(added);
            }
        }
        successes
    }

    /// Keeps as much of `level` as a share of the remaining budget can edit; `None` if that is nothing.
    fn narrow(&mut self, level: &mut Vec<usize>) -> Option<()> {
        let cost_each = 3 * P::VOCABULARY.tokens.len();
        let affordable = self.budget.checked_sub(self.simulation.steps)? / cost_each;
        let width = (affordable / 4).max(4);
        if level.len() > width {
            level.sort_by_key(|&id| {
                (
                    self.nodes[id].fork.depth as isize - self.nodes[id].at as isize,
                    self.nodes[id].harm,
                )
            });
            level.truncate(width);
        }
        level.sort_by_key(|&id| self.nodes[id].harm);
        Some(()).filter(|()| !level.is_empty())
    }

    fn edit(&mut self, id: usize) -> Vec<usize> {
        let (node, mut made) = (self.nodes[id], Vec::new());
        // Inserting after a delete gives what inserting before it does.
        if node.harm.deleted == 0 || !matches!(node.parent, Some((_, Edit::Delete))) {
            for token in ordinary_tokens(P::VOCABULARY.tokens.len()) {
                let Some(fork) = self.simulation.read::<A>(node.fork, token) else {
                    continue;
                };
                let fork = self.simulation.settle::<A>(fork);
                let (bracket, insertion) = P::traits(token);
                let loses_value = node.harm.loses_value || insertion == Insertion::NeedsValue;
                let opened = node.harm.opened + usize::from(bracket == Bracket::Open);
                let harm = Harm {
                    loses_value,
                    opened,
                    depth: node.harm.depth + fork.depth,
                    ..node.harm
                };
                made.extend(self.add(Node {
                    fork,
                    kept: 0,
                    harm,
                    parent: Some((id, Edit::Insert(token))),
                    ..node
                }));
            }
        }
        if self.lookahead.peek(self.parser, node.at) != Token::END {
            let harm = Harm {
                deleted: node.harm.deleted + 1,
                ..node.harm
            };
            made.extend(self.add(Node {
                at: node.at + 1,
                kept: 0,
                harm,
                parent: Some((id, Edit::Delete)),
                ..node
            }));
        }
        made
    }

    /// Runs the candidates side by side until one is left, merging those whose stacks meet.
    fn furthest(&mut self, mut candidates: Vec<usize>) -> usize {
        candidates.sort_by_key(|&id| self.nodes[id].harm);
        let mut alive: Vec<_> = candidates
            .iter()
            .map(|&id| (id, self.nodes[id].fork))
            .collect();
        let first = candidates
            .iter()
            .map(|&id| self.nodes[id].at)
            .min()
            .unwrap_or(0);
        let (mut best, limit) = (candidates[0], self.simulation.steps + self.budget);
        for at in first..first + HORIZON {
            if alive.len() < 2 || self.simulation.steps > limit {
                break;
            }
            let token = self.lookahead.peek(self.parser, at);
            self.seen.clear();
            alive.retain_mut(|(id, fork)| {
                let mut read = || {
                    self.simulation
                        .read_soft::<A, P>(*fork, token)
                        .map(|after| *fork = after)
                        .is_some()
                };
                self.nodes[*id].at > at || read() && self.seen.insert(self.simulation.hash(*fork))
            });
            best = alive.first().map_or(best, |it| it.0);
            if token == Token::END {
                break;
            }
        }
        best
    }
}
