//! The lookaheads of LR(0) and SLR(1), which are the same in every state.

use super::state::{Reduction, States};
use crate::grammar::analysis::Analysis;
use crate::grammar::{Grammar, TokenId};

/// LR(0). Only accepting looks at the token.
pub(super) fn reduce_on_every_token(grammar: &Grammar, states: &mut States) {
    let used = grammar.used_tokens();
    for reduction in reductions(states) {
        reduction.lookahead.insert(TokenId::END);
        if !grammar.productions[reduction.production].is_entry() {
            reduction.lookahead.union_with(&used);
        }
    }
}

/// SLR(1).
pub(super) fn reduce_on_follow(grammar: &Grammar, analysis: &Analysis, states: &mut States) {
    for reduction in reductions(states) {
        let rule = grammar.productions[reduction.production].rule;
        reduction.lookahead.union_with(&analysis.follow[rule]);
    }
}

fn reductions(states: &mut States) -> impl Iterator<Item = &mut Reduction> {
    states.iter_mut().flat_map(|state| &mut state.reductions)
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use crate::Algorithm;
    use crate::tables::lr::testing::reductions;

    const TWO_PLACES: &str = "%% s : a 'x' | 'b' a ; a : 'n' ;";

    #[test]
    fn lr0_reduces_on_everything() {
        assert_snapshot!(reductions(TWO_PLACES, Algorithm::Lr0, "a"), @"a: 'n' on $end 'x' 'b' 'n'");
    }

    #[test]
    fn slr1_reduces_on_what_follows_anywhere() {
        assert_snapshot!(reductions(TWO_PLACES, Algorithm::Slr1, "a"), @"a: 'n' on $end 'x'");
    }
}
