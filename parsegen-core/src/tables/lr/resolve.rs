//! Precedence, applied as Bison applies it: to shift/reduce choices only, in production order, and
//! a shift that lost once stays lost.

use super::{Action, Automaton, Conflict, Resolved, State, StateId, States, prune};
use crate::grammar::{Grammar, ProductionId, Resolution, RuleId, Symbol, TokenId};

/// The cells of a state that more than one action claims.
pub(super) fn contested(grammar: &Grammar, id: StateId, state: &State) -> Vec<Conflict> {
    if state.reductions.is_empty() || state.reductions.len() == 1 && state.shifts.is_empty() {
        return Vec::new();
    }
    let (mut claimed, mut twice) = (grammar.empty_token_set(), grammar.empty_token_set());
    claimed.extend(state.shifts.iter().map(|it| it.0));
    for reduction in &state.reductions {
        let mut again = reduction.lookahead.clone();
        again.intersect_with(&claimed);
        twice.union_with(&again);
        claimed.union_with(&reduction.lookahead);
    }
    let cell = |token| {
        let claims = state
            .reductions
            .iter()
            .filter(|it| it.lookahead.contains(token))
            .map(|it| it.production);
        // Bison shifts `$end` where we accept, so accepting counts as a shift.
        let (accepts, reductions): (Vec<_>, Vec<_>) =
            claims.partition(|&it| grammar.productions[it].rule == RuleId::ACCEPT);
        let shift = !accepts.is_empty() || state.next(Symbol::Token(token)).is_some();
        (!reductions.is_empty()).then_some(Conflict {
            state: id,
            token,
            shift,
            reductions,
        })
    };
    twice.iter().filter_map(cell).collect()
}

/// The choices that precedence settles between shifting `token` and these reductions.
fn settle(
    grammar: &Grammar,
    token: TokenId,
    reductions: impl Iterator<Item = ProductionId>,
) -> Vec<(ProductionId, Resolution)> {
    let mut settled = Vec::new();
    for production in reductions {
        if let Some(resolution) = grammar.resolve(production, token) {
            settled.push((production, resolution));
            if resolution != Resolution::Shift {
                break;
            }
        }
    }
    settled
}

/// The action that `cell` takes if it holds only these reductions. A shift is told as one to `cell.state`.
pub(super) fn winner(
    grammar: &Grammar,
    cell: &Conflict,
    mut reductions: impl Iterator<Item = ProductionId> + Clone,
) -> Option<Action> {
    if !cell.shift {
        return reductions.next().map(Action::Reduce);
    }
    let settled = settle(grammar, cell.token, reductions.clone());
    match settled.last() {
        None | Some((_, Resolution::Shift)) => Some(Action::Shift(cell.state)),
        Some((_, Resolution::Error)) => Some(Action::Error),
        Some((_, Resolution::Reduce)) => reductions
            .find(|&it| !settled.contains(&(it, Resolution::Shift)))
            .map(Action::Reduce),
    }
}

pub(super) fn by_precedence(grammar: &Grammar, mut states: States) -> Automaton {
    let (mut conflicts, mut resolved) = (Vec::new(), Vec::new());
    for id in states.ids() {
        let state = &mut states[id];
        for Conflict {
            token, reductions, ..
        } in contested(grammar, id, state)
        {
            if state.next(Symbol::Token(token)).is_none() {
                continue;
            }
            for (production, resolution) in settle(grammar, token, reductions.into_iter()) {
                if resolution != Resolution::Shift {
                    state.shifts.retain(|it| it.0 != token);
                }
                if resolution != Resolution::Reduce {
                    let losers = state
                        .reductions
                        .iter_mut()
                        .filter(|it| it.production == production);
                    losers.for_each(|it| it.lookahead.remove(token));
                }
                state
                    .errors
                    .extend((resolution == Resolution::Error).then_some(token));
                resolved.push(Resolved {
                    state: id,
                    token,
                    production,
                    resolution,
                });
            }
        }
        conflicts.extend(contested(grammar, id, state));
    }
    Automaton {
        states,
        conflicts,
        resolved,
    }
}

impl Automaton {
    pub(super) fn without_unreachable(mut self, grammar: &Grammar) -> Self {
        if self
            .resolved
            .iter()
            .any(|it| it.resolution != Resolution::Shift)
        {
            let new_ids = prune(grammar, &mut self.states);
            let renumber = |state: &mut StateId| new_ids[*state].map(|new| *state = new).is_some();
            self.conflicts.retain_mut(|it| renumber(&mut it.state));
            self.resolved.retain_mut(|it| renumber(&mut it.state));
        }
        self
    }
}
