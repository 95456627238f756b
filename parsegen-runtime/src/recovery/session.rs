//! The steppable engine. It looks before it reduces, so a wrong token leaves no trace.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::leaps::Leaps;
use super::lookahead::{Lexeme, Origin};
use super::trail::Trail;
use crate::Span;
use crate::engine::contract::{Automaton, Insertion, Parser, Reduction, Slot, Step, Stop, Token};
use crate::engine::simulate::Simulation;

/// A symbol that is read and not yet reduced.
pub struct Symbol {
    pub slot: Slot,
    /// `None` if it is empty.
    pub start: Option<usize>,
}

pub enum Halt {
    /// With where the symbols of its rule began.
    ActionFailed(Option<usize>),
    TooDeep,
}

pub struct Session<A> {
    pub stack: Trail,
    /// Kept only for `error` rules, which drop the symbols that they pop.
    pub symbols: Option<Vec<Symbol>>,
    /// A value is missing, so actions no longer run.
    pub dry: bool,
    leaps: Leaps,
    automaton: PhantomData<fn() -> A>,
}

impl<A: Automaton> Session<A> {
    pub fn new(start: usize, error_rules: bool) -> Self {
        let mut session = Self {
            stack: Trail::new(start),
            symbols: error_rules.then(Vec::new),
            dry: false,
            leaps: Leaps::default(),
            automaton: PhantomData,
        };
        session.note_checkpoint();
        session
    }

    pub fn simulation(&self) -> Simulation<'_> {
        Simulation::new(&self.stack.below, self.stack.top)
    }

    /// A simulation for the many tries that an error takes.
    pub fn survey(&mut self) -> Simulation<'_> {
        self.leaps.keep_to(core::mem::replace(
            &mut self.stack.untouched,
            self.stack.below.len(),
        ));
        let mut simulation = Simulation::new(&self.stack.below, self.stack.top);
        simulation.memory = Some(&mut self.leaps);
        simulation
    }

    pub fn shifts_error(&self) -> bool {
        let mut simulation = self.simulation();
        simulation.step::<A>(simulation.root, Some(Token::ERROR)).0 == Step::Shift
    }

    fn note_checkpoint(&mut self) {
        if let Some(height) = self
            .symbols
            .as_ref()
            .map(Vec::len)
            .filter(|_| self.shifts_error())
        {
            self.stack.checkpoint(height);
        }
    }

    fn note_symbol(&mut self, slot: Slot, start: Option<usize>) {
        if let Some(symbols) = &mut self.symbols {
            symbols.push(Symbol { slot, start });
            self.note_checkpoint();
        }
    }

    /// Makes one move, and runs its action if it is a reduction.
    pub fn step<P: Parser>(&mut self, parser: &mut P, token: Option<Token>) -> Result<Step, Halt> {
        if self.stack.below.len() >= P::MAX_DEPTH {
            return Err(Halt::TooDeep);
        }
        let step = A::step(&mut self.stack, token);
        if let Step::Reduce(reduction) = step {
            self.reduce(parser, reduction)?;
        }
        Ok(step)
    }

    #[inline(never)]
    fn reduce<P: Parser>(&mut self, parser: &mut P, reduction: Reduction) -> Result<(), Halt> {
        let (len, slot) = P::shape(reduction);
        let start = self.symbols.as_mut().and_then(|symbols| {
            let height = symbols.len().saturating_sub(len);
            self.stack.forget_from(height + 1);
            symbols.drain(height..).find_map(|it| it.start)
        });
        if !self.dry {
            parser
                .reduce(reduction, ())
                .map_err(|Stop| Halt::ActionFailed(start))?;
        }
        self.note_symbol(slot, start);
        Ok(())
    }

    /// Makes the reductions that need no token.
    pub fn settle<P: Parser>(&mut self, parser: &mut P) -> Result<(), Halt> {
        while let Step::Reduce(_) = self.step(parser, None)? {}
        Ok(())
    }

    /// Whether the lexeme can come next, as itself or, for a soft keyword, as its fallback.
    pub fn admits<P: Parser>(&mut self, parser: &mut P, lexeme: &mut Lexeme<P>) -> bool {
        let mut simulation = self.survey();
        if lexeme.origin != Origin::Inserted && simulation.falls_back::<A, P>(lexeme.token) {
            let token = parser.fall_back(lexeme.token, lexeme.span);
            *lexeme = Lexeme {
                origin: Origin::Lexed,
                ..Lexeme::detach(parser, token, lexeme.span)
            };
        }
        simulation.accepts::<A>(lexeme.token)
    }

    /// Reduces until the automaton takes `token`, which it must admit.
    pub fn advance<P: Parser>(&mut self, parser: &mut P, token: Token) -> Result<(), Halt> {
        while let Step::Reduce(_) = self.step(parser, Some(token))? {}
        Ok(())
    }

    /// Stacks the value of the token that the automaton just took.
    pub fn shift<P: Parser>(&mut self, parser: &mut P, lexeme: Lexeme<P>) -> Result<(), Halt> {
        let Lexeme {
            token,
            span,
            held,
            origin,
            ..
        } = lexeme;
        let insertion = if origin == Origin::Inserted {
            P::traits(token).1
        } else {
            Insertion::NoValue
        };
        self.dry |= insertion == Insertion::NeedsValue;
        *parser.held() = held;
        match insertion {
            _ if self.dry => {}
            Insertion::HasDefault => parser
                .insert(token, span)
                .map_err(|Stop| Halt::ActionFailed(None))?,
            _ => parser.shift::<false>(token, span),
        }
        self.note_token::<P>(parser, token, span);
        Ok(())
    }

    pub fn note_token<P: Parser>(&mut self, parser: &mut P, token: Token, span: Span) {
        let core = parser.core();
        core.previous = token;
        core.track_bracket(P::traits(token).0, span);
        self.note_symbol(P::token_slot(token), Some(span.start));
    }
}
