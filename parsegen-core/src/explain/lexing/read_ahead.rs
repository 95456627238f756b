//! Refuses a rule's `$push` or `$pop` that can come too late, when the next token has been read.
//!
//! A reduction is *late* in a state if that state needs the next token to choose it, or was entered
//! by a reduction that was late itself.

use std::collections::HashSet;

use crate::base::graph::reachable;
use crate::base::ids::{IdSet, IdVec};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, Symbol};
use crate::lower::Lowered;
use crate::tables::lr::{Automaton, State, StateId};

pub(super) fn check(lowered: &Lowered, automaton: &Automaton) -> Vec<Diagnostic> {
    let Lowered {
        grammar, semantics, ..
    } = lowered;
    if !semantics
        .actions
        .iter()
        .any(|action| action.touches_modes())
    {
        return Vec::new();
    }
    let mut reported = HashSet::new();
    let mut errors = Vec::new();
    for state in late_states(grammar, automaton)
        .iter()
        .map(|id| &automaton.states[id])
    {
        let actions = state
            .reductions
            .iter()
            .flat_map(|reduction| semantics.actions_of(reduction.production));
        for action in actions.filter(|action| action.touches_modes()) {
            if reported.insert(action.code.loc) {
                let why = match state.symbol {
                    Some(symbol) if needs_token(grammar, state) => format!(
                        "after {}, the parser must see the next token to choose what to do",
                        grammar.name(symbol)
                    ),
                    Some(symbol) => format!(
                        "the parser must see the next token to know that {} has ended",
                        grammar.name(symbol)
                    ),
                    None => "at the start, the parser must see a token to choose what to do".into(),
                };
                let message =
                    "this changes the lexer's mode, but the next token may already have been read";
                let error = Diagnostic::error(Code::LateModeChange, action.code.loc, message)
                    .note(why)
                    .help("put the action just after a token that only this alternative has there, or write `%push` or `%pop` after a token's pattern");
                errors.push(error);
            }
        }
    }
    errors
}

fn needs_token(grammar: &Grammar, state: &State) -> bool {
    match &state.reductions[..] {
        [only] => {
            !state.shifts.is_empty()
                || !state.errors.is_empty()
                || grammar.productions[only.production].is_entry()
        }
        _ => true,
    }
}

/// Those in which a token may have been read by the time that they reduce.
fn late_states(grammar: &Grammar, automaton: &Automaton) -> IdSet<StateId> {
    let states = &automaton.states;
    // For each state, those that its reductions lead to.
    let mut leads = IdVec::filled(Vec::new(), states.len());
    for (from, state) in states.enumerate() {
        for &(rule, to) in &state.gotos {
            for &production in &grammar.rules[rule].productions {
                let next = |state: StateId, &symbol: &Symbol| states[state].next(symbol);
                if let Some(end) = grammar.productions[production]
                    .symbols
                    .iter()
                    .try_fold(from, next)
                {
                    leads[end].push(to);
                }
            }
        }
    }
    reachable(
        &leads,
        states.ids().filter(|&id| needs_token(grammar, &states[id])),
    )
}
