//! Grows a piece of a parse, leftwards to a start state and rightwards to the end, into a shortest whole input.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet};

use super::yields::{Move, Next, Yields};
use crate::base::ids::IdVec;
use crate::grammar::shortest::{Cost, ENDLESS};
use crate::grammar::tree::NodeId;
use crate::grammar::{Grammar, RuleId, Symbol, TokenId};
use crate::tables::lr::{Automaton, Item, State, StateId, predecessors};

pub(super) struct Searcher<'a> {
    pub yields: Yields<'a>,
    pub predecessors: IdVec<StateId, Vec<StateId>>,
    /// Precedence aside, the least that must surround a rule which begins in each state.
    pub around: IdVec<StateId, Cost>,
    /// LALR(1) states by kernel, if the automaton's own lookaheads are coarser. They rule out at once
    /// a reduction that a search would take long to give up on.
    pub finer: HashMap<Vec<Item>, State>,
}

fn surroundings(yields: &Yields<'_>) -> IdVec<StateId, Cost> {
    let (grammar, states) = (yields.grammar, &yields.automaton.states);
    let (mut around, mut seen) = (IdVec::filled(ENDLESS, states.len()), HashSet::new());
    let mut queue: BinaryHeap<_> = states
        .ids()
        .zip(grammar.starts())
        .map(|it| Reverse((0, it)))
        .collect();
    while let Some(Reverse((cost, (start, rule)))) = queue.pop() {
        if !seen.insert((start, rule)) {
            continue;
        }
        around[start] = around[start].min(cost);
        for symbols in grammar.rules[rule]
            .productions
            .iter()
            .map(|&it| &grammar.productions[it].symbols)
        {
            let (whole, mut state) = (cost + yields.shortest.sum(symbols), start);
            for &symbol in symbols {
                let inner = symbol
                    .rule()
                    .map(|rule| (state, rule))
                    .filter(|it| !seen.contains(it));
                queue.extend(
                    inner.map(|it| {
                        Reverse(((whole - yields.shortest.cost(symbol)).min(ENDLESS), it))
                    }),
                );
                let Some(next) = states[state].next(symbol) else {
                    break;
                };
                state = next;
            }
        }
    }
    around
}

/// A parse around a conflict, whose stack may go on below what is known.
pub(super) struct Piece<'p> {
    /// The stack at the conflict.
    pub path: &'p [StateId],
    /// The conflict's token.
    pub token: TokenId,
    /// The stack now, with the same bottom and at least two states.
    pub stack: &'p [StateId],
    pub next: Next,
}

#[derive(Clone, Default)]
pub(super) struct Completion {
    /// The whole stack at the conflict, and the tree of each symbol on it.
    pub path: Vec<StateId>,
    pub left: Vec<NodeId>,
    /// From the piece's end to the input's.
    pub moves: Vec<Move>,
}

/// The left context as far as it is built.
#[derive(Clone)]
struct Left {
    /// The state under the top one, and its place in the piece's stack, which is 0 from the bottom on.
    base: StateId,
    depth: usize,
    /// The first token after the bottom.
    first: TokenId,
    cost: Cost,
    /// States put under the bottom in the last step, nearest first, each with what it reads.
    added: Vec<(StateId, NodeId)>,
}

#[derive(Clone)]
struct Right {
    state: StateId,
    next: Next,
    cost: Cost,
    moves: Vec<Move>,
}

struct Step {
    left: Left,
    right: Right,
    accepted: bool,
    parent: Option<usize>,
}

impl<'a> Searcher<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let yields = Yields::new(grammar, automaton);
        let around = surroundings(&yields);
        let mut predecessors = predecessors(&automaton.states);
        predecessors
            .iter_mut()
            .for_each(|list| list.sort_by_key(|&state| around[state]));
        Self {
            yields,
            predecessors,
            around,
            finer: HashMap::new(),
        }
    }

    /// Puts `under` below the bottom of `left`.
    fn extend_left(&mut self, left: &Left, under: StateId) -> Option<Left> {
        let symbol = self.yields.automaton.states[left.base].symbol?;
        let options = self.yields.of(under, symbol, Next::ANY);
        let read = options
            .iter()
            .find(|it| self.yields.allows(it.next, left.first))?;
        let added = left
            .added
            .iter()
            .copied()
            .chain([(under, read.tree)])
            .collect();
        Some(Left {
            base: under,
            depth: 0,
            first: read.first.unwrap_or(left.first),
            cost: left.cost + read.cost,
            added,
        })
    }

    /// The ways to go `count` states down from `left.base`.
    fn pop(&mut self, left: &Left, count: usize, stack: &[StateId]) -> Vec<Left> {
        let depth = left.depth.saturating_sub(count);
        let base = if left.depth > 0 {
            stack[depth]
        } else {
            left.base
        };
        let mut ways = vec![Left {
            base,
            depth,
            added: Vec::new(),
            ..*left
        }];
        for _ in left.depth..count {
            let mut deeper = Vec::new();
            for way in &ways {
                for under in self.predecessors[way.base].clone() {
                    deeper.extend(self.extend_left(way, under));
                }
            }
            deeper.sort_by_key(|way| (way.base, way.first, way.cost));
            deeper.dedup_by_key(|way| (way.base, way.first));
            ways = deeper;
        }
        ways
    }

    /// The ways to read the rest of `item` and reduce it.
    fn finish(&mut self, right: &Right, item: Item) -> Vec<Right> {
        let mut ways = vec![Right {
            moves: Vec::new(),
            ..*right
        }];
        for &symbol in item.rest(self.yields.grammar) {
            let mut further = Vec::new();
            for way in &ways {
                let Some(state) = self.yields.automaton.states[way.state].next(symbol) else {
                    continue;
                };
                for read in self.yields.of(way.state, symbol, way.next).iter() {
                    let moves = way
                        .moves
                        .iter()
                        .copied()
                        .chain([Move::Read(read.tree)])
                        .collect();
                    further.push(Right {
                        state,
                        next: read.next,
                        cost: way.cost + read.cost,
                        moves,
                    });
                }
            }
            further.sort_by_key(|way| (way.next, way.cost));
            further.dedup_by_key(|way| way.next);
            ways = further;
        }
        ways.retain_mut(|way| {
            self.yields
                .reduce(way.state, item.production, way.next)
                .map(|next| way.next = next)
                .is_some()
        });
        ways
    }

    /// A* over the productions that enclose the piece, from the inside out.
    pub fn complete(&mut self, piece: &Piece<'_>) -> Option<Completion> {
        const BUDGET: usize = 200_000;
        let (grammar, states) = (self.yields.grammar, &self.yields.automaton.states);
        let (&conflict, below) = piece.path.split_last()?;
        let mut left = Left {
            base: conflict,
            depth: 0,
            first: piece.token,
            cost: 0,
            added: Vec::new(),
        };
        for &under in below.iter().rev() {
            left = self.extend_left(&left, under)?;
        }
        let [.., base, top] = *piece.stack else {
            return None;
        };
        let left = Left {
            base,
            depth: piece.stack.len() - 2,
            ..left
        };
        let right = Right {
            state: top,
            next: piece.next,
            cost: 0,
            moves: Vec::new(),
        };
        let mut steps = vec![Step {
            left,
            right,
            accepted: false,
            parent: None,
        }];
        let (mut queue, mut seen) = (BinaryHeap::from([Reverse((0, 0))]), HashSet::new());
        while let Some(Reverse((_, at))) = queue.pop().filter(|_| steps.len() < BUDGET) {
            let (left, right) = (steps[at].left.clone(), steps[at].right.clone());
            if steps[at].accepted {
                return Some(completion(&steps, at, conflict));
            }
            if !seen.insert((left.base, left.depth, left.first, right.state, right.next)) {
                continue;
            }
            for &item in &states[right.state].kernel {
                let rule = grammar.productions[item.production].rule;
                for mut right in self.finish(&right, item) {
                    let accepted = rule == RuleId::ACCEPT;
                    right
                        .moves
                        .extend((!accepted).then_some(Move::Reduce(item.production)));
                    for left in self.pop(&left, item.dot as usize - 1, piece.stack) {
                        let state = states[left.base]
                            .next(Symbol::Rule(rule))
                            .unwrap_or(left.base);
                        // Inside the piece, some of what surrounds the rule is already paid for.
                        let still = if left.depth > 0 || accepted {
                            0
                        } else {
                            self.around[left.base]
                        };
                        queue.push(Reverse((left.cost + right.cost + still, steps.len())));
                        steps.push(Step {
                            left,
                            right: Right {
                                state,
                                ..right.clone()
                            },
                            accepted,
                            parent: Some(at),
                        });
                        self.yields.steps += 1;
                    }
                }
            }
        }
        None
    }
}

fn completion(steps: &[Step], last: usize, conflict: StateId) -> Completion {
    let outside_in: Vec<_> =
        std::iter::successors(Some(&steps[last]), |step| Some(&steps[step.parent?])).collect();
    let (mut path, left): (Vec<_>, _) = outside_in
        .iter()
        .flat_map(|step| step.left.added.iter().rev().copied())
        .unzip();
    path.push(conflict);
    let moves = outside_in
        .iter()
        .rev()
        .flat_map(|step| step.right.moves.iter().copied())
        .collect();
    Completion { path, left, moves }
}
