//! Grows a piece of a parse, leftwards to a start state and rightwards to the end, into a shortest
//! whole input.
//!
//! This is A* over the productions that enclose the piece, from the inside out. A step takes a kernel
//! item of the top state, makes up input for the symbols after its dot, and reduces it. Where that
//! pops more states than are known, it makes up those too, with input for each.
//!
//! ```text
//! s : 'x' '=' e ';' ;
//! e : '(' e ')' | 'n' ;
//!
//! known stack     item taken              added on the left    added on the right
//! … e             e: '(' e • ')'          '('                  ')'
//! … e             s: 'x' '=' e • ';'      'x' '='              ';'
//! s               $accept: s •
//! ```
//!
//! The invariant: the input made up so far takes the parser from [`Left::base`], through the piece,
//! to [`Right::state`] just above that base. Nothing else about the past matters to later steps, but
//! for the tokens at the two edges, which precedence may object to.

use std::collections::HashSet;

use super::frontier::{Frontier, Ties};
use super::next::Next;
use super::parser::Move;
use super::searcher::Searcher;
use crate::base::order::Order;
use crate::grammar::TokenId;
use crate::grammar::shortest::Cost;
use crate::grammar::tree::NodeId;
use crate::tables::lr::{Item, StateId};

const MOST_VISITS: usize = 200_000;

/// A parse around a conflict, whose stack may go on below what is known.
pub(super) struct Piece<'p> {
    pub stack_at_conflict: &'p [StateId],
    /// The conflict's token.
    pub token: TokenId,
    /// It has the same bottom, and at least two states.
    pub stack_now: &'p [StateId],
    /// What may come after the piece.
    pub next: Next,
}

/// A whole input, split at the conflict.
pub(super) struct Completion {
    /// From a start state up.
    pub stack_at_conflict: Vec<StateId>,
    /// The tree of each symbol on that stack.
    pub left: Vec<NodeId>,
    /// From the piece's end to the input's.
    pub moves: Vec<Move>,
}

pub(super) fn complete(searcher: &mut Searcher<'_>, piece: &Piece<'_>) -> Option<Completion> {
    let mut search = Search { searcher, piece };
    let mut frontier = Frontier::new(search.start()?, Ties::Oldest);
    let mut seen = HashSet::new();
    while frontier.len() < MOST_VISITS
        && let Some(visit) = frontier.pop()
    {
        let step = &frontier[visit];
        if step.is_accepted {
            return Some(search.completion(&frontier.path_to(visit)));
        }
        let Step { left, right, .. } = step;
        if seen.insert((left.base, left.depth, left.first, right.state, right.next)) {
            for successor in search.successors(step) {
                let estimate = search.estimate(&successor);
                frontier.push(visit, successor, estimate);
            }
        }
    }
    None
}

/// The parse after one more enclosing production.
struct Step {
    left: Left,
    right: Right,
    is_accepted: bool,
}

/// The stack under the top state, and the input before the conflict.
struct Left {
    /// The state just under the top one.
    base: StateId,
    /// How many states of the piece's stack are under `base`.
    depth: usize,
    /// The first token after the lowest known state.
    first: TokenId,
    cost: Cost,
    /// The states that this step made up, from the top down, each with what is read from it.
    added: Vec<(StateId, NodeId)>,
}

/// The top state, and the input after the piece.
#[derive(Clone)]
struct Right {
    state: StateId,
    next: Next,
    cost: Cost,
    /// Those of this step.
    moves: Vec<Move>,
}

struct Search<'s, 'a> {
    searcher: &'s mut Searcher<'a>,
    piece: &'s Piece<'s>,
}

impl Search<'_, '_> {
    /// The piece itself, with input for the stack that it had at the conflict.
    fn start(&mut self) -> Option<Step> {
        let (&conflict, below) = self.piece.stack_at_conflict.split_last()?;
        let mut left = Left {
            base: conflict,
            depth: 0,
            first: self.piece.token,
            cost: 0,
            added: Vec::new(),
        };
        for &under in below.iter().rev() {
            left = self.put_under(&left, under)?;
        }
        let [ref lower @ .., base, top] = *self.piece.stack_now else {
            return None;
        };
        Some(Step {
            left: Left {
                base,
                depth: lower.len(),
                ..left
            },
            right: Right {
                state: top,
                next: self.piece.next,
                cost: 0,
                moves: Vec::new(),
            },
            is_accepted: false,
        })
    }

    fn successors(&mut self, step: &Step) -> Vec<Step> {
        let grammar = self.searcher.parser.grammar;
        let mut successors = Vec::new();
        for &item in &self.searcher.parser.state(step.right.state).kernel {
            let is_accepted = grammar.productions[item.production].is_entry();
            for finished in self.finish(&step.right, item) {
                // The top state stands for one of the symbols before the dot.
                for left in self.pop(&step.left, item.dot as usize - 1) {
                    let mut right = finished.clone();
                    // `$accept` has no goto, and is not reduced.
                    if let Some(to) = self.searcher.parser.goto(left.base, item.production) {
                        right.state = to;
                        right.moves.push(Move::Reduce(item.production));
                    }
                    successors.push(Step {
                        left,
                        right,
                        is_accepted,
                    });
                }
            }
        }
        self.searcher.parser.steps += successors.len();
        successors
    }

    fn estimate(&self, step: &Step) -> Cost {
        // Inside the piece, some of what surrounds the rule is already paid for.
        let left_to_do = if step.is_accepted || step.left.depth > 0 {
            0
        } else {
            self.searcher.surroundings.cost[step.left.base]
        };
        step.left.cost + step.right.cost + left_to_do
    }

    /// The ways to read the rest of `item` so that it can be reduced: the cheapest for each set of
    /// tokens that may follow.
    fn finish(&mut self, right: &Right, item: Item) -> Vec<Right> {
        let mut ways = vec![Right {
            moves: Vec::new(),
            ..*right
        }];
        for &symbol in item.rest(self.searcher.parser.grammar) {
            let mut longer = Vec::new();
            for way in &ways {
                let Some(state) = self.searcher.parser.state(way.state).next(symbol) else {
                    continue;
                };
                for phrase in self.searcher.phrases(way.state, symbol, way.next).iter() {
                    longer.push(Right {
                        state,
                        next: phrase.next,
                        cost: way.cost + phrase.cost,
                        moves: [&way.moves[..], &[Move::Read(phrase.tree)]].concat(),
                    });
                }
            }
            longer.order_by(|way| (way.next, way.cost));
            longer.dedup_by_key(|way| way.next);
            ways = longer;
        }
        let reduce = |way: Right| {
            let next = self
                .searcher
                .parser
                .reduce(way.state, item.production, way.next)?;
            Some(Right { next, ..way })
        };
        ways.into_iter().filter_map(reduce).collect()
    }

    /// The ways to go `count` states down from `left.base`: through the piece's stack while it
    /// lasts, and then through any predecessors.
    fn pop(&mut self, left: &Left, count: usize) -> Vec<Left> {
        let known = count.min(left.depth);
        let depth = left.depth - known;
        let base = if known > 0 {
            self.piece.stack_now[depth]
        } else {
            left.base
        };
        let mut ways = vec![Left {
            base,
            depth,
            added: Vec::new(),
            ..*left
        }];
        for _ in known..count {
            let mut deeper = Vec::new();
            for way in &ways {
                for under in self.searcher.surroundings.predecessors[way.base].clone() {
                    deeper.extend(self.put_under(way, under));
                }
            }
            deeper.order_by(|way| (way.base, way.first, way.cost));
            deeper.dedup_by_key(|way| (way.base, way.first));
            ways = deeper;
        }
        ways
    }

    /// Makes `under` the lowest known state, with a phrase that the input so far may follow.
    fn put_under(&mut self, left: &Left, under: StateId) -> Option<Left> {
        let symbol = self.searcher.parser.state(left.base).symbol?;
        let phrases = self.searcher.phrases(under, symbol, Next::ANY);
        let next_sets = &self.searcher.parser.next_sets;
        let phrase = phrases
            .iter()
            .find(|phrase| next_sets.allows(phrase.next, left.first))?;
        Some(Left {
            base: under,
            depth: 0,
            first: phrase.first.unwrap_or(left.first),
            cost: left.cost + phrase.cost,
            added: [&left.added[..], &[(under, phrase.tree)]].concat(),
        })
    }

    /// `steps` go from the piece outwards.
    fn completion(&self, steps: &[&Step]) -> Completion {
        let top_down = steps.iter().flat_map(|step| &step.left.added);
        let (mut stack_at_conflict, left): (Vec<_>, _) = top_down.rev().copied().unzip();
        stack_at_conflict.extend(self.piece.stack_at_conflict.last());
        let moves = steps.iter().flat_map(|step| &step.right.moves);
        Completion {
            stack_at_conflict,
            left,
            moves: moves.copied().collect(),
        }
    }
}
