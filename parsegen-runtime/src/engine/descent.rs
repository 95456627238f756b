//! What generated recursive-descent functions share: the lookahead, the depth limit, and errors.

use alloc::vec::Vec;

use super::contract::{Automaton, Flow, Parser, Step, Stop, Token};
use super::drive::shift;
use super::report::Reporter;
use super::simulate::{Simulation, ordinary_tokens};
use crate::ParseError;
use crate::recovery::trail::Trail;

/// The machine stack that a parse may use: half of the 2 MiB that a spawned thread gets. Frames
/// vary with the build and the value types, so a count of calls alone cannot promise this.
const STACK_BYTES: usize = 1 << 20;
/// Calls this shallow cannot have used it up, and skip the measuring.
const SHALLOW: usize = 48;

/// Bit sets of the tokens that a decision would shift, and of those that `%nonassoc` refuses there.
pub type Decision<const WORDS: usize> = ([u64; WORDS], [u64; WORDS]);

pub struct Descent<const WORDS: usize> {
    token: Token,
    /// Summed over the decisions that the lookahead has passed, which gives the exact expected set.
    passed: Decision<WORDS>,
    /// The lookahead, if `%nonassoc` refused it. It then goes on as one that matches nothing, to
    /// find what else could have come.
    refused: Option<Token>,
    too_deep: bool,
    stack_start: usize,
    /// Which reductions each turn of a right-recursive loop still owes.
    deferred: Vec<u32>,
}

impl<const WORDS: usize> Default for Descent<WORDS> {
    #[inline]
    fn default() -> Self {
        Self {
            token: Token::NONE,
            passed: ([0; WORDS], [0; WORDS]),
            refused: None,
            too_deep: false,
            stack_start: 0,
            deferred: Vec::new(),
        }
    }
}

/// The call stack cannot say which tokens may come next, which soft keywords need to know. So a
/// grammar with `%fallback` has the LL(1) table follow along.
pub struct Shadow(Trail);

impl Shadow {
    pub fn new(start: usize) -> Self {
        Self(Trail::new(start))
    }

    pub fn next<A: Automaton, P: Parser>(parser: &mut P, shadow: fn(&mut P) -> &mut Self) -> Token {
        let mut token = parser.next();
        let Self(stack) = shadow(parser);
        if Simulation::new(&stack.below, stack.top).falls_back::<A, P>(token) {
            token = parser.fall_back(token, parser.span());
        }
        while let Step::Reduce(_) = A::step(&mut shadow(parser).0, Some(token)) {}
        token
    }
}

#[inline(always)]
fn stack_address() -> usize {
    let local = 0u8;
    core::ptr::from_ref(core::hint::black_box(&local)).addr()
}

pub trait Descend<const WORDS: usize>: Parser + Sized {
    const MAX_CALLS: usize;
    const DECISIONS: &'static [Decision<WORDS>];
    const REFUSES: bool;

    fn descent(&mut self) -> &mut Descent<WORDS>;

    #[inline(always)]
    fn next_in_context(&mut self) -> Token {
        self.next()
    }

    #[inline(never)]
    fn advance(&mut self) -> usize {
        let token = self.next_in_context();
        let descent = self.descent();
        (descent.token, descent.passed.0) = (token, [0; WORDS]);
        if Self::REFUSES {
            descent.passed.1 = [0; WORDS];
        }
        token.0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek(&mut self) -> usize {
        match self.descent().token {
            Token::NONE => self.advance(),
            token => token.0,
        }
    }

    /// Takes the token that `peek` just gave.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(&mut self, token: usize) {
        shift(self, Token(token));
        self.descent().token = Token::NONE;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn expect(&mut self, token: usize) -> Flow {
        if self.peek() != token {
            return self.missing(token);
        }
        self.take(token);
        Ok(())
    }

    #[cold]
    fn missing(&mut self, token: usize) -> Flow {
        let (expected, refused) = &mut self.descent().passed;
        expected[token / 64] |= 1 << (token % 64) & !refused[token / 64];
        Err(Stop)
    }

    /// The lookahead starts no branch of this decision.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass(&mut self, decision: usize) {
        let (shifts, refuses) = &Self::DECISIONS[decision];
        let descent = self.descent();
        if Self::REFUSES && refuses[descent.token.0 / 64] >> (descent.token.0 % 64) & 1 != 0 {
            descent.refused = Some(core::mem::replace(&mut descent.token, Token::INVALID));
        }
        let (expected, refused) = &mut descent.passed;
        for word in 0..WORDS {
            expected[word] |= if Self::REFUSES {
                shifts[word] & !refused[word]
            } else {
                shifts[word]
            };
            refused[word] |= if Self::REFUSES { refuses[word] } else { 0 };
        }
    }

    /// Passes the levels `from..to` of a ladder. Its decision `i` holds the tokens of all levels below `i`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass_levels(&mut self, from: usize, to: usize) {
        let (without, with) = (&Self::DECISIONS[from].0, &Self::DECISIONS[to].0);
        let (expected, refused) = &mut self.descent().passed;
        for word in 0..WORDS {
            expected[word] |=
                (with[word] ^ without[word]) & if Self::REFUSES { !refused[word] } else { !0 };
        }
    }

    /// The lookahead is wrong for this decision.
    #[cold]
    fn refuse(&mut self, decision: usize) -> Flow {
        self.pass(decision);
        Err(Stop)
    }

    /// The depth of the calls that this one makes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter(&mut self, depth: usize) -> Flow<usize> {
        if depth >= SHALLOW.min(Self::MAX_CALLS) {
            self.check_depth(depth)?;
        }
        Ok(depth + 1)
    }

    #[cold]
    fn check_depth(&mut self, depth: usize) -> Flow {
        let descent = self.descent();
        descent.too_deep =
            depth >= Self::MAX_CALLS || stack_address().abs_diff(descent.stack_start) > STACK_BYTES;
        if descent.too_deep { Err(Stop) } else { Ok(()) }
    }

    #[inline]
    fn deferred(&mut self) -> usize {
        self.descent().deferred.len()
    }

    #[inline]
    fn defer(&mut self, debt: u32) -> Flow {
        let descent = self.descent();
        descent.deferred.push(debt);
        descent.too_deep = descent.deferred.len() > Self::MAX_DEPTH;
        if descent.too_deep { Err(Stop) } else { Ok(()) }
    }

    /// The latest debt made since `deferred` gave `base`.
    #[inline]
    fn resume(&mut self, base: usize) -> Option<u32> {
        if self.deferred() > base {
            self.descent().deferred.pop()
        } else {
            None
        }
    }
}

#[inline]
pub fn descend<const WORDS: usize, P: Descend<WORDS>>(
    parser: &mut P,
    start: fn(&mut P, usize) -> Flow,
) -> Result<(), ParseError<P::Error>> {
    parser.descent().stack_start = stack_address();
    let ends = |parser: &mut P| {
        if parser.peek() == Token::END.0 {
            Ok(())
        } else {
            parser.missing(Token::END.0)
        }
    };
    start(parser, 0)
        .and_then(|()| ends(parser))
        .map_err(|Stop| explain(parser))
}

#[cold]
fn explain<const WORDS: usize, P: Descend<WORDS>>(parser: &mut P) -> ParseError<P::Error> {
    let (span, mut reporter) = (parser.span(), Reporter::new());
    if parser.core().failure.is_some() {
        return reporter.failure(parser);
    }
    let Descent {
        token,
        passed: (bits, _),
        too_deep,
        refused,
        ..
    } = *parser.descent();
    if too_deep {
        return reporter.too_deep(parser, span);
    }
    let all = ordinary_tokens(P::VOCABULARY.tokens.len()).chain([Token::END]);
    let expected: Vec<_> = all
        .filter(|it| bits[it.0 / 64] >> (it.0 % 64) & 1 != 0)
        .collect();
    reporter.last_token(parser, refused.unwrap_or(token), &expected)
}
