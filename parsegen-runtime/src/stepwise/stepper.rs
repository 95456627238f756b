//! Moves the automaton, and tells the sink.

use alloc::vec::Vec;

use super::lexeme::Lexeme;
use super::session::{Halt, Session, Unreduced};
use crate::contract::{
    Automaton, Event, Failure, Insertion, Oracle, Reduction, Sink, Source, Stack, Standing, Step,
    Symbol, Tables, Token, Unheard,
};
use crate::glr::{Listener, catch_up, exhausted, rejoin, witness};
use crate::report::{Expectation, Refusal};
use crate::simulate::Simulation;
use crate::{Span, SyntaxError};

pub struct Stepper<'p, T, S, K> {
    pub tables: &'p T,
    pub source: &'p mut S,
    pub sink: &'p mut K,
    pub session: &'p mut Session,
}

impl<T: Tables, S: Source, K: Sink<S>> Stepper<'_, T, S, K> {
    pub fn simulate(&mut self) -> Simulation<'_, T> {
        self.session.stack.states.simulate(self.tables)
    }

    pub fn lex(&mut self) -> Lexeme<S> {
        Lexeme::lex(
            self.source,
            &mut self.session.stack.states.simulate(self.tables),
        )
    }

    /// Whether the lexeme can come next. A soft keyword first becomes its fallback, if it must.
    pub fn admits(&mut self, lexeme: &mut Lexeme<S>) -> bool {
        let mut simulation = self.session.stack.states.simulate(self.tables);
        if !lexeme.is_inserted
            && let Some(fallback) = self
                .tables
                .language()
                .fallback_for(lexeme.token, &mut simulation)
        {
            lexeme.fall_back(self.source, fallback);
        }
        simulation.takes(lexeme.token)
    }

    /// The refusal of a lexeme that is not admitted. It takes the lexeme's flaw.
    pub fn refuse(&mut self, lexeme: &mut Lexeme<S>) -> Refusal<S::Error> {
        let expected = Expectation::of(&mut self.simulate(), lexeme.token);
        let flaw = lexeme.payload.flaw.take();
        (self.session.history).refuse(lexeme.token, self.source.blame(lexeme.span), flaw, expected)
    }

    /// Moves up to and through the next reduction or shift, and runs a reduction's action.
    pub fn step(&mut self, token: Option<Token>) -> Result<Step, Halt<S::Error>> {
        let (automaton, language) = (self.tables.automaton(), self.tables.language());
        if self.session.stack.states.depth() >= language.max_depth {
            return Err(Halt::TooDeep);
        }
        loop {
            if T::Automaton::CAN_SPLIT {
                self.join_if_decided()?;
            }
            match automaton.step(language, &mut self.session.stack, token) {
                Step::Expand => {}
                Step::Reduce(reduction) => {
                    self.reduce(reduction)?;
                    return Ok(Step::Reduce(reduction));
                }
                step => return Ok(step),
            }
        }
    }

    #[inline(never)]
    fn reduce(&mut self, reduction: Reduction) -> Result<(), Halt<S::Error>> {
        let shape = self.tables.language().shape(reduction);
        let mut start = None;
        if let Some(symbols) = &mut self.session.symbols {
            let kept = symbols.len().saturating_sub(shape.len);
            self.session.stack.forget_from(kept + 1);
            start = symbols.drain(kept..).find_map(|symbol| symbol.start);
        }
        self.sink.witness(Event::Reduce(reduction));
        self.run_action(reduction)
            .map_err(|failure| Halt::Failed { failure, start })?;
        if T::Automaton::CAN_SPLIT && shape.len == 0 {
            self.sink
                .backlog()
                .extents
                .push_empty(self.session.stack.depth() - 1);
        }
        self.note_symbol(Symbol::Rule(shape.rule), start);
        Ok(())
    }

    #[inline(never)]
    fn run_action(&mut self, reduction: Reduction) -> Result<(), Failure<S::Error>> {
        if self.session.values_lost {
            for change in self.tables.language().changes_by(reduction) {
                self.source.change_mode(change);
            }
        } else if let Err(failure) = self.sink.reduce(self.source, reduction, ()) {
            // Dividing by a made-up zero is no new mistake.
            let Span { start: from, end } = failure.span();
            if !self
                .session
                .made_up
                .is_some_and(|at| (from..=end).contains(&at))
            {
                return Err(failure);
            }
            self.session.values_lost = true;
        }
        Ok(())
    }

    /// Makes the reductions that need no token.
    pub fn settle(&mut self) -> Result<(), Halt<S::Error>> {
        while let Step::Reduce(_) = self.step(None)? {}
        Ok(())
    }

    /// Reduces until the automaton shifts or accepts `token`, which it must admit, and tells which.
    pub fn advance(&mut self, token: Token) -> Result<Step, Halt<S::Error>> {
        loop {
            match self.step(Some(token))? {
                Step::Reduce(_) => {}
                step => return Ok(step),
            }
        }
    }

    /// Ends the input at `end`, which the stack must allow. Rules may read that end first.
    pub fn finish(&mut self, end: usize) -> Result<(), Halt<S::Error>> {
        while self.advance(Token::END)? == Step::Shift {
            self.shift(Lexeme::inserted(Token::END, Span::new(end, end)))?;
        }
        Ok(())
    }

    pub fn can_end(&mut self) -> bool {
        let mut simulation = self.simulate();
        simulation.can_end(simulation.root)
    }

    /// Gives the sink the token that [`advance`](Self::advance) just shifted.
    pub fn shift(&mut self, lexeme: Lexeme<S>) -> Result<(), Halt<S::Error>> {
        let Lexeme {
            token,
            span,
            is_inserted,
            payload,
        } = lexeme;
        let unheard = Unheard {
            token,
            span,
            is_inserted,
        };
        self.session
            .history
            .note(self.tables.language(), token, span);
        if T::Automaton::CAN_SPLIT {
            let depth = self.session.stack.depth();
            if self.is_split() {
                self.sink.backlog().defer(depth, unheard, payload.value);
                return Ok(());
            }
            self.sink.backlog().extents.shift(depth - 1, span);
        }
        self.sink.witness(Event::Shift(unheard));
        self.give(unheard, payload.value)?;
        self.note_symbol(Symbol::Token(token), Some(span.start));
        Ok(())
    }

    fn give(
        &mut self,
        Unheard {
            token,
            span,
            is_inserted,
        }: Unheard,
        value: S::Value,
    ) -> Result<(), Halt<S::Error>> {
        let insertion = is_inserted.then(|| self.tables.language().traits(token).insertion);
        match insertion {
            _ if self.session.values_lost => {}
            Some(Insertion::NeedsValue) => self.session.values_lost = true,
            Some(Insertion::Auto) => {
                self.session.made_up = Some(span.start);
                self.session.values_lost = !self.source.make_up(token, span)
                    || self.sink.insert(self.source, token, span).is_err();
            }
            Some(Insertion::HasDefault) => {
                let inserted = self.sink.insert(self.source, token, span);
                inserted.map_err(|failure| Halt::Failed {
                    failure,
                    start: None,
                })?;
            }
            Some(Insertion::NoValue) | None => {
                self.source.payload().value = value;
                self.sink.shift(self.source, token, span);
            }
        }
        Ok(())
    }

    fn note_symbol(&mut self, symbol: Symbol, start: Option<usize>) {
        if let Some(symbols) = &mut self.session.symbols {
            symbols.push(Unreduced { symbol, start });
            let count = symbols.len();
            self.consider_checkpoint(count);
        }
    }

    /// From here on, keeps what recovery through `error` needs. Call it before the first move.
    pub fn enable_error_rules(&mut self) {
        self.session.symbols = Some(Vec::new());
        self.consider_checkpoint(0);
    }

    fn consider_checkpoint(&mut self, symbols: usize) {
        if self.shifts_error() {
            self.session.stack.checkpoint(symbols);
        }
    }

    pub fn shifts_error(&mut self) -> bool {
        self.simulate().shifts_at_once(Token::ERROR)
    }

    /// Pops symbols until `error` can be shifted, which some checkpoint must allow. Tells where
    /// they began, unless all were empty.
    pub fn pop_to_checkpoint(&mut self) -> Option<usize> {
        let kept = self.session.stack.go_back()?;
        let mut start = None;
        for popped in self.session.symbols.as_mut()?.drain(kept..).rev() {
            if !self.session.values_lost {
                self.sink.discard(popped.symbol);
            }
            start = popped.start.or(start);
        }
        start
    }

    pub fn shift_error(&mut self, cause: &SyntaxError, span: Span) -> Result<(), Halt<S::Error>> {
        self.session
            .history
            .forget_brackets_from(span.start, self.source);
        self.step(Some(Token::ERROR))?;
        let kept = self.session.symbols.as_ref().map_or(0, Vec::len);
        self.sink.witness(Event::Error { kept });
        if !self.session.values_lost {
            self.sink.shift_error(cause, span);
        }
        if T::Automaton::CAN_SPLIT {
            self.sink
                .backlog()
                .extents
                .shift(self.session.stack.depth() - 1, span);
        }
        self.session
            .history
            .note(self.tables.language(), Token::ERROR, span);
        self.note_symbol(Symbol::Token(Token::ERROR), Some(span.start));
        Ok(())
    }
}

/// The split stacks of a GLR parser.
impl<T: Tables, S: Source, K: Sink<S>> Stepper<'_, T, S, K> {
    pub fn is_split(&self) -> bool {
        T::Automaton::CAN_SPLIT && self.session.stack.top().is_split()
    }

    /// How many tokens are shifted, and wait in the backlog.
    pub fn unheard(&mut self) -> usize {
        if T::Automaton::CAN_SPLIT {
            self.sink.backlog().tokens.len()
        } else {
            0
        }
    }

    /// Goes on with just one of the stacks, if there are several.
    pub fn narrow(&mut self) -> Result<(), Halt<S::Error>> {
        if T::Automaton::CAN_SPLIT && self.is_split() {
            self.join()?;
        }
        Ok(())
    }

    fn join_if_decided(&mut self) -> Result<(), Halt<S::Error>> {
        let (splits, top) = (self.tables.automaton().splits(), self.session.stack.top());
        splits.tidy(top);
        match top.is_split().then(|| splits.standing(top)) {
            Some(_) if splits.height(top) >= self.tables.language().max_depth => Err(Halt::TooDeep),
            Some(Standing::Decided) => self.join(),
            Some(Standing::Exhausted) => Err(exhausted(self.sink.backlog()).into()),
            Some(Standing::Open) | None => Ok(()),
        }
    }

    fn join(&mut self) -> Result<(), Halt<S::Error>> {
        let (splits, top) = (self.tables.automaton().splits(), self.session.stack.top());
        witness(splits, top, self.sink);
        if !self.session.values_lost {
            catch_up(splits, top, self)?;
        }
        let path = splits.path(top);
        rejoin(self.sink.backlog(), self.session.stack.depth(), &path);
        path.unwind(&mut self.session.stack);
        if let Some(symbols) = &mut self.session.symbols {
            symbols.truncate(path.kept);
            self.session.stack.forget_from(path.kept + 1);
        }
        for entry in path.entries {
            let start = self
                .sink
                .backlog()
                .extents
                .start(self.session.stack.depth());
            self.session.stack.push(entry.state);
            self.note_symbol(entry.symbol, Some(start));
        }
        Ok(())
    }
}

impl<T: Tables, S: Source, K: Sink<S>> Listener<S> for Stepper<'_, T, S, K> {
    type Sink = K;
    type Halt = Halt<S::Error>;

    fn parts(&mut self) -> (&mut S, &mut K) {
        (self.source, self.sink)
    }

    fn shift(&mut self, token: Unheard, value: S::Value) -> Result<(), Self::Halt> {
        self.give(token, value)
    }

    fn reduce(&mut self, reduction: Reduction) -> Result<(), Self::Halt> {
        self.run_action(reduction).map_err(|failure| {
            // The stack is not yet the one that the values are of, so no `error` rule can take over.
            if let Some(requests) = self.sink.requests() {
                requests.rejected = false;
            }
            Halt::Failed {
                failure,
                start: None,
            }
        })
    }

    fn has_values(&self) -> bool {
        !self.session.values_lost
    }
}
