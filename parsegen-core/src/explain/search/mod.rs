//! Finds example inputs for an LR conflict.
//!
//! Every search runs the automaton itself, with precedence applied, and may take any action of a
//! conflict. So each example is an input that really leads the parser to the conflict. Budgets are
//! counted in steps, never in time, so the examples are the same on every machine.
//!
//! | Module | Answers |
//! |---|---|
//! | [`phrases`], [`leftmost`] | Which short string does the parser read as this rule, in this state? |
//! | [`complete`] | Which shortest whole input has this piece of a parse in it? |
//! | [`one_side`] | For which input is this action the right one? |
//! | [`unify`] | Is there one input for which both actions are right? |
//! | [`second_token`] | Would one more token of lookahead tell them apart? |

mod complete;
mod derivation;
mod fork;
mod frontier;
mod leftmost;
mod next;
mod one_side;
mod parser;
mod phrases;
mod searcher;
mod second_token;
mod surroundings;
#[cfg(test)]
mod testing;
mod unify;

pub(super) use fork::{Fork, Side};
pub(super) use searcher::Searcher;
pub(super) use second_token::second_token_decides;

use unify::Ambiguity;

use super::evidence::Evidence;

/// One input with two parses, if `budget` steps find it. Otherwise an input for each side.
pub(super) fn evidence(searcher: &mut Searcher<'_>, fork: Fork, budget: usize) -> Evidence {
    let [first, second] = one_side::both(searcher, fork);
    // A reduction that no input needs cannot be half of an ambiguity.
    let may_be_ambiguous = second.is_some() && (first.is_some() || fork.sides[0] == Side::Shift);
    if may_be_ambiguous && let Some(ambiguity) = unify::find(searcher, fork, budget) {
        let Ambiguity { completion, moves } = &ambiguity;
        return Evidence {
            ambiguous: true,
            derivations: derivation::of_both_sides(&searcher.parser, completion, moves).map(Some),
            dead_end: None,
        };
    }
    if first.is_none() && second.is_none() {
        return Evidence {
            dead_end: one_side::dead_end(searcher, fork),
            ..Evidence::default()
        };
    }
    let draw =
        |completion: Option<_>| Some(derivation::of_one_side(&searcher.parser, &completion?));
    Evidence {
        derivations: [first, second].map(draw),
        ..Evidence::default()
    }
}
