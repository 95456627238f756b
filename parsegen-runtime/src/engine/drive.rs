//! The plain parse, for any table-driven automaton: all that surrounds its hot loop.

use alloc::vec::Vec;

use super::contract::{Automaton, Parser, Token};
use super::report::Reporter;
use super::simulate::Simulation;
use crate::ParseError;

/// Stack entries that need no allocation.
const INLINE_SLOTS: usize = 32;

pub enum Exit {
    Accepted,
    /// The stack needs more room; running again goes on from here.
    Full,
    /// A token cannot come here, or an action failed.
    Stopped,
}

/// The hot loop's state between runs. The top state is apart from the `depth` slots under it.
pub struct Registers {
    pub top: usize,
    pub depth: usize,
    pub token: Token,
    pub mark: Mark,
}

/// The stack as it was when the lookahead was read. A wrong token can cause reductions before it is
/// found out, and the exact expected set is that of the stack before them. Reductions only pop,
/// which leaves the slots as they were, so little needs saving.
pub struct Mark {
    top: usize,
    depth: usize,
    overwritten: Vec<(usize, u32)>,
}

impl Mark {
    /// Pushes with no token shifted.
    #[inline(always)]
    pub fn write(&mut self, slots: &mut [u32], at: usize, state: usize) {
        if at < self.depth && slots[at] != state as u32 {
            self.overwritten.push((at, slots[at]));
        }
        slots[at] = state as u32;
    }

    /// Reads the next token. `overwrites` says whether the automaton ever calls `write`.
    #[inline(always)]
    pub fn lex<A: Automaton, P: Parser>(
        &mut self,
        parser: &mut P,
        slots: &[u32],
        depth: usize,
        top: usize,
        overwrites: bool,
    ) -> Token {
        (self.top, self.depth) = (top, depth);
        if overwrites {
            self.overwritten.clear();
        }
        let token = parser.next();
        if P::fallback(token).is_some()
            && Simulation::new(&slots[..depth], top).falls_back::<A, P>(token)
        {
            return parser.fall_back(token, parser.span());
        }
        token
    }
}

/// Shifts the token that was lexed last.
#[inline(always)]
pub fn shift<P: Parser>(parser: &mut P, token: Token) {
    let span = parser.span();
    if P::HAS_DESCRIPTIONS {
        parser.core().previous = token;
    }
    if !P::CAN_REWIND {
        parser.core().track_bracket(P::traits(token).0, span);
    }
    parser.shift::<true>(token, span);
}

/// On success the start symbol's value is on its stack.
#[inline(never)]
pub fn parse<A: Automaton, P: Parser>(
    parser: &mut P,
    start: usize,
) -> Result<(), ParseError<P::Error>> {
    let (mut inline, mut heap) = ([0; INLINE_SLOTS], Vec::new());
    let most = P::MAX_DEPTH.saturating_add(A::HEADROOM - 1);
    let mark = Mark {
        top: start,
        depth: 0,
        overwritten: Vec::new(),
    };
    let mut registers = Registers {
        top: start,
        depth: 0,
        token: Token::NONE,
        mark,
    };
    loop {
        let slots = if heap.is_empty() {
            &mut inline[..most.min(INLINE_SLOTS)]
        } else {
            &mut heap[..]
        };
        match A::run(parser, slots, &mut registers) {
            Exit::Accepted => return Ok(()),
            Exit::Stopped => return Err(explain::<A, P>(parser, slots, &registers)),
            Exit::Full if slots.len() == most => {
                let span = parser.span();
                return Err(Reporter::new().too_deep(parser, span));
            }
            Exit::Full => {
                let len = most.min(slots.len() * 4);
                if heap.is_empty() {
                    heap.reserve_exact(len);
                    heap.extend(inline);
                }
                heap.resize(len, 0);
            }
        }
    }
}

#[cold]
fn explain<A: Automaton, P: Parser>(
    parser: &mut P,
    slots: &mut [u32],
    registers: &Registers,
) -> ParseError<P::Error> {
    let Registers { token, mark, .. } = registers;
    for &(at, state) in mark.overwritten.iter().rev() {
        slots[at] = state;
    }
    let mut simulation = Simulation::new(&slots[..mark.depth], mark.top);
    // An action that only a wrong token set off has not failed: the token has.
    if *token == Token::NONE || simulation.accepts::<A>(*token) {
        return Reporter::new().failure(parser);
    }
    Reporter::new().last_token(
        parser,
        *token,
        &simulation.expected::<A>(P::VOCABULARY.tokens.len()),
    )
}
