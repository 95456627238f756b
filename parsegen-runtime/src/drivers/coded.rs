//! What an LR parser's states stand on under `%backend code`.
//!
//! The generated code keeps the very stack that the [hot loop](super::lr) would, and the same
//! [`Notes`]. So soft keywords and errors ask the tables about it in the same way. It only puts
//! its pushes off until one of those might look, and by then many have been popped.

use super::hot_loop::Notes;
use super::room::{Room, TooDeep};
use super::table_driven::blame;
use crate::contract::{Failure, Oracle, Rule, Source, State, Tables, Token, unlikely};
use crate::report::{Refusal, Reporter};
use crate::tables::lr::Lr;
use crate::{ParseError, Span};

/// Why the code stopped short of accepting.
pub enum Halt<E> {
    WrongToken,
    TooDeep,
    Failed(Failure<E>),
}

impl<E> From<Failure<E>> for Halt<E> {
    #[inline(always)]
    fn from(failure: Failure<E>) -> Self {
        Self::Failed(failure)
    }
}

impl<E> From<TooDeep> for Halt<E> {
    #[inline(always)]
    fn from(_: TooDeep) -> Self {
        Self::TooDeep
    }
}

pub type Walked<S> = Result<(), Halt<<S as Source>::Error>>;

#[inline(always)]
pub fn wrong_token<E>() -> Result<(), Halt<E>> {
    unlikely();
    Err(Halt::WrongToken)
}

/// The parser's registers. The top state is not among them: it is the place in the code.
///
/// Its methods all take `&mut self`, so that no trait of the user's can capture a call.
pub struct Walk<'a, T> {
    tables: &'a T,
    notes: &'a mut Notes,
    /// How many slots are in use, under the top.
    depth: usize,
    /// The lookahead, or [`Token::NONE`].
    pub token: Token,
}

/// Parses the whole input. `code` starts in `start`.
#[inline(never)]
pub fn parse_by_code<T: Tables, S: Source>(
    tables: &T,
    source: &mut S,
    start: State,
    code: impl FnOnce(&mut S, &mut Walk<'_, T>, &mut Room) -> Walked<S>,
) -> Result<(), ParseError<S::Error>> {
    let mut room = Room::new(tables.language().max_depth);
    let mut notes = Notes::new(start);
    let mut walk = Walk {
        tables,
        notes: &mut notes,
        depth: 0,
        token: Token::NONE,
    };
    let apparent = match code(source, &mut walk, &mut room) {
        Ok(()) => return Ok(()),
        Err(Halt::WrongToken) => None,
        Err(Halt::TooDeep) => Some(Refusal::TooDeep(source.span())),
        Err(Halt::Failed(failure)) => Some(Refusal::Action(failure)),
    };
    let token = walk.token;
    let refusal = blame(tables, source, room.slots(), &mut notes, token, apparent);
    Err(Reporter::new(tables.language().vocabulary).error(source.text(), refusal))
}

impl<'t, T: Tables<Automaton = Lr<'t>>> Walk<'_, T> {
    /// Whether a state must grow the stack before it acts, with this many pushes put off.
    #[inline(always)]
    pub fn is_full(&mut self, slots: &[State], unpushed: usize) -> bool {
        self.depth + unpushed >= slots.len()
    }

    /// Notes the stack that the lookahead met. It must be done before the token causes anything
    /// but a shift, and if the lexer asks the parser, before it is read.
    #[inline(always)]
    pub fn mark(&mut self, top: u32) {
        let overwrites = self.tables.automaton().has_empty_productions;
        self.notes.mark(State(top), self.depth, overwrites);
    }

    /// Answers for the stack that was marked last.
    #[inline(always)]
    pub fn parser<'a>(&'a mut self, slots: &'a [State]) -> impl Oracle {
        self.notes.oracle(self.tables, slots)
    }

    /// Makes what was just `lexed` the lookahead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn look_at(&mut self, lexed: Token, source: &mut impl Source, slots: &[State]) {
        let token = source.settle(lexed, self.tables.language(), &mut self.parser(slots));
        self.token = token;
    }

    /// Takes the lookahead, which is at `span`. The caller has a state to [`push`](Self::push).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift<S: Source>(&mut self, _: &S, span: Span) {
        (self.notes.history).note_sparingly::<S>(self.tables.language(), self.token, span);
        self.token = Token::NONE;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push<const N: usize>(&mut self, slots: &mut [State], states: [u32; N]) {
        self.notes.written(self.tables.language(), self.depth);
        for state in states {
            // There is room. With no panic here, the values in locals can stay in registers.
            if let Some(slot) = slots.get_mut(self.depth) {
                *slot = State(state);
            }
            self.depth += 1;
        }
    }

    /// Pushes the top, to lie under the rule of an empty production.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn cover(&mut self, slots: &mut [State], top: u32) {
        (self.notes).overwrite(self.tables.language(), slots, self.depth, State(top));
        self.depth += 1;
    }

    #[inline(always)]
    pub fn pop(&mut self, count: usize) {
        self.depth -= count;
    }

    /// The state under the top.
    #[inline(always)]
    pub fn below(&mut self, slots: &[State]) -> u32 {
        // There always is one. With no panic here, the values in locals can stay in registers.
        slots
            .get(self.depth.wrapping_sub(1))
            .map_or(0, |state| state.0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn goto(&mut self, slots: &[State], rule: u32) -> u32 {
        let below = State(self.below(slots));
        self.tables.automaton().goto(below, Rule(rule)).0
    }
}
