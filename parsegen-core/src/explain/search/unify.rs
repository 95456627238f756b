//! The search for one input with two parses, a *unifying* example, after Isradisaikul and Myers,
//! "Finding Counterexamples from Parsing Conflicts" (2015).
//!
//! Two parsers start in the conflict's state and take its two actions. From then on each reduces as
//! it likes, but they read the same symbols. What was on the stack before the conflict is made up,
//! for both at once, when a reduction reaches down to it. For `e : e '+' e | 'n'`, with each state
//! shown as the symbol that leads to it:
//!
//! ```text
//! step                           the parser that shifts    the parser that reduces
//! at the conflict                e                         e
//! the second reduces             … e '+' e                 … e
//! both read '+', and then e      … e '+' e '+' e           … e '+' e
//! the first reduces              … e '+' e                 … e '+' e
//! ```
//!
//! The invariant: the two stacks have the same bottom, and the same input leads from there to each.
//! So once they are equal, every way to finish the input has two parses, and [`complete`] finds one.
//!
//! Where the paper walks items, this walks states: there are no production steps to guess, and
//! precedence is obeyed. The costs only steer the search; the example need not be the shortest.

use std::collections::{HashMap, HashSet};

use super::complete::{Completion, Piece, complete};
use super::fork::{Fork, Side};
use super::frontier::{Frontier, Ties};
use super::next::Next;
use super::parser::{Move, Parser};
use super::searcher::Searcher;
use crate::grammar::shortest::Cost;
use crate::grammar::tree::{Forest, NodeId};
use crate::grammar::{ProductionId, Symbol};
use crate::tables::lr::{State, StateId};

const MOVE: Cost = 1;
/// For each token after the conflict.
const TOKEN: Cost = 4;
/// For each state that is on one stack and not on the other.
const UNSHARED_STATE: Cost = 2;
/// Reading a symbol that neither parser's kernel asks for opens a phrase that both must then close.
const DETOUR: Cost = 12;
/// A context that leads where a cheaper one already does seldom adds anything.
const LIKE_CONTEXT: Cost = 12;
const DEEPEST_STACK: usize = 40;

pub(super) struct Ambiguity {
    /// Each side's moves, from the conflict until the two agree.
    pub moves: [Vec<Move>; 2],
    pub completion: Completion,
}

/// Gives up after `budget` steps.
pub(super) fn find(searcher: &mut Searcher<'_>, fork: Fork, budget: usize) -> Option<Ambiguity> {
    let pair = Pair {
        stacks: [vec![fork.state], vec![fork.state]],
        owed: fork.sides.map(Some),
        next: searcher.parser.next_sets.only(fork.token),
    };
    let start = Visit {
        pair,
        cost: 0,
        event: Event::Start,
    };
    let mut frontier = Frontier::new(start, Ties::Oldest);
    let mut seen = HashSet::new();
    let limit = searcher.steps() + budget;
    while searcher.steps() < limit
        && let Some(id) = frontier.pop()
    {
        let visit = &frontier[id];
        if !seen.insert(visit.pair.clone()) {
            continue;
        }
        if visit.pair.is_unified() {
            match conclude(searcher, fork, &frontier.path_to(id)) {
                Some(ambiguity) => return Some(ambiguity),
                // Precedence lets no input finish from here.
                None => continue,
            }
        }
        for successor in successors(searcher, visit) {
            let [first, second] = &successor.pair.stacks;
            if first.len().max(second.len()) <= DEEPEST_STACK {
                let estimate = successor.cost + guess_what_is_left(searcher, &successor.pair);
                frontier.push(id, successor, estimate);
            }
        }
    }
    None
}

/// The two parsers, in the order of the conflict's sides.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    stacks: [Vec<StateId>; 2],
    /// Each one's action in the conflict, until it has taken it.
    owed: [Option<Side>; 2],
    /// What both allow.
    next: Next,
}

impl Pair {
    fn top(&self, side: usize) -> StateId {
        *self.stacks[side].last().expect("a stack is never empty")
    }

    fn owes_a_reduction(&self) -> bool {
        self.owed
            .iter()
            .any(|owed| matches!(owed, Some(Side::Reduce(_))))
    }

    fn is_unified(&self) -> bool {
        let [first, second] = &self.stacks;
        !self.owes_a_reduction() && first == second
    }

    /// The conflict's own reductions come before all else, and its shift before any other of that side.
    fn may_reduce(&self, side: usize, production: ProductionId) -> bool {
        match self.owed[side] {
            Some(action) => action == Side::Reduce(production),
            None => !self.owes_a_reduction(),
        }
    }
}

struct Visit {
    pair: Pair,
    /// Of all the events so far.
    cost: Cost,
    /// What led here.
    event: Event,
}

enum Event {
    Start,
    Reduce {
        side: usize,
        production: ProductionId,
        /// The states that were first put under both stacks, from the lowest up.
        context: Vec<StateId>,
    },
    Read(NodeId),
}

fn successors(searcher: &mut Searcher<'_>, from: &Visit) -> Vec<Visit> {
    let grammar = searcher.parser.grammar;
    let pair = &from.pair;
    let tops = [0, 1].map(|side| searcher.parser.state(pair.top(side)));
    let mut successors = Vec::new();
    for (side, top) in tops.into_iter().enumerate() {
        for production in top.reductions.iter().map(|reduction| reduction.production) {
            if pair.may_reduce(side, production) && !grammar.productions[production].is_entry() {
                successors.extend(reduce(searcher, from, side, production));
            }
        }
    }
    if !pair.owes_a_reduction() {
        for (symbol, first) in tops[0].transitions() {
            if let Some(second) = tops[1].next(symbol) {
                successors.extend(read(searcher, from, symbol, [first, second]));
            }
        }
    }
    searcher.parser.steps += 1 + successors.len();
    successors
}

/// One side reduces, in each context that could supply the states which its stack lacks.
fn reduce(
    searcher: &mut Searcher<'_>,
    from: &Visit,
    side: usize,
    production: ProductionId,
) -> Vec<Visit> {
    let pair = &from.pair;
    let Some(next) = searcher
        .parser
        .reduce(pair.top(side), production, pair.next)
    else {
        return Vec::new();
    };
    let mut owed = pair.owed;
    owed[side] = None;

    let parser = &searcher.parser;
    let length = parser.length(production);
    let missing = (length + 1).saturating_sub(pair.stacks[side].len());
    let mut times_reached = HashMap::<StateId, Cost>::new();
    let mut successors = Vec::new();
    for context in searcher
        .surroundings
        .contexts(pair.stacks[side][0], missing)
    {
        let mut stacks = pair
            .stacks
            .each_ref()
            .map(|stack| [&context[..], stack].concat());
        let stack = &mut stacks[side];
        let context_cost = parser.cost_of_entering(&stack[1..=missing]);
        stack.truncate(stack.len() - length);
        let Some(to) = parser.goto(stack[stack.len() - 1], production) else {
            continue;
        };
        stack.push(to);
        let times = times_reached.entry(to).or_default();
        successors.push(Visit {
            pair: Pair { stacks, owed, next },
            cost: from.cost + MOVE + context_cost + LIKE_CONTEXT * *times,
            event: Event::Reduce {
                side,
                production,
                context,
            },
        });
        *times += 1;
    }
    successors
}

/// Both read `symbol`, which leads them to `targets`, as each phrase that both would take for it.
fn read(
    searcher: &mut Searcher<'_>,
    from: &Visit,
    symbol: Symbol,
    targets: [StateId; 2],
) -> Vec<Visit> {
    let pair = &from.pair;
    if !is_worth_reading(&searcher.parser, pair.next, symbol, targets) {
        return Vec::new();
    }
    let detour = detour_cost(&searcher.parser, targets);
    let must_shift = pair.owed.contains(&Some(Side::Shift));
    let mut successors = Vec::new();
    for phrase in searcher.phrases(pair.top(0), symbol, pair.next).iter() {
        let parser = &mut searcher.parser;
        if must_shift && !starts_with_shift(&parser.forest, phrase.tree) {
            continue;
        }
        let Some(replayed) = parser.replay(phrase.tree, pair.top(1), pair.next) else {
            continue;
        };
        successors.push(Visit {
            pair: Pair {
                stacks: [0, 1].map(|side| [&pair.stacks[side][..], &[targets[side]]].concat()),
                owed: [None, None],
                next: parser.next_sets.intersection(phrase.next, replayed.next),
            },
            cost: from.cost + MOVE + TOKEN * phrase.cost + detour,
            event: Event::Read(phrase.tree),
        });
    }
    successors
}

fn is_worth_reading(
    parser: &Parser<'_>,
    next: Next,
    symbol: Symbol,
    [first, second]: [StateId; 2],
) -> bool {
    if let Symbol::Token(token) = symbol
        && !parser.next_sets.allows(next, token)
    {
        return false;
    }
    // If both would at once reduce the symbol to some rule, they may as well read that rule.
    let only_renames = |state: &State| {
        let mut kernel = state.kernel.iter();
        kernel.all(|item| item.dot <= 1 && item.rest(parser.grammar).is_empty())
    };
    !(first == second && next == Next::ANY && only_renames(parser.state(first)))
}

fn detour_cost(parser: &Parser<'_>, [first, second]: [StateId; 2]) -> Cost {
    let continues_an_item = |to| parser.state(to).kernel.iter().any(|item| item.dot > 1);
    if continues_an_item(first) || continues_an_item(second) {
        0
    } else if first == second {
        // The same detour for both brings them no nearer to each other.
        2 * DETOUR
    } else {
        DETOUR
    }
}

/// Otherwise reading it starts with the reduction of an empty rule.
fn starts_with_shift(forest: &Forest, tree: NodeId) -> bool {
    let mut node = &forest.nodes[tree];
    while let Some(&child) = node.children.first() {
        node = &forest.nodes[child];
    }
    matches!(node.symbol, Symbol::Token(_))
}

/// What surrounds the bottom state, and what the stacks must still close before they can be equal.
fn guess_what_is_left(searcher: &Searcher<'_>, pair: &Pair) -> Cost {
    let parser = &searcher.parser;
    let [first, second] = &pair.stacks;
    let shared = first
        .iter()
        .zip(second)
        .take_while(|(ours, theirs)| ours == theirs)
        .count();
    let to_close = |stack: &[StateId]| {
        let kernel = &parser.state(*stack[shared..].last()?).kernel;
        kernel
            .iter()
            .map(|item| parser.shortest.sum(item.rest(parser.grammar)))
            .min()
    };
    let tokens = to_close(first)
        .unwrap_or(0)
        .max(to_close(second).unwrap_or(0));
    let unshared = first.len() + second.len() - 2 * shared;
    TOKEN * tokens + UNSHARED_STATE * unshared as Cost + searcher.surroundings.cost[first[0]]
}

/// Grows the `visits` from the conflict to a unified pair into a whole input.
fn conclude(searcher: &mut Searcher<'_>, fork: Fork, visits: &[&Visit]) -> Option<Ambiguity> {
    let mut stack_at_conflict = vec![fork.state];
    let mut moves = [Vec::new(), Vec::new()];
    for visit in visits {
        match &visit.event {
            Event::Start => {}
            Event::Reduce {
                side,
                production,
                context,
            } => {
                moves[*side].push(Move::Reduce(*production));
                stack_at_conflict = [&context[..], &stack_at_conflict].concat();
            }
            Event::Read(tree) => {
                for side in &mut moves {
                    side.push(Move::Read(*tree));
                }
            }
        }
    }
    let unified = &visits.last()?.pair;
    let piece = Piece {
        stack_at_conflict: &stack_at_conflict,
        token: fork.token,
        stack_now: &unified.stacks[0],
        next: unified.next,
    };
    let completion = complete(searcher, &piece)?;
    Some(Ambiguity { moves, completion })
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use crate::Algorithm::Lalr1;
    use crate::explain::search::testing::examples;

    #[test]
    fn an_operator_is_ambiguous_inside_its_context() {
        let text = "%% s : 'x' '=' e ';' ; e : e '+' e | 'n' ;";
        assert_snapshot!(examples(text, Lalr1), @"ambiguous: 'x' '=' 'n' '+' 'n' • '+' 'n' ';'");
    }

    #[test]
    fn the_stack_is_made_up_as_deep_as_it_must_be() {
        let text = "%% s : 'i' s | 'i' s 'e' s | 'x' ;";
        assert_snapshot!(examples(text, Lalr1), @"ambiguous: 'i' 'i' 'x' • 'e' 'x'");
    }

    #[test]
    fn an_endless_search_gives_up() {
        let palindromes = "%% s : '0' s '0' | '1' s '1' | %empty ;";
        assert_snapshot!(examples(palindromes, Lalr1), @r"
        '0' • '0' '0' '0'
        '0' • '0'
        ");
    }
}
