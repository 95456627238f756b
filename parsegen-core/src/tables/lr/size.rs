//! The refusal of an automaton that would take too much time or memory.

use crate::Algorithm;
use crate::base::limits::{self, LR_STATES, LR_WORK};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, RuleId};

/// The automaton would pass [`LR_STATES`] or [`LR_WORK`].
#[derive(Clone, Copy, Debug)]
pub struct TooLarge;

impl TooLarge {
    pub fn diagnostic(self, grammar: &Grammar, algorithm: Algorithm) -> Diagnostic {
        let message = format!("this grammar's {algorithm} automaton is too large to build");
        let note = format!("the limits are {LR_STATES} states and {LR_WORK} transitions");
        let loc = grammar.rules[RuleId::ACCEPT].loc;
        let error = Diagnostic::error(Code::TooLarge, loc, message).note(note);
        if algorithm == Algorithm::Lr1 {
            error.help("ielr1 parses the same inputs the same way, with far fewer states")
        } else {
            error
        }
    }
}

/// What one pass has spent so far.
#[derive(Default)]
pub(super) struct Size {
    pub states: usize,
    /// In transitions, or steps that take about as long as finding one.
    pub work: usize,
    pub token_sets: usize,
}

impl Size {
    pub fn check(&self, grammar: &Grammar) -> Result<(), TooLarge> {
        let sets_fit = limits::sets_fit(self.token_sets, grammar.tokens.len());
        if self.states <= LR_STATES && self.work <= LR_WORK && sets_fit {
            Ok(())
        } else {
            Err(TooLarge)
        }
    }
}
