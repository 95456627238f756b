//! What generated recursive-descent functions share: the lookahead, the depth limit, and errors.
//!
//! The call stack cannot be asked what it would take, so the exact expected set is gathered on the
//! way. With `sum : NUM ('+' NUM)*` inside `'(' sum ')'`, a wrong token after `( 1` first *passes*
//! the decision on `'+'`, and then fails to be `')'`. Both are expected. Each decision that the
//! lookahead passes adds its tokens to a bit set, which starts empty for each token.

use alloc::vec::Vec;

use crate::ParseError;
use crate::contract::{Automaton, Failure, Lenient, Sink, Source, State, Step, Tables, Token};
use crate::report::{Expectation, History, Refusal, Reporter};
use crate::simulate::StateStack;

/// The machine stack that a parse may use: half of the 2 MiB that a spawned thread gets. Frames
/// vary with the build and the value types, so a count of calls alone cannot promise this.
const STACK_BYTES: usize = 1 << 20;
/// Calls this shallow cannot have used it up, and skip the measuring.
const SHALLOW: usize = 48;

/// One `match` on the lookahead. Bit `i % 64` of word `i / 64` stands for token `i`.
#[derive(Clone, Copy)]
pub struct Decision<const WORDS: usize> {
    pub shifts: [u64; WORDS],
    /// The tokens that `%nonassoc` makes errors here, even if a caller could take them.
    pub refuses: [u64; WORDS],
}

/// An index into [`DescentTables::DECISIONS`].
#[derive(Clone, Copy)]
pub struct DecisionId(pub usize);

/// Which reductions one turn of a right-recursive loop has put off. The loop numbers them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Deferred(pub u32);

/// How many calls are open.
#[derive(Clone, Copy)]
pub struct Depth(usize);

pub trait DescentTables<const WORDS: usize>: Tables {
    const MAX_CALLS: usize;
    const DECISIONS: &'static [Decision<WORDS>];
    /// Whether any decision refuses a token.
    const REFUSES: bool;
}

/// The parse cannot go on. [`Descent`] knows why, so that this is returned in no register.
pub struct Stop;

pub type Flow<T = ()> = Result<T, Stop>;

enum Cause<E> {
    /// The lookahead.
    WrongToken,
    /// The lookahead, which `%nonassoc` refused. It has gone on as a token that matches nothing,
    /// to find what else could have come.
    Refused(Token),
    Failed(Failure<E>),
    TooDeep,
}

pub struct Descent<T, S: Source, K, const WORDS: usize> {
    tables: T,
    pub source: S,
    pub sink: K,
    token: Token,
    /// The sum of the decisions that the lookahead has passed.
    passed: Decision<WORDS>,
    cause: Cause<S::Error>,
    history: History,
    /// For a lexer that asks what can come next, and for `%message`, the LL(1) table follows along.
    shadow: StateStack,
    deferred: Vec<Deferred>,
    stack_start: usize,
}

#[inline(always)]
fn stack_address() -> usize {
    let local = 0u8;
    core::ptr::from_ref(core::hint::black_box(&local)).addr()
}

#[inline(always)]
fn contains<const WORDS: usize>(set: &[u64; WORDS], token: Token) -> bool {
    set[token.index() / 64] >> (token.index() % 64) & 1 != 0
}

impl<T: DescentTables<WORDS>, S: Source, K: Sink<S>, const WORDS: usize> Descent<T, S, K, WORDS> {
    /// `start` is the start symbol's state in the LL(1) table.
    #[inline(always)]
    pub fn new(tables: T, source: S, sink: K, start: State) -> Self {
        Self {
            tables,
            source,
            sink,
            token: Token::NONE,
            passed: Decision {
                shifts: [0; WORDS],
                refuses: [0; WORDS],
            },
            cause: Cause::WrongToken,
            history: History::default(),
            shadow: StateStack::new(start),
            deferred: Vec::new(),
            stack_start: 0,
        }
    }

    /// Parses the whole input with the start symbol's function.
    #[inline]
    pub fn run(&mut self, start: fn(&mut Self, Depth) -> Flow) -> Result<(), ParseError<S::Error>> {
        self.stack_start = stack_address();
        if start(self, Depth(0)).is_ok() && self.require(Token::END).is_ok() {
            return Ok(());
        }
        let refusal = self.refusal();
        let mut reporter = Reporter::new(self.tables.language().vocabulary);
        Err(reporter.error(self.source.text(), refusal))
    }

    #[cold]
    fn refusal(&mut self) -> Refusal<S::Error> {
        let token = match core::mem::replace(&mut self.cause, Cause::WrongToken) {
            Cause::Failed(failure) => return Refusal::Action(failure),
            Cause::TooDeep => return Refusal::TooDeep(self.source.span()),
            Cause::Refused(token) => token,
            Cause::WrongToken => self.token,
        };
        let language = self.tables.language();
        let is_expected = |&token: &Token| contains(&self.passed.shifts, token);
        let expected = Expectation {
            tokens: language.possible_tokens().filter(is_expected).collect(),
            message: self.shadow.simulate(&self.tables).message(token),
        };
        (self.history).refuse_last(language, &mut self.source, token, expected)
    }

    /// The lookahead, which is lexed only now.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek(&mut self) -> Token {
        match self.token {
            Token::NONE => self.advance(),
            token => token,
        }
    }

    #[inline(never)]
    fn advance(&mut self) -> Token {
        let language = self.tables.language();
        if language.asks_parser || !self.tables.messages().is_empty() {
            self.token = self
                .source
                .next(language, &mut self.shadow.simulate(&self.tables));
            let automaton = self.tables.automaton();
            while let Step::Reduce(_) | Step::Expand =
                automaton.step(language, &mut self.shadow, Some(self.token))
            {}
        } else {
            self.token = self.source.lex(&mut Lenient);
        }
        self.passed.shifts = [0; WORDS];
        if T::REFUSES {
            self.passed.refuses = [0; WORDS];
        }
        self.token
    }

    /// Shifts the token that [`peek`](Self::peek) just gave.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&mut self, token: Token) {
        let span = self.source.span();
        (self.history).note_sparingly::<S>(self.tables.language(), token, span);
        self.sink.shift(&mut self.source, token, span);
        self.token = Token::NONE;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect(&mut self, token: Token) -> Flow {
        self.require(token)?;
        self.take(token);
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn require(&mut self, token: Token) -> Flow {
        if self.peek() == token {
            Ok(())
        } else {
            Err(self.missing(token))
        }
    }

    #[cold]
    fn missing(&mut self, token: Token) -> Stop {
        if !contains(&self.passed.refuses, token) {
            self.passed.shifts[token.index() / 64] |= 1 << (token.index() % 64);
        }
        Stop
    }

    /// Makes a reduction, by the function that the sink has for it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce(
        &mut self,
        reduce: impl FnOnce(&mut S, &mut K) -> Result<(), Failure<S::Error>>,
    ) -> Flow {
        reduce(&mut self.source, &mut self.sink)
            .map_err(|failure| self.stop(Cause::Failed(failure)))
    }

    #[cold]
    fn stop(&mut self, cause: Cause<S::Error>) -> Stop {
        self.cause = cause;
        Stop
    }

    /// The lookahead starts no branch of this decision, which takes its default.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass(&mut self, decision: DecisionId) {
        let decision = &T::DECISIONS[decision.0];
        if T::REFUSES && contains(&decision.refuses, self.token) {
            self.cause = Cause::Refused(self.token);
            self.token = Token::INVALID;
        }
        for word in 0..WORDS {
            self.add_expected(word, decision.shifts[word]);
            if T::REFUSES {
                self.passed.refuses[word] |= decision.refuses[word];
            }
        }
    }

    /// Passes the levels `from..to` of an operator ladder. Its decision `first + i` holds the
    /// tokens of all levels below `i`, so any range of levels is the difference of two.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass_levels(&mut self, first: DecisionId, from: usize, to: usize) {
        let without = &T::DECISIONS[first.0 + from].shifts;
        let with = &T::DECISIONS[first.0 + to].shifts;
        for word in 0..WORDS {
            self.add_expected(word, with[word] ^ without[word]);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_expected(&mut self, word: usize, tokens: u64) {
        let refused = if T::REFUSES {
            self.passed.refuses[word]
        } else {
            0
        };
        self.passed.shifts[word] |= tokens & !refused;
    }

    /// The lookahead starts no branch of this decision, which has no default.
    #[cold]
    pub fn refuse(&mut self, decision: DecisionId) -> Flow {
        self.pass(decision);
        Err(Stop)
    }

    /// The depth of the calls that a function at `depth` makes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn enter(&mut self, Depth(depth): Depth) -> Flow<Depth> {
        if depth >= SHALLOW.min(T::MAX_CALLS) {
            self.check_depth(depth)?;
        }
        Ok(Depth(depth + 1))
    }

    #[cold]
    fn check_depth(&mut self, depth: usize) -> Flow {
        if depth >= T::MAX_CALLS || stack_address().abs_diff(self.stack_start) > STACK_BYTES {
            return Err(self.stop(Cause::TooDeep));
        }
        Ok(())
    }

    /// How many turns of all open loops have put reductions off.
    #[inline]
    pub fn deferred(&mut self) -> usize {
        self.deferred.len()
    }

    #[inline]
    pub fn defer(&mut self, reductions: Deferred) -> Flow {
        self.deferred.push(reductions);
        if self.deferred.len() > self.tables.language().max_depth {
            return Err(self.stop(Cause::TooDeep));
        }
        Ok(())
    }

    /// The latest that was put off since [`deferred`](Self::deferred) gave `base`.
    #[inline]
    pub fn resume(&mut self, base: usize) -> Option<Deferred> {
        if self.deferred.len() > base {
            self.deferred.pop()
        } else {
            None
        }
    }
}
