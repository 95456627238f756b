//! For one action of a conflict, a shortest input for which it is the right one.
//!
//! Taking the action gives a piece of a parse, and [`complete`] does the rest. A shift gives one
//! piece. A reduction gives one for each run of states that it could pop, and the best is kept.

use super::complete::{Completion, Piece, complete};
use super::derivation::example;
use super::fork::{Fork, Side};
use super::next::Next;
use super::parser::Move;
use super::searcher::Searcher;
use crate::explain::evidence::Example;
use crate::grammar::shortest::{Cost, token_cost};
use crate::grammar::{ProductionId, TokenId};
use crate::tables::lr::StateId;

/// An input for each side that has one. The first move of each is that side's action.
pub(super) fn both(searcher: &mut Searcher<'_>, fork: Fork) -> [Option<Completion>; 2] {
    let [first_side, second_side] = fork.sides;
    let mut taking = |side, stack: &[StateId]| match side {
        Side::Shift => shifting(searcher, stack, fork.token),
        Side::Reduce(production) => reducing(searcher, stack, fork.token, production),
    };
    let second = taking(second_side, &[fork.state]);
    // The two read best with the same beginning.
    let first = second
        .as_ref()
        .and_then(|second| taking(first_side, &second.stack_at_conflict))
        .or_else(|| taking(first_side, &[fork.state]));
    [first, second]
}

/// `stack` is what is known of the top of the stack.
fn shifting(searcher: &mut Searcher<'_>, stack: &[StateId], token: TokenId) -> Option<Completion> {
    let to = searcher.parser.shift(*stack.last()?, token, Next::ANY)?;
    let piece = Piece {
        stack_at_conflict: stack,
        token,
        stack_now: &[stack, &[to]].concat(),
        next: Next::ANY,
    };
    let mut completion = complete(searcher, &piece)?;
    let leaf = searcher.parser.forest.leaf(token);
    completion.moves.insert(0, Move::Read(leaf));
    Some(completion)
}

fn reducing(
    searcher: &mut Searcher<'_>,
    stack: &[StateId],
    token: TokenId,
    production: ProductionId,
) -> Option<Completion> {
    if searcher.is_ruled_out(*stack.last()?, production, token) {
        return None;
    }
    let next = searcher.parser.next_sets.only(token);
    let length = searcher.parser.length(production);
    let missing = (length + 1).saturating_sub(stack.len());
    let mut best = None;
    let mut best_cost = Cost::MAX;
    for context in searcher.surroundings.contexts(stack[0], missing) {
        let stack = [&context, stack].concat();
        // Contexts come cheapest first, so no later one can do better either.
        let at_least =
            searcher.surroundings.cost[stack[0]] + searcher.parser.cost_of_entering(&stack[1..]);
        if best_cost <= at_least {
            break;
        }
        let kept = &stack[..stack.len() - length];
        let to = searcher.parser.goto(*kept.last()?, production)?;
        let piece = Piece {
            stack_at_conflict: &stack,
            token,
            stack_now: &[kept, &[to]].concat(),
            next,
        };
        let Some(mut completion) = complete(searcher, &piece) else {
            continue;
        };
        completion.moves.insert(0, Move::Reduce(production));
        let input = example(&searcher.parser.forest, &completion.left, &completion.moves);
        let cost = input.tokens.into_iter().map(token_cost).sum();
        if cost < best_cost {
            best_cost = cost;
            best = Some(completion);
        }
    }
    best
}

/// An input that reaches the conflict and stops after its token, for when neither side leads anywhere.
pub(super) fn dead_end(searcher: &mut Searcher<'_>, fork: Fork) -> Option<Example> {
    let left = match searcher.surroundings.predecessors[fork.state].first() {
        Some(&under) if under != fork.state => {
            let stack = [under, fork.state];
            let piece = Piece {
                stack_at_conflict: &stack,
                token: fork.token,
                stack_now: &stack,
                next: Next::ANY,
            };
            complete(searcher, &piece)?.left
        }
        _ => Vec::new(),
    };
    let mut example = example(&searcher.parser.forest, &left, &[]);
    if fork.token != TokenId::END {
        example.tokens.push(fork.token);
    }
    Some(example)
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use crate::Algorithm::{Lalr1, Slr1};
    use crate::explain::search::testing::examples;
    use crate::tables::lr::testing::NOT_LALR;

    #[test]
    fn the_two_inputs_begin_alike_and_are_whole() {
        let text = "%% s : '[' t ']' ; t : a 'x' 'y' | 'n' 'x' 'z' ; a : 'n' ;";
        assert_snapshot!(examples(text, Lalr1), @r"
        '[' 'n' • 'x' 'z' ']'
        '[' 'n' • 'x' 'y' ']'
        ");
    }

    #[test]
    fn merged_states_need_different_beginnings() {
        assert_snapshot!(examples(NOT_LALR, Lalr1), @r"
        'a' 'e' • 'c'
        'b' 'e' • 'c'
        ");
    }

    #[test]
    fn a_reduction_that_only_follow_allows_has_no_input() {
        let text = "%% s : l '=' r | r ; l : '*' r | 'x' ; r : l ;";
        assert_snapshot!(examples(text, Slr1), @r"
        'x' • '=' 'x'
        none
        ");
    }
}
