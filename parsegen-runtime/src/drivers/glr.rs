//! The GLR hot loop: the LR one, which stops at a conflict as at an error, and a slow one from there.

use alloc::boxed::Box;
use core::mem::take;

use super::hot_loop::{Exit, HotLoop, Notes, Pace, Registers};
use super::lr;
use crate::contract::{
    Automaton, Event, Language, Reduction, Sink, Source, Stack, Standing, State, Step, Tables,
    Token, Undecided, Unheard,
};
use crate::glr::{Glr, Listener, catch_up, exhausted, rejoin, witness};
use crate::tables::lr::HasLr;

impl<Inner: Tables<Automaton: HasLr>> HotLoop for Glr<'_, Inner> {
    const HEADROOM: usize = 1;

    #[inline(always)]
    fn run<T: Tables<Automaton = Self>, S: Source, K: Sink<S>, P: Pace<S>>(
        tables: &T,
        source: &mut S,
        sink: &mut K,
        slots: &mut [State],
        registers: &mut Registers,
        notes: &mut Notes,
        pace: &mut P,
    ) -> Exit<S::Error> {
        loop {
            if !registers.top.is_split() {
                let exit = lr::run(tables, source, sink, slots, registers, notes, pace);
                let Registers { top, token, .. } = *registers;
                if !(matches!(exit, Exit::WrongToken)
                    && tables.automaton().is_contested(top, token))
                {
                    return exit;
                }
            }
            let stack = Slots {
                language: tables.language(),
                slots,
                registers,
                notes,
            };
            if let Err(exit) = (Split {
                tables,
                stack,
                hearer: Hearer { source, sink },
            })
            .run(pace)
            {
                return exit;
            }
        }
    }
}

impl<E> From<Box<Undecided>> for Exit<E> {
    fn from(why: Box<Undecided>) -> Self {
        Self::Undecided(why)
    }
}

struct Split<'a, T, S, K> {
    tables: &'a T,
    stack: Slots<'a>,
    hearer: Hearer<'a, S, K>,
}

impl<T: Tables<Automaton: HasLr>, S: Source, K: Sink<S>> Split<'_, T, S, K> {
    /// Reads on until one stack is left.
    #[inline(never)]
    fn run(&mut self, pace: &mut impl Pace<S>) -> Result<(), Exit<S::Error>> {
        let splits = self.tables.automaton().splits();
        loop {
            let top = self.stack.top();
            splits.tidy(top);
            match top.is_split().then(|| splits.standing(top)) {
                Some(_) if splits.height(top) >= self.stack.slots.len() => return Err(Exit::Full),
                Some(Standing::Decided) => return self.join(),
                Some(Standing::Exhausted) => {
                    return Err(exhausted(self.hearer.sink.backlog()).into());
                }
                Some(Standing::Open) | None => self.read(pace)?,
            }
        }
    }

    fn read(&mut self, pace: &mut impl Pace<S>) -> Result<(), Exit<S::Error>> {
        let (tables, Hearer { source, sink }) = (self.tables, &mut self.hearer);
        let Registers {
            top,
            depth,
            mut token,
        } = *self.stack.registers;
        if token == Token::NONE {
            let Slots { slots, notes, .. } = &mut self.stack;
            notes.mark(top, depth, true);
            token = pace.next(source, tables.language(), &mut notes.oracle(tables, slots));
            self.stack.registers.token = token;
            tables.automaton().splits().tidy(top);
        }
        match tables
            .automaton()
            .step(tables.language(), &mut self.stack, Some(token))
        {
            Step::Error => return Err(Exit::WrongToken),
            Step::Shift => {
                let span = source.span();
                (self.stack.notes.history).note_sparingly::<S>(tables.language(), token, span);
                let value = take(&mut source.payload().value);
                sink.backlog().defer(
                    depth,
                    Unheard {
                        token,
                        span,
                        is_inserted: false,
                    },
                    value,
                );
                self.stack.registers.token = Token::NONE;
            }
            _ => {}
        }
        Ok(())
    }

    fn join(&mut self) -> Result<(), Exit<S::Error>> {
        let (automaton, top) = (self.tables.automaton(), self.stack.top());
        // The lookahead is known to fit, so it must not be blamed for a failure.
        let token = core::mem::replace(&mut self.stack.registers.token, Token::NONE);
        witness(automaton.splits(), top, self.hearer.sink);
        catch_up(automaton.splits(), top, &mut self.hearer)?;
        let path = automaton.splits().path(top);
        rejoin(self.hearer.sink.backlog(), self.stack.depth(), &path);
        path.put_on(&mut self.stack);
        // The LR loop cannot start in a fused state.
        while let Some(reduction) = automaton.lr().fused_reduction(self.stack.top()) {
            automaton
                .lr()
                .step(self.tables.language(), &mut self.stack, None);
            self.hearer.sink.witness(Event::Reduce(reduction));
            self.hearer.reduce(reduction)?;
        }
        self.stack.registers.token = token;
        Ok(())
    }
}

struct Hearer<'a, S, K> {
    source: &'a mut S,
    sink: &'a mut K,
}

impl<S: Source, K: Sink<S>> Listener<S> for Hearer<'_, S, K> {
    type Sink = K;
    type Halt = Exit<S::Error>;

    fn parts(&mut self) -> (&mut S, &mut K) {
        (self.source, self.sink)
    }

    fn shift(&mut self, token: Unheard, value: S::Value) -> Result<(), Self::Halt> {
        self.source.payload().value = value;
        self.sink.shift(self.source, token.token, token.span);
        Ok(())
    }

    #[inline(never)]
    fn reduce(&mut self, reduction: Reduction) -> Result<(), Self::Halt> {
        self.sink
            .reduce(self.source, reduction, ())
            .map_err(Exit::Failed)
    }
}

/// The hot loop's stack. The caller sees to it that there is room.
struct Slots<'a> {
    language: &'a Language<'a>,
    slots: &'a mut [State],
    registers: &'a mut Registers,
    notes: &'a mut Notes,
}

impl Stack for Slots<'_> {
    fn top(&self) -> State {
        self.registers.top
    }

    fn depth(&self) -> usize {
        self.registers.depth
    }

    fn at(&self, depth: usize) -> State {
        self.slots[depth]
    }

    fn replace(&mut self, state: State) {
        self.registers.top = state;
    }

    fn push(&mut self, state: State) {
        self.notes.written(self.language, self.registers.depth);
        self.slots[self.registers.depth] = self.registers.top;
        self.registers.depth += 1;
        self.registers.top = state;
    }

    fn pop(&mut self) {
        self.registers.depth -= 1;
        self.registers.top = self.slots[self.registers.depth];
    }
}
