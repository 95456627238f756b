//! Finds the cells that more than one action claims.

use super::state::{State, StateId, States};
use crate::grammar::{Grammar, ProductionId, Symbol, TokenId, TokenSet};

/// One cell that more than one action claims.
#[derive(Clone, Debug)]
pub struct Conflict {
    pub state: StateId,
    pub token: TokenId,
    /// Bison shifts `$end` where we accept, so accepting counts as a shift.
    pub shift: bool,
    /// In order, and never empty.
    pub reductions: Vec<ProductionId>,
}

/// In order of state, then of token.
pub(super) fn contested_cells(grammar: &Grammar, states: &States) -> Vec<Conflict> {
    let mut cells = Vec::new();
    for (id, state) in states.enumerate() {
        let can_be_contested = match state.reductions.len() {
            0 => false,
            1 => !state.shifts.is_empty(),
            _ => true,
        };
        if can_be_contested {
            let tokens = claimed_twice(grammar, state);
            cells.extend(
                tokens
                    .iter()
                    .filter_map(|token| cell(grammar, id, state, token)),
            );
        }
    }
    cells
}

fn claimed_twice(grammar: &Grammar, state: &State) -> TokenSet {
    let mut claimed = grammar.token_set(state.shifted_tokens());
    let mut twice = grammar.empty_token_set();
    for reduction in &state.reductions {
        let mut again = reduction.lookahead.clone();
        again.intersect_with(&claimed);
        twice.union_with(&again);
        claimed.union_with(&reduction.lookahead);
    }
    twice
}

/// `None` if the rivals are only accepting and shifting `$end`, which are one action to Bison.
fn cell(grammar: &Grammar, id: StateId, state: &State, token: TokenId) -> Option<Conflict> {
    let mut cell = Conflict {
        state: id,
        token,
        shift: state.next(Symbol::Token(token)).is_some(),
        reductions: Vec::new(),
    };
    for production in state.reductions_on(token) {
        if grammar.productions[production].is_entry() {
            cell.shift = true;
        } else {
            cell.reductions.push(production);
        }
    }
    (!cell.reductions.is_empty()).then_some(cell)
}

#[cfg(test)]
mod tests {
    use crate::Algorithm;
    use crate::grammar::testing::grammar;
    use crate::tables::lr::testing::automaton;

    #[test]
    fn a_shift_and_three_reductions_count_as_bison_counts_them() {
        let grammar =
            grammar("%% s : a 'x' | b 'x' | c 'x' | 'n' 'x' ; a : 'n' ; b : 'n' ; c : 'n' ;");
        let automaton = automaton(&grammar, Algorithm::Lalr1);
        assert_eq!(automaton.conflicts.len(), 1);
        assert_eq!(automaton.shift_reduce(), 1);
        assert_eq!(automaton.reduce_reduce(), 2);
    }
}
