//! The search for one input with two parses, after Isradisaikul and Myers, "Finding Counterexamples
//! from Parsing Conflicts" (2015).
//!
//! Two parsers start in the conflict's state, take the two actions, and then read the same symbols.
//! Their common stack is made up, downwards, as reductions reach it. If their stacks become equal,
//! every way to finish is ambiguous. Where the paper walks items, this walks states: there are no
//! production steps to guess, and precedence is obeyed.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet};

use super::complete::{Completion, Piece, Searcher};
use super::yields::{Move, Next};
use crate::grammar::shortest::Cost;
use crate::grammar::tree::NodeId;
use crate::grammar::{ProductionId, RuleId, Symbol, TokenId};
use crate::tables::lr::StateId;

/// What one side of a conflict does: `None` shifts.
pub(super) type Side = Option<ProductionId>;

const TOKEN: Cost = 4;
const REDUCE: Cost = 1;
/// Reading a symbol that neither parser's kernel asks for opens a phrase that both must then close.
const DETOUR: Cost = 12;
/// A context that leads where a nearer one already does seldom adds anything.
const LIKE_CONTEXT: Cost = 12;
const DEEPEST: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Duty {
    Reduce(ProductionId),
    Shift,
    Free,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    stacks: [Vec<StateId>; 2],
    duties: [Duty; 2],
    next: Next,
}

#[derive(Clone)]
enum Event {
    /// The states put under the bottom first, lowest first.
    Reduce(usize, ProductionId, Vec<StateId>),
    Read(NodeId),
}

struct Visit {
    pair: Pair,
    cost: Cost,
    parent: Option<(usize, Event)>,
}

pub(super) struct Ambiguity {
    pub completion: Completion,
    /// Each side's moves from the conflict until the two agree.
    pub moves: [Vec<Move>; 2],
}

impl Searcher<'_> {
    pub fn unify(
        &mut self,
        state: StateId,
        token: TokenId,
        sides: [Side; 2],
        budget: usize,
    ) -> Option<Ambiguity> {
        let duties = sides.map(|side| side.map_or(Duty::Shift, Duty::Reduce));
        let pair = Pair {
            stacks: [vec![state], vec![state]],
            duties,
            next: self.yields.only(token),
        };
        let mut visits = vec![Visit {
            pair,
            cost: 0,
            parent: None,
        }];
        let (mut queue, mut seen) = (BinaryHeap::from([Reverse((0, 0))]), HashSet::new());
        let limit = self.yields.steps + budget;
        while let Some(Reverse((_, at))) = queue.pop().filter(|_| self.yields.steps < limit) {
            let (pair, cost) = (visits[at].pair.clone(), visits[at].cost);
            if !seen.insert(pair.clone()) {
                continue;
            }
            let owes = pair.duties.iter().any(|it| matches!(it, Duty::Reduce(_)));
            if !owes && pair.stacks[0] == pair.stacks[1] {
                match self.conclude(&visits, at, state, token) {
                    Some(ambiguity) => return Some(ambiguity),
                    None => continue,
                }
            }
            let mut successors = self.reductions(&pair, owes);
            if !owes {
                successors.extend(self.reads(&pair));
            }
            self.yields.steps += 1 + successors.len();
            for (pair, extra, event) in successors {
                if pair.stacks.iter().all(|stack| stack.len() <= DEEPEST) {
                    queue.push(Reverse((cost + extra + self.estimate(&pair), visits.len())));
                    visits.push(Visit {
                        pair,
                        cost: cost + extra,
                        parent: Some((at, event)),
                    });
                }
            }
        }
        None
    }

    /// A guess at what is left: what surrounds the bottom state, and what the two stacks still have to close.
    fn estimate(&self, pair: &Pair) -> Cost {
        let (grammar, [a, b]) = (self.yields.grammar, &pair.stacks);
        let common = a.iter().zip(b).take_while(|(a, b)| a == b).count();
        let to_close = |stack: &[StateId]| {
            let kernel = stack[common..]
                .last()
                .map_or(&[][..], |&top| &self.yields.automaton.states[top].kernel);
            kernel
                .iter()
                .map(|item| self.yields.shortest.sum(item.rest(grammar)))
                .min()
                .unwrap_or(0)
        };
        let unshared = (a.len() + b.len() - 2 * common) as Cost;
        TOKEN * to_close(a).max(to_close(b)) + self.around[a[0]] + 2 * unshared
    }

    /// The stacks that can lie under `bottom`, `count` deep, lowest first.
    pub fn contexts(&self, bottom: StateId, count: usize) -> Vec<Vec<StateId>> {
        const MOST: usize = 500;
        let mut contexts = vec![Vec::new()];
        for _ in 0..count {
            let deeper = contexts.iter().flat_map(|context: &Vec<StateId>| {
                let under = &self.predecessors[context.first().copied().unwrap_or(bottom)];
                under
                    .iter()
                    .map(move |under| [std::slice::from_ref(under), context].concat())
            });
            contexts = deeper.take(MOST).collect();
        }
        contexts.sort_by_key(|context| context.first().map(|&lowest| self.around[lowest]));
        contexts
    }

    fn reductions(&mut self, pair: &Pair, owes: bool) -> Vec<(Pair, Cost, Event)> {
        let (grammar, states) = (self.yields.grammar, &self.yields.automaton.states);
        let mut found = Vec::new();
        for (side, stack) in pair.stacks.iter().enumerate() {
            let top = stack[stack.len() - 1];
            for production in states[top].reductions.iter().map(|it| it.production) {
                let (rule, len) = (
                    grammar.productions[production].rule,
                    grammar.productions[production].symbols.len(),
                );
                let permitted = pair.duties[side]
                    == if owes {
                        Duty::Reduce(production)
                    } else {
                        Duty::Free
                    };
                if !permitted || rule == RuleId::ACCEPT {
                    continue;
                }
                let Some(next) = self.yields.reduce(top, production, pair.next) else {
                    continue;
                };
                let mut alike = HashMap::new();
                for context in self.contexts(stack[0], (len + 1).saturating_sub(stack.len())) {
                    let mut stacks = [0, 1].map(|side| [&context[..], &pair.stacks[side]].concat());
                    let kept = stacks[side].len() - len;
                    let Some(to) = self.yields.goto(stacks[side][kept - 1], production) else {
                        continue;
                    };
                    let added = stacks[side][1..=context.len()]
                        .iter()
                        .filter_map(|&it| states[it].symbol);
                    let length: Cost = added.map(|symbol| self.yields.shortest.cost(symbol)).sum();
                    stacks[side].truncate(kept);
                    stacks[side].push(to);
                    let mut duties = pair.duties;
                    duties[side] = Duty::Free;
                    let earlier = *alike.entry(to).and_modify(|count| *count += 1).or_insert(0);
                    let cost = REDUCE + length + LIKE_CONTEXT * earlier;
                    found.push((
                        Pair {
                            stacks,
                            duties,
                            next,
                        },
                        cost,
                        Event::Reduce(side, production, context),
                    ));
                }
            }
        }
        found
    }

    fn reads(&mut self, pair: &Pair) -> Vec<(Pair, Cost, Event)> {
        let (grammar, states) = (self.yields.grammar, &self.yields.automaton.states);
        let tops = [0, 1].map(|side| pair.stacks[side][pair.stacks[side].len() - 1]);
        let mut found = Vec::new();
        for (symbol, first) in states[tops[0]].transitions() {
            let Some(second) = states[tops[1]].next(symbol) else {
                continue;
            };
            if symbol
                .token()
                .is_some_and(|token| !self.yields.allows(pair.next, token))
            {
                continue;
            }
            let asked = |to: StateId| states[to].kernel.iter().any(|it| it.dot > 1);
            // Both would only reduce it to a rule that they can read directly.
            if first == second
                && !asked(first)
                && pair.next == Next::ANY
                && states[first]
                    .kernel
                    .iter()
                    .all(|it| it.rest(grammar).is_empty())
            {
                continue;
            }
            let detour = if asked(first) || asked(second) {
                0
            } else {
                DETOUR * (1 + Cost::from(first == second))
            };
            for read in self.yields.of(tops[0], symbol, pair.next).iter() {
                if pair.duties.contains(&Duty::Shift) && !self.starts_with_shift(read.tree) {
                    continue;
                }
                let Some(other) = self.yields.replay(read.tree, tops[1], pair.next) else {
                    continue;
                };
                let stacks = [
                    [&pair.stacks[0][..], &[first]].concat(),
                    [&pair.stacks[1][..], &[second]].concat(),
                ];
                let pair = Pair {
                    stacks,
                    duties: [Duty::Free; 2],
                    next: self.yields.both(read.next, other.next),
                };
                found.push((pair, 1 + TOKEN * read.cost + detour, Event::Read(read.tree)));
            }
        }
        found
    }

    fn starts_with_shift(&self, tree: NodeId) -> bool {
        let forest = &self.yields.forest;
        let leftmost = forest
            .preorder(tree)
            .map(|it| &forest.nodes[it])
            .find(|it| it.children.is_empty());
        leftmost.is_some_and(|it| matches!(it.symbol, Symbol::Token(_)))
    }

    fn conclude(
        &mut self,
        visits: &[Visit],
        last: usize,
        state: StateId,
        token: TokenId,
    ) -> Option<Ambiguity> {
        let back = std::iter::successors(visits[last].parent.as_ref(), |(at, _)| {
            visits[*at].parent.as_ref()
        });
        let (mut path, mut moves) = (Vec::new(), [Vec::new(), Vec::new()]);
        for (_, event) in back {
            match event {
                Event::Read(tree) => moves
                    .iter_mut()
                    .for_each(|moves| moves.push(Move::Read(*tree))),
                Event::Reduce(side, production, context) => {
                    moves[*side].push(Move::Reduce(*production));
                    path.extend(context);
                }
            }
        }
        path.push(state);
        moves.iter_mut().for_each(|moves| moves.reverse());
        let pair = &visits[last].pair;
        let completion = self.complete(&Piece {
            path: &path,
            token,
            stack: &pair.stacks[0],
            next: pair.next,
        })?;
        Some(Ambiguity { completion, moves })
    }
}
