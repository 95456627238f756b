//! What the two hot loops share.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::contract::{
    Automaton, Event, Failure, Language, Oracle, Sink, Source, State, Tables, Token, Undecided,
    Unheard,
};
use crate::report::History;
use crate::simulate::{Memo, Simulation, fits_soon};

/// An automaton's whole parse as one loop. It does what repeating its `step` would do, but on a
/// slice that it never grows, and with its state in registers.
pub trait HotLoop {
    /// The most that one move adds to the stack.
    const HEADROOM: usize;

    fn run<T: Tables<Automaton = Self>, S: Source, K: Sink<S>, P: Pace<S>>(
        tables: &T,
        source: &mut S,
        sink: &mut K,
        slots: &mut [State],
        registers: &mut Registers,
        notes: &mut Notes,
        pace: &mut P,
    ) -> Exit<S::Error>;
}

/// What differs between the hot loop of `parse` and that of `recover`.
pub trait Pace<S: Source> {
    /// It makes sure that a token fits before it reduces, so that a wrong one leaves no trace.
    const IS_CAREFUL: bool;

    fn lex(&mut self, source: &mut S, parser: &mut impl Oracle) -> Token;

    /// Reads the token that `parser` is to see next.
    #[inline(always)]
    fn next(&mut self, source: &mut S, language: &Language<'_>, parser: &mut impl Oracle) -> Token {
        let token = self.lex(source, parser);
        source.settle(token, language, parser)
    }
}

pub struct Plain;

impl<S: Source> Pace<S> for Plain {
    const IS_CAREFUL: bool = false;

    #[inline(always)]
    fn lex(&mut self, source: &mut S, parser: &mut impl Oracle) -> Token {
        source.lex(parser)
    }
}

pub enum Exit<E> {
    Accepted,
    /// `slots` needs more room. Running again goes on from here.
    Full,
    WrongToken,
    Failed(Failure<E>),
    Undecided(Box<Undecided>),
}

#[derive(Clone, Copy)]
pub struct Registers {
    pub top: State,
    /// How many slots are in use, under the top.
    pub depth: usize,
    /// The lookahead, or [`Token::NONE`].
    pub token: Token,
}

/// What a hot loop writes down for those who ask about its stack.
///
/// A wrong token can cause reductions before it is found out, and the exact expected set is that
/// of the stack before them. So that stack must be able to come back. A pop leaves its slot as it
/// was, so only the top, the depth and the few slots that were written over need saving.
pub struct Notes {
    pub history: History,
    memo: Memo,
    /// As they were when the lookahead was read.
    top: State,
    depth: usize,
    overwritten: Vec<Overwritten>,
}

struct Overwritten {
    index: usize,
    state: State,
}

impl Notes {
    #[inline]
    pub fn new(start: State) -> Self {
        Self {
            history: History::default(),
            memo: Memo::default(),
            top: start,
            depth: 0,
            overwritten: Vec::new(),
        }
    }

    /// Notes the stack that the next lookahead meets. `overwrites` tells whether the loop ever calls
    /// [`overwrite`](Self::overwrite).
    #[inline(always)]
    pub fn mark(&mut self, top: State, depth: usize, overwrites: bool) {
        self.top = top;
        self.depth = depth;
        if overwrites {
            self.overwritten.clear();
        }
    }

    /// Answers for the stack that was [marked](Self::mark) last.
    #[inline(always)]
    pub fn oracle<'a, T: Tables>(&'a mut self, tables: &'a T, slots: &'a [State]) -> impl Oracle {
        HotOracle {
            tables,
            slots,
            notes: self,
        }
    }

    /// Tells the sink of the lookahead, for which the slots from `index` on were just written.
    #[inline(always)]
    pub fn shift<S: Source>(
        &mut self,
        language: &Language<'_>,
        source: &mut S,
        sink: &mut impl Sink<S>,
        token: Token,
        index: usize,
    ) {
        let span = source.span();
        self.written(language, index);
        self.history.note_sparingly::<S>(language, token, span);
        sink.witness(Event::Shift(Unheard {
            token,
            span,
            is_inserted: false,
        }));
        sink.shift(source, token, span);
    }

    /// Must be called whenever the slots from `index` on are written.
    #[inline(always)]
    pub fn written(&mut self, language: &Language<'_>, index: usize) {
        if language.asks_parser {
            self.memo.changed(index);
        }
    }

    /// Writes a slot while the lookahead may still prove wrong.
    #[inline(always)]
    pub fn overwrite(
        &mut self,
        language: &Language<'_>,
        slots: &mut [State],
        index: usize,
        state: State,
    ) {
        self.written(language, index);
        let old = core::mem::replace(&mut slots[index], state);
        if index < self.depth && old != state {
            self.overwritten.push(Overwritten { index, state: old });
        }
    }

    /// Puts the slots back as they were when the lookahead was read, to ask about that stack.
    pub fn restore<'a, T: Tables>(
        &'a mut self,
        tables: &'a T,
        slots: &'a mut [State],
    ) -> Simulation<'a, T> {
        for Overwritten { index, state } in self.overwritten.drain(..).rev() {
            slots[index] = state;
        }
        Simulation::new(tables, &slots[..self.depth], self.top, &mut self.memo)
    }
}

/// Sets up a simulation only if it is asked, so that a source which never asks costs nothing.
struct HotOracle<'a, T> {
    tables: &'a T,
    slots: &'a [State],
    notes: &'a mut Notes,
}

impl<T: Tables> Oracle for HotOracle<'_, T> {
    #[inline(always)]
    fn takes(&mut self, token: Token) -> bool {
        let Notes {
            memo, top, depth, ..
        } = self.notes;
        let (tables, below) = (self.tables, &self.slots[..*depth]);
        (tables.automaton().takes_at_once(*top, token))
            .or_else(|| fits_soon(tables, below, *top, token))
            .unwrap_or_else(|| Simulation::new(tables, below, *top, memo).takes(token))
    }
}
