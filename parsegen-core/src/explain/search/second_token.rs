//! Whether a second token of lookahead would settle a conflict.
//!
//! For each side, this makes every run of reductions that ends in shifting the conflict's token, and
//! then every run that ends in another shift. A reduction that pops more than is known goes on from
//! every state that could be there. The invariant: the tokens found include all that can really come
//! second. So if the two sides have none in common, the second token always decides.
//!
//! With `s : a 'x' 'y' | 'n' 'x' 'z'` and `a : 'n'`, shifting `'x'` after `'n'` finds `'z'`, and
//! reducing `a` finds `'y'`.

use std::collections::HashSet;

use super::fork::{Fork, Side};
use super::next::Next;
use super::searcher::Searcher;
use crate::base::sorted::SortedSet;
use crate::grammar::{ProductionId, TokenId, TokenSet};
use crate::tables::lr::StateId;

const MOST_CONFIGURATIONS: usize = 20_000;
const DEEPEST_STACK: usize = 100;

pub fn second_token_decides(searcher: &Searcher<'_>, fork: Fork) -> bool {
    match fork.sides.map(|side| second_tokens(searcher, fork, side)) {
        [Some(first), Some(second)] => {
            !first.is_empty() && !second.is_empty() && !first.intersects(&second)
        }
        _ => false,
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Configuration {
    /// The known part, never empty.
    stack: Vec<StateId>,
    phase: Phase,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    /// Only the side's own action may be taken.
    AtConflict,
    BeforeToken,
    AfterToken,
}

/// `None` if finding them takes too long.
fn second_tokens(searcher: &Searcher<'_>, fork: Fork, side: Side) -> Option<TokenSet> {
    let parser = &searcher.parser;
    let mut found = parser.grammar.empty_token_set();
    let mut work = vec![Configuration {
        stack: vec![fork.state],
        phase: Phase::AtConflict,
    }];
    let mut seen = HashSet::new();
    while let Some(Configuration { stack, phase }) = work.pop() {
        let top = *stack.last()?;
        let may_take = |action| phase != Phase::AtConflict || action == side;
        if phase == Phase::AfterToken {
            found.extend(parser.state(top).shifted_tokens());
        } else if may_take(Side::Shift)
            && let Some(to) = parser.shift(top, fork.token, Next::ANY)
        {
            work.push(Configuration {
                stack: [&stack[..], &[to]].concat(),
                phase: Phase::AfterToken,
            });
        }
        for reduction in &parser.state(top).reductions {
            let production = reduction.production;
            let phase = match phase {
                Phase::AfterToken => Phase::AfterToken,
                _ if may_take(Side::Reduce(production))
                    && reduction.lookahead.contains(fork.token) =>
                {
                    Phase::BeforeToken
                }
                _ => continue,
            };
            if phase == Phase::AfterToken && parser.grammar.productions[production].is_entry() {
                found.insert(TokenId::END);
            }
            for stack in after_reducing(searcher, &stack, production) {
                let configuration = Configuration { stack, phase };
                if seen.insert(configuration.clone()) {
                    work.push(configuration);
                }
            }
        }
        if seen.len() > MOST_CONFIGURATIONS || stack.len() > DEEPEST_STACK {
            return None;
        }
    }
    Some(found)
}

/// The stacks that reducing `production` can make of `stack`.
fn after_reducing(
    searcher: &Searcher<'_>,
    stack: &[StateId],
    production: ProductionId,
) -> Vec<Vec<StateId>> {
    let length = searcher.parser.length(production);
    let known = length.min(stack.len() - 1);
    let (kept, popped) = stack.split_at(stack.len() - 1 - known);
    let mut uncovered = SortedSet::from_iter([popped[0]]);
    for _ in known..length {
        let predecessors = &searcher.surroundings.predecessors;
        uncovered = uncovered
            .iter()
            .flat_map(|&state| &predecessors[state])
            .copied()
            .collect();
    }
    let go_on = |state| Some([kept, &[state, searcher.parser.goto(state, production)?]].concat());
    uncovered.into_iter().filter_map(go_on).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Algorithm::Lalr1;
    use crate::explain::search::testing::at_first_conflict;
    use crate::grammar::testing::grammar;

    fn decides(text: &str) -> bool {
        at_first_conflict(&grammar(text), Lalr1, |searcher, fork| {
            second_token_decides(searcher, fork)
        })
    }

    #[test]
    fn two_tokens_are_told_from_three() {
        assert!(decides("%% s : a 'x' 'y' | 'n' 'x' 'z' ; a : 'n' ;"));
        assert!(!decides(
            "%% s : a 'x' 'x' 'y' | 'n' 'x' 'x' 'z' ; a : 'n' ;"
        ));
    }

    #[test]
    fn the_end_of_input_counts_as_a_token() {
        assert!(decides("%% s : a 'x' | 'n' 'x' 'z' ; a : 'n' ;"));
    }
}
