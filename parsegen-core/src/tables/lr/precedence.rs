//! Precedence, applied as Bison applies it: to shift/reduce choices only, in production order, and
//! a shift that lost once stays lost.

use super::conflict::{Conflict, contested_cells};
use super::state::{State, StateId, States};
use crate::grammar::{Grammar, ProductionId, Resolution, Symbol, TokenId};

/// One shift/reduce choice that precedence settled.
#[derive(Clone, Copy, Debug)]
pub struct Resolved {
    pub state: StateId,
    pub token: TokenId,
    pub production: ProductionId,
    pub resolution: Resolution,
}

/// Takes the losers out of every cell, and tells what was settled.
pub(super) fn apply(grammar: &Grammar, states: &mut States) -> Vec<Resolved> {
    let mut resolved = Vec::new();
    for cell in contested_cells(grammar, states) {
        let state = &mut states[cell.state];
        // Accepting counts as a shift in a cell, but has no precedence.
        if state.next(Symbol::Token(cell.token)).is_none() {
            continue;
        }
        for choice in settle(grammar, &cell, &cell.reductions) {
            remove_losers(state, choice);
            resolved.push(choice);
        }
    }
    resolved
}

/// Sets the cell's shift against each of `reductions` in turn, until it loses.
fn settle(grammar: &Grammar, cell: &Conflict, reductions: &[ProductionId]) -> Vec<Resolved> {
    let mut settled = Vec::new();
    for &production in reductions {
        let Some(resolution) = grammar.resolve(production, cell.token) else {
            continue;
        };
        settled.push(Resolved {
            state: cell.state,
            token: cell.token,
            production,
            resolution,
        });
        if resolution != Resolution::Shift {
            break;
        }
    }
    settled
}

fn remove_losers(state: &mut State, choice: Resolved) {
    if choice.resolution != Resolution::Shift {
        state.shifts.retain(|&(token, _)| token != choice.token);
    }
    if choice.resolution != Resolution::Reduce {
        for reduction in &mut state.reductions {
            if reduction.production == choice.production {
                reduction.lookahead.remove(choice.token);
            }
        }
    }
    if choice.resolution == Resolution::Error {
        state.errors.push(choice.token);
    }
}

/// What a parser does in a cell, whichever state a shift leads to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Winner {
    Shift,
    Reduce(ProductionId),
    Error,
}

/// What would win in `cell` if it held only these of its reductions. `None` if it would be empty.
pub(super) fn winner(
    grammar: &Grammar,
    cell: &Conflict,
    reductions: &[ProductionId],
) -> Option<Winner> {
    if !cell.shift {
        return reductions.first().copied().map(Winner::Reduce);
    }
    let settled = settle(grammar, cell, reductions);
    match settled.last().map(|choice| choice.resolution) {
        None | Some(Resolution::Shift) => Some(Winner::Shift),
        Some(Resolution::Error) => Some(Winner::Error),
        // An earlier reduction with no precedence is still there, and goes first.
        Some(Resolution::Reduce) => {
            let survives = |&production: &ProductionId| {
                grammar.resolve(production, cell.token) != Some(Resolution::Shift)
            };
            reductions
                .iter()
                .copied()
                .find(survives)
                .map(Winner::Reduce)
        }
    }
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use crate::Algorithm;
    use crate::grammar::testing::{grammar, lines};
    use crate::tables::lr::testing::automaton;

    #[test]
    fn levels_decide_and_associativity_breaks_ties() {
        let grammar = grammar("%nonassoc '<' %right '^' %% e : e '<' e | e '^' e | 'n' ;");
        let automaton = automaton(&grammar, Algorithm::Lalr1);
        let choices = automaton.resolved.iter().map(|choice| {
            let production = grammar.show(choice.production);
            let token = grammar.spelling(choice.token);
            format!("{production} before {token}: {:?}", choice.resolution)
        });
        assert_snapshot!(lines(choices), @r"
        e: e '<' e before '<': Error
        e: e '<' e before '^': Shift
        e: e '^' e before '<': Reduce
        e: e '^' e before '^': Shift
        ");
        assert!(automaton.conflicts.is_empty());
    }

    #[test]
    fn a_state_behind_a_lost_shift_is_dropped() {
        let rules = "%% s : a '+' | 'n' '+' 'n' ; a : 'n' ;";
        let states = |text: &str| automaton(&grammar(text), Algorithm::Lalr1).states.len();
        assert_eq!(states(&format!("%left 'n' '+' {rules}")), states(rules) - 2);
    }
}
