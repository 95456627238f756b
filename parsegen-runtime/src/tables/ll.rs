//! LL(1) tables.
//!
//! A state is what is left to read of one or more productions, and the stack holds those that are
//! still to finish. A production ends in a *marker*, which stands for its reduction. One look-up
//! gives a *move*: all the expansions that a token causes, up to its match or the next marker.
//!
//! | State | Meaning |
//! |---|---|
//! | `0` | Nothing is left, so go on with the state below. It is never on the stack |
//! | `1..waiting` | Look up a move by the next token |
//! | `waiting..deciding` | Has one move, and makes it before the token is lexed |
//! | `deciding..` | Starts with a marker |
//!
//! With `M` moves, a cell of the predict table holds:
//!
//! | Code | Meaning |
//! |---|---|
//! | `0..matches` | That move, which takes the token |
//! | `matches` | That move, which is always a plain pop |
//! | `matches + 1..M` | That move, which leaves the token |
//! | `M` | Error |
//! | `M + 1` | Accept |

use crate::contract::{
    Automaton, Cells, Ending, Language, Matrix, Reduction, Stack, State, Step, Token,
};

/// The most states that one move pushes.
pub const PUSHES: usize = 4;

/// The state with nothing left to read.
pub const DONE: State = State(0);

#[derive(Clone, Copy)]
pub struct Ll<'a> {
    pub waiting: u32,
    pub deciding: u32,
    pub matches: u32,
    /// A row for each state below `deciding`, and a column for each token.
    pub predict: Matrix<'a>,
    /// The fields of each `Move`, in order. Plain numbers compile much faster than structs.
    pub moves: &'a [[u32; 2 + PUSHES]],
    /// For each state from `deciding` on: its marker's reduction, and the state after the marker.
    pub marker_reductions: Cells<'a>,
    pub marker_successors: Cells<'a>,
}

/// Puts `count` states of `pushed`, lowest first, and then `next`, in the place of the top state.
pub(crate) struct Move {
    pub next: State,
    pub count: usize,
    pub pushed: [State; PUSHES],
}

pub(crate) enum Prediction {
    Match(Move),
    Pop,
    Expand(Move),
    Error,
    Accept,
}

pub(crate) struct Marker {
    pub reduction: Reduction,
    pub next: State,
}

impl Ll<'_> {
    #[inline(always)]
    pub(crate) fn marker(&self, state: State) -> Option<Marker> {
        let index = state.0.checked_sub(self.deciding)? as usize;
        Some(Marker {
            reduction: Reduction(self.marker_reductions.at(index)),
            next: State(self.marker_successors.at(index)),
        })
    }

    /// Whether `state`, which does not start with a marker, needs the next token.
    #[inline(always)]
    pub(crate) fn waits(&self, state: State) -> bool {
        // The first test is of constants, and spares most parsers the second.
        self.waiting == self.deciding || state.0 < self.waiting
    }

    #[inline(always)]
    pub(crate) fn predict(&self, state: State, token: Token) -> Prediction {
        let code = self.predict.at(state.index(), token.index());
        if code < self.matches {
            Prediction::Match(self.movement(code))
        } else if code == self.matches {
            Prediction::Pop
        } else if (code as usize) < self.moves.len() {
            Prediction::Expand(self.movement(code))
        } else if code as usize == self.moves.len() {
            Prediction::Error
        } else {
            Prediction::Accept
        }
    }

    #[inline(always)]
    fn movement(&self, code: u32) -> Move {
        let [next, count, a, b, c, d] = self.moves[code as usize];
        Move {
            next: State(next),
            count: count as usize,
            pushed: [State(a), State(b), State(c), State(d)],
        }
    }
}

#[inline]
fn go(stack: &mut impl Stack, next: State) {
    if next == DONE {
        stack.pop();
    } else {
        stack.replace(next);
    }
}

#[inline]
fn make(stack: &mut impl Stack, movement: &Move) {
    for &state in &movement.pushed[..movement.count] {
        stack.replace(state);
        // Only to make room: the next turn, or `go`, replaces it.
        stack.push(DONE);
    }
    go(stack, movement.next);
}

impl Automaton for Ll<'_> {
    const REDUCES_AS_YACC: bool = false;

    fn leave(&self, stack: &mut impl Stack, _: Ending) {
        stack.pop();
    }

    #[inline(always)]
    fn takes_at_once(&self, top: State, token: Token) -> Option<bool> {
        match self.predict(top, token) {
            Prediction::Match(_) | Prediction::Accept => Some(true),
            Prediction::Error => Some(false),
            Prediction::Pop | Prediction::Expand(_) => None,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&self, _: &Language<'_>, stack: &mut impl Stack, token: Option<Token>) -> Step {
        let top = stack.top();
        if let Some(marker) = self.marker(top) {
            go(stack, marker.next);
            return Step::Reduce(marker.reduction);
        }
        if token.is_none() && self.waits(top) {
            return Step::Wait;
        }
        match self.predict(top, token.unwrap_or(Token::NONE)) {
            Prediction::Match(movement) => {
                make(stack, &movement);
                Step::Shift
            }
            Prediction::Pop => {
                stack.pop();
                Step::Expand
            }
            Prediction::Expand(movement) => {
                make(stack, &movement);
                Step::Expand
            }
            Prediction::Error => Step::Error,
            Prediction::Accept => Step::Accept,
        }
    }
}
