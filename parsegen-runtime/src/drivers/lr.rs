//! The LR hot loop.

use super::hot_loop::{Exit, HotLoop, Notes, Pace, Registers};
use crate::contract::{
    AfterReduce, Automaton, Event, Reduction, Sink, Source, State, Tables, Token,
};
use crate::simulate::fits;
use crate::tables::lr::{Action, HasLr, Lr};

impl HotLoop for Lr<'_> {
    const HEADROOM: usize = 1;

    #[inline(always)]
    fn run<T: Tables<Automaton = Self>, S: Source, K: Sink<S>, P: Pace<S>>(
        tables: &T,
        source: &mut S,
        sink: &mut K,
        slots: &mut [State],
        saved: &mut Registers,
        notes: &mut Notes,
        pace: &mut P,
    ) -> Exit<S::Error> {
        run(tables, source, sink, slots, saved, notes, pace)
    }
}

#[inline(always)]
pub(super) fn run<T: Tables<Automaton: HasLr>, S: Source, K: Sink<S>, P: Pace<S>>(
    tables: &T,
    source: &mut S,
    sink: &mut K,
    slots: &mut [State],
    saved: &mut Registers,
    notes: &mut Notes,
    pace: &mut P,
) -> Exit<S::Error> {
    let lr = tables.automaton().lr();
    let Registers {
        mut top,
        mut depth,
        mut token,
    } = *saved;
    let exit = 'parse: loop {
        // A turn pushes at most once: for a shift, or for an empty production.
        if depth >= slots.len() {
            break Exit::Full;
        }
        let reads = token == Token::NONE && lr.waits(top);
        let asks = tables.language().asks_parser;
        if reads {
            if asks {
                notes.mark(top, depth, lr.has_empty_productions);
            }
            token = pace.next(source, tables.language(), &mut notes.oracle(tables, slots));
        }
        let action = lr.action(top, token);
        // A token that is shifted at once cannot prove wrong, and needs no mark.
        if !matches!(action, Action::Shift(_)) && reads && !asks {
            notes.mark(top, depth, lr.has_empty_productions);
        }
        if P::IS_CAREFUL
            && reads
            && matches!(action, Action::Reduce(_))
            && !fits(tables, &slots[..depth], top, token)
        {
            break Exit::WrongToken;
        }
        let mut next = match action {
            Action::Shift(state) => {
                slots[depth] = top;
                if T::Automaton::CAN_SPLIT {
                    sink.backlog().extents.shift(depth, source.span());
                }
                notes.shift(tables.language(), source, sink, token, depth);
                depth += 1;
                token = Token::NONE;
                state
            }
            Action::Reduce(reduction) => {
                if T::Automaton::CAN_SPLIT
                    && lr.has_empty_productions
                    && tables.language().shape(reduction).len == 0
                {
                    sink.backlog().extents.push_empty(depth);
                }
                // Reducing in `top` is the same as being in the fused state in its place.
                lr.fused_state(reduction)
            }
            Action::Error => break Exit::WrongToken,
            Action::Accept => break Exit::Accepted,
        };
        while let Some(reduction) = lr.fused_reduction(next) {
            let goto = Goto {
                tables,
                slots,
                depth: &mut depth,
                top,
                notes,
            };
            sink.witness(Event::Reduce(reduction));
            next = match sink.reduce(source, reduction, goto) {
                Ok(state) => state,
                Err(failure) => break 'parse Exit::Failed(failure),
            };
        }
        top = next;
    };
    *saved = Registers { top, depth, token };
    exit
}

/// Pops a reduction's states, and gives the new top.
struct Goto<'a, T> {
    tables: &'a T,
    slots: &'a mut [State],
    depth: &'a mut usize,
    /// Read only for an empty production. Those are never fused, so it is then still the top.
    top: State,
    notes: &'a mut Notes,
}

impl<T: Tables<Automaton: HasLr>> AfterReduce for Goto<'_, T> {
    type Output = State;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduced(self, reduction: Reduction) -> State {
        let (lr, language) = (self.tables.automaton().lr(), self.tables.language());
        let shape = language.shape(reduction);
        if shape.len == 0 {
            self.notes
                .overwrite(language, self.slots, *self.depth, self.top);
        }
        *self.depth = *self.depth + 1 - shape.len;
        match lr.sole_goto(shape.rule) {
            Some(state) => state,
            None if shape.len == 0 => lr.goto(self.top, shape.rule),
            None => lr.goto(self.slots[*self.depth - 1], shape.rule),
        }
    }
}
