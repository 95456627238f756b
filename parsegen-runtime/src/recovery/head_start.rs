//! Up to its first error, `recover` runs in the hot loop of `parse`.

use super::input::Upcoming;
use crate::contract::{Oracle, Sink, Source, State, Tables, Token};
use crate::drivers::{HotLoop, Pace, Pause, run_to_error};
use crate::report::Refusal;
use crate::simulate::StateStack;
use crate::stepwise::{Lexeme, Session};

/// The parse at its first wrong token, which has caused no reduction.
pub struct Handover<S: Source> {
    pub session: Session,
    pub wrong: Lexeme<S>,
    /// Of the token before it.
    pub end: usize,
}

struct Careful<'a, U> {
    upcoming: &'a mut U,
    end: usize,
}

impl<S: Source, U: Upcoming<S>> Pace<S> for Careful<'_, U> {
    const IS_CAREFUL: bool = true;

    #[inline(always)]
    fn lex(&mut self, source: &mut S, parser: &mut impl Oracle) -> Token {
        self.end = source.span().end;
        self.upcoming.lex_quickly(source, parser)
    }
}

/// `None` if the whole input was accepted.
pub fn head_start<T: Tables<Automaton: HotLoop>, S: Source, K: Sink<S>>(
    tables: &T,
    source: &mut S,
    sink: &mut K,
    start: State,
    upcoming: &mut impl Upcoming<S>,
) -> Result<Option<Handover<S>>, Refusal<S::Error>> {
    let mut pace = Careful { upcoming, end: 0 };
    let Some(Pause {
        below,
        top,
        token,
        mut history,
    }) = run_to_error(tables, source, sink, start, &mut pace)?
    else {
        return Ok(None);
    };
    history.recall_brackets(tables.language(), source);
    Ok(Some(Handover {
        session: Session::resumed(StateStack::of(below, top), history),
        wrong: Lexeme::detach(source, token, source.span()),
        end: pace.end,
    }))
}
