//! Refuses a grammar that would read the end of input for ever, as `list : %empty | list EOF` can.
//!
//! Such a run has some state at its bottom that it never pops. So it shows when the parser is
//! started on that state and one of its successors, with nothing but the end to read.

use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, Symbol, TokenId};
use crate::tables::lr::{Action, Automaton, StateId};

/// A run that reads the end this often with one state at its bottom is taken to go on for ever.
const MOST_READS: usize = 1_000;
const MOST_MOVES: usize = 100 * MOST_READS;

pub(super) fn check(grammar: &Grammar, automaton: &Automaton, is_ll: bool) -> Option<Diagnostic> {
    if !grammar.reads_end() {
        return None;
    }
    let states = automaton.states.enumerate();
    let mut stacks =
        states.flat_map(|(id, state)| state.transitions().map(move |(_, to)| vec![id, to]));
    let state = stacks.find_map(|stack| runs_away(grammar, automaton, stack, is_ll))?;
    let production = automaton.states[state].kernel[0].production;
    let message = "at the end of input, the parser would read that end here for ever";
    let error = Diagnostic::error(Code::ReadsEnd, grammar.productions[production].loc, message);
    Some(error.help(
        "the end can be read again and again, so a list must not be able to go on with it alone",
    ))
}

/// The state that reading the end leads to, if it does so without end.
fn runs_away(
    grammar: &Grammar,
    automaton: &Automaton,
    mut stack: Vec<StateId>,
    is_ll: bool,
) -> Option<StateId> {
    let states = &automaton.states;
    let mut reads = 0;
    for _ in 0..MOST_MOVES {
        let mut actions = states[*stack.last()?].actions(grammar, TokenId::END);
        let mut action = actions.next()?;
        // A top-down parser would rather go on than stop.
        if is_ll && action == Action::Accept {
            action = actions.next()?;
        }
        match action {
            Action::Shift(to) if reads == MOST_READS => return Some(to),
            Action::Shift(to) => {
                reads += 1;
                stack.push(to);
            }
            Action::Reduce(production) => {
                let production = &grammar.productions[production];
                stack.truncate(stack.len().checked_sub(production.symbols.len())?);
                stack.push(states[*stack.last()?].next(Symbol::Rule(production.rule))?);
            }
            Action::Accept | Action::Error => return None,
        }
    }
    None
}
