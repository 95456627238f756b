//! Moves the automaton, and tells the sink.

use alloc::vec::Vec;

use super::checkpoints::CheckpointedStack;
use super::lexeme::Lexeme;
use crate::contract::{
    Automaton, Failure, Insertion, Oracle, Reduction, Sink, Source, State, Step, Symbol, Tables,
    Token,
};
use crate::report::{Expectation, History, Refusal};
use crate::simulate::{Simulation, StateStack};
use crate::{Span, SyntaxError};

/// What lasts from one token to the next.
#[derive(Clone)]
pub struct Session {
    pub stack: CheckpointedStack,
    pub history: History,
    /// Some symbol has no value, so the sink hears nothing more. Only the syntax is still checked.
    pub values_lost: bool,
    /// Where `%insert auto` last made a value.
    made_up: Option<usize>,
    /// Kept only for `error` rules, which must drop the symbols that they pop.
    symbols: Option<Vec<Unreduced>>,
}

#[derive(Clone)]
struct Unreduced {
    symbol: Symbol,
    /// `None` if it is empty.
    start: Option<usize>,
}

impl Session {
    pub fn new(start: State) -> Self {
        Self::resumed(StateStack::new(start), History::default())
    }

    pub fn resumed(states: StateStack, history: History) -> Self {
        Self {
            stack: CheckpointedStack::new(states),
            history,
            values_lost: false,
            made_up: None,
            symbols: None,
        }
    }

    /// Goes on with a stack that the values do not match, and no `error` rule to go back to.
    pub fn start_over(&mut self, states: StateStack) {
        *self = Self::resumed(states, History::default());
        self.values_lost = true;
    }
}

/// Why a token that fits could not be taken.
pub enum Halt<E> {
    Failed {
        failure: Failure<E>,
        /// Where the symbols of the action's rule began, if there are `error` rules and any did.
        start: Option<usize>,
    },
    TooDeep,
}

impl<E> Halt<E> {
    pub fn into_refusal(self, lookahead: Span) -> Refusal<E> {
        match self {
            Self::Failed { failure, .. } => Refusal::Action(failure),
            Self::TooDeep => Refusal::TooDeep(lookahead),
        }
    }
}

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
                return Err(Halt::Failed { failure, start });
            }
            self.session.values_lost = true;
        }
        self.note_symbol(Symbol::Rule(shape.rule), start);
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
        let Lexeme { token, span, .. } = lexeme;
        let insertion =
            (lexeme.is_inserted).then(|| self.tables.language().traits(token).insertion);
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
                self.source.payload().value = lexeme.payload.value;
                self.sink.shift(self.source, token, span);
            }
        }
        self.note_token(token, span);
        Ok(())
    }

    fn note_token(&mut self, token: Token, span: Span) {
        self.session
            .history
            .note(self.tables.language(), token, span);
        self.note_symbol(Symbol::Token(token), Some(span.start));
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
        if !self.session.values_lost {
            self.sink.shift_error(cause, span);
        }
        self.note_token(Token::ERROR, span);
        Ok(())
    }
}
