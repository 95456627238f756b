//! LR tables.
//!
//! A state that can only reduce, by a production that is not empty, has no row. It is *fused* with
//! its reduction and numbered after the states that have rows. With `S` such states and `R`
//! reductions, a cell holds:
//!
//! | Code | Meaning |
//! |---|---|
//! | `0..S` | Shift, or go, to that state |
//! | `S..S+R` | Shift, or go, to the state that is fused with that reduction |
//! | `S+R..S+2R` | Make that reduction |
//! | `S+2R` | Error |
//! | `S+2R+1` | Accept |

use crate::contract::{
    Automaton, Cells, Ending, Language, Matrix, Reduction, Rule, Stack, State, Step, Token,
};

#[derive(Clone, Copy)]
pub struct Lr<'a> {
    /// `S`.
    pub states: u32,
    /// The states below this look at the next token. The others can only reduce an empty
    /// production, and do so before the token is lexed.
    pub waiting: u32,
    /// `R`.
    pub reductions: u32,
    pub has_empty_productions: bool,
    /// A row for each state, and a column for each token.
    pub actions: Matrix<'a>,
    /// A row for each rule, and a column for each state.
    pub gotos: Matrix<'a>,
    /// For each rule, its goto if that is the same from every state, and else 0. State 0 is a
    /// start state, so no goto leads to it.
    pub sole_gotos: Cells<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Shift(State),
    Reduce(Reduction),
    Error,
    Accept,
}

impl Action {
    /// Its code, in tables of this many states and reductions.
    pub fn encode(self, states: u32, reductions: u32) -> u32 {
        match self {
            Self::Shift(state) => state.0,
            Self::Reduce(reduction) => states + reductions + reduction.0,
            Self::Error => states + 2 * reductions,
            Self::Accept => states + 2 * reductions + 1,
        }
    }
}

impl Lr<'_> {
    #[inline(always)]
    pub(crate) fn action(&self, state: State, token: Token) -> Action {
        self.decode(self.actions.at(state.index(), token.index()))
    }

    #[inline(always)]
    pub(crate) fn decode(&self, code: u32) -> Action {
        let shifts = self.states + self.reductions;
        if code < shifts {
            Action::Shift(State(code))
        } else if code < shifts + self.reductions {
            Action::Reduce(Reduction(code - shifts))
        } else if code == shifts + self.reductions {
            Action::Error
        } else {
            Action::Accept
        }
    }

    #[inline(always)]
    pub(crate) fn goto(&self, state: State, rule: Rule) -> State {
        State(self.gotos.at(rule.index(), state.index()))
    }

    #[inline(always)]
    pub(crate) fn sole_goto(&self, rule: Rule) -> Option<State> {
        match self.sole_gotos.at(rule.index()) {
            0 => None,
            state => Some(State(state)),
        }
    }

    #[inline(always)]
    pub(crate) fn fused_reduction(&self, state: State) -> Option<Reduction> {
        state.0.checked_sub(self.states).map(Reduction)
    }

    #[inline(always)]
    pub(crate) fn fused_state(&self, reduction: Reduction) -> State {
        State(self.states + reduction.0)
    }

    /// Whether `state`, which has a row, needs the next token.
    #[inline(always)]
    pub(crate) fn waits(&self, state: State) -> bool {
        // The first test is of constants, and spares most parsers the second.
        self.waiting == self.states || state.0 < self.waiting
    }
}

/// An automaton that runs on LR tables.
pub trait HasLr: Automaton {
    fn lr(&self) -> &Lr<'_>;
}

impl HasLr for Lr<'_> {
    #[inline(always)]
    fn lr(&self) -> &Lr<'_> {
        self
    }
}

impl Automaton for Lr<'_> {
    const REDUCES_AS_YACC: bool = true;

    fn leave(&self, stack: &mut impl Stack, ending: Ending) {
        stack.pop_many(ending.pops);
        stack.push(self.goto(stack.top(), ending.rule));
    }

    #[inline(always)]
    fn takes_at_once(&self, top: State, token: Token) -> Option<bool> {
        match self.action(top, token) {
            Action::Shift(_) | Action::Accept => Some(true),
            Action::Error => Some(false),
            Action::Reduce(_) => None,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&self, language: &Language<'_>, stack: &mut impl Stack, token: Option<Token>) -> Step {
        let top = stack.top();
        let action = match self.fused_reduction(top) {
            Some(reduction) => Action::Reduce(reduction),
            None if token.is_none() && self.waits(top) => return Step::Wait,
            None => self.action(top, token.unwrap_or(Token::NONE)),
        };
        match action {
            Action::Shift(state) => {
                stack.push(state);
                Step::Shift
            }
            Action::Reduce(reduction) => {
                let shape = language.shape(reduction);
                stack.pop_many(shape.len);
                stack.push(self.goto(stack.top(), shape.rule));
                Step::Reduce(reduction)
            }
            Action::Error => Step::Error,
            Action::Accept => Step::Accept,
        }
    }
}
