//! Parsing a token at a time.

use alloc::vec::Vec;
use core::fmt;

use super::lexeme::Lexeme;
use super::session::{Halt, Session};
use super::stepper::Stepper;
use crate::ParseError;
use crate::contract::{Lenient, Sink, Source, Stack, State, Tables, Token};
use crate::report::{Refusal, Reporter, wording};

/// How much the stack may grow before the chains of reductions on it are noted again.
const UNMAPPED_DEPTH: usize = 64;

/// What a push parser keeps between calls, besides its sink.
#[derive(Clone)]
pub struct Feeder {
    session: Session,
    /// Where the last token ends.
    end: usize,
    /// Also set during a call, so that a parser whose action panicked is not used again.
    stopped: bool,
    /// Up to this depth, the stack's memo knows where each token's reductions lead.
    mapped_depth: usize,
}

impl Feeder {
    pub fn new(start: State) -> Self {
        Self {
            session: Session::new(start),
            end: 0,
            stopped: false,
            mapped_depth: 0,
        }
    }

    pub fn end(&self) -> usize {
        self.end
    }

    pub fn expected(&self, tables: &impl Tables) -> Vec<&'static str> {
        if self.stopped {
            return Vec::new();
        }
        let tokens = self.session.stack.states.simulate_shared(tables).expected();
        wording::plain_names(&tables.language().vocabulary, &tokens)
    }

    pub fn debug(&self, tables: &impl Tables, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Parser");
        fields
            .field("expected", &self.expected(tables))
            .finish_non_exhaustive()
    }

    /// Takes one token from `source`, or the end if it has none. If that is wrong, nothing changes.
    pub fn feed<T: Tables, S: Source, K: Sink<S>>(
        &mut self,
        tables: &T,
        source: &mut S,
        sink: &mut K,
    ) -> Result<(), ParseError<S::Error>> {
        self.try_feed(tables, source, sink)
            .map_err(|refusal| Reporter::new(tables.language().vocabulary).error(None, refusal))
    }

    fn try_feed<T: Tables, S: Source, K: Sink<S>>(
        &mut self,
        tables: &T,
        source: &mut S,
        sink: &mut K,
    ) -> Result<(), Refusal<S::Error>> {
        let mut lexeme = Lexeme::lex(source, &mut Lenient);
        let span = lexeme.span;
        if self.stopped {
            return Err(Refusal::Stopped(span));
        }
        self.stopped = true;
        let halted = |halt: Halt<S::Error>| halt.into_refusal(span);
        let mut stepper = Stepper {
            tables,
            source,
            sink,
            session: &mut self.session,
        };
        stepper.settle().map_err(halted)?;
        let is_end = lexeme.token == Token::END;
        if !stepper.admits(&mut lexeme) || is_end && !stepper.can_end() {
            self.stopped = false;
            return Err(stepper.refuse(&mut lexeme));
        }
        if is_end {
            stepper.finish(span.end).map_err(halted)?;
        } else {
            stepper.advance(lexeme.token).map_err(halted)?;
            stepper.shift(lexeme).map_err(halted)?;
            stepper.settle().map_err(halted)?;
            self.map_stack(tables);
        }
        self.end = span.end;
        self.stopped = false;
        Ok(())
    }

    /// `expected` takes `&self`, so it cannot add to the memo. Adding to it here, now and then,
    /// keeps a caller who asks after every token linear however deep the stack gets.
    fn map_stack(&mut self, tables: &impl Tables) {
        let states = &mut self.session.stack.states;
        self.mapped_depth = self.mapped_depth.min(states.depth());
        if states.depth() > self.mapped_depth + UNMAPPED_DEPTH {
            states.simulate(tables).expected();
            self.mapped_depth = states.depth();
        }
    }
}
