//! The LL(1) driver: a predict table and an explicit stack.
//!
//! A state is what is left of one or more productions, and the stack holds those still to finish.
//! One look-up gives a *move*: every expansion up to the token's match, or up to the next action.
//!
//! | State | Meaning |
//! |---|---|
//! | `0` | Nothing is left: pop |
//! | `1..WAITING` | Look up a move by the next token |
//! | `WAITING..DECIDING` | Has one move, and makes it without a token |
//! | `DECIDING..` | Make a reduction, and go on in another state |
//!
//! Moves below `MATCHES` take the token, those below `MOVES` leave it, `MOVES` is an error, and
//! `MOVES + 1` accepts.

use core::marker::PhantomData;

use super::contract::{Automaton, Parser, Reduction, Step, Token};
use super::drive::{Exit, Registers, shift};
use super::simulate::Stack;

/// The most states that one move pushes.
const PUSHES: usize = 4;

pub trait LlTables {
    const WAITING: usize;
    const DECIDING: usize;
    const MATCHES: usize;
    const MOVES: usize;

    fn predict(state: usize, token: usize) -> usize;
    /// The next state, how many to push under it, and those, lowest first.
    fn movement(index: usize) -> &'static (u32, u32, [u32; PUSHES]);
    /// The reduction, and the next state.
    fn marker(index: usize) -> (usize, usize);
}

pub struct Ll<T>(PhantomData<T>);

impl<T: LlTables> Automaton for Ll<T> {
    const HEADROOM: usize = PUSHES;

    #[inline]
    fn step(stack: &mut impl Stack, token: Option<Token>) -> Step {
        let go = |stack: &mut _, next| {
            if next == 0 {
                Stack::pop(stack)
            } else {
                Stack::replace(stack, next)
            }
        };
        loop {
            let top = stack.top();
            if top >= T::DECIDING {
                let (reduction, next) = T::marker(top - T::DECIDING);
                go(stack, next);
                return Step::Reduce(Reduction(reduction));
            }
            if token.is_none() && top < T::WAITING {
                return Step::Wait;
            }
            let index = T::predict(top, token.unwrap_or(Token::NONE).0);
            if index >= T::MOVES {
                return if index == T::MOVES {
                    Step::Error
                } else {
                    Step::Accept
                };
            }
            let &(next, count, ref states) = T::movement(index);
            for &state in &states[..count as usize] {
                stack.replace(state as usize);
                stack.push(0);
            }
            go(stack, next as usize);
            if index < T::MATCHES {
                return Step::Shift;
            }
        }
    }

    #[inline(always)]
    fn run<P: Parser>(parser: &mut P, slots: &mut [u32], registers: &mut Registers) -> Exit {
        let Registers {
            mut top,
            mut depth,
            mut token,
            ref mut mark,
        } = *registers;
        let exit = loop {
            let next = if top >= T::DECIDING {
                let (reduction, next) = T::marker(top - T::DECIDING);
                if parser.reduce(Reduction(reduction), ()).is_err() {
                    break Exit::Stopped;
                }
                next
            } else {
                if token == Token::NONE && (T::WAITING == T::DECIDING || top < T::WAITING) {
                    token = mark.lex::<Self, P>(parser, slots, depth, top, true);
                }
                let index = T::predict(top, token.0);
                if index == T::MATCHES {
                    // The commonest move that leaves the token, a plain pop, always has this number.
                    0
                } else if index >= T::MOVES {
                    break if index == T::MOVES {
                        Exit::Stopped
                    } else {
                        Exit::Accepted
                    };
                } else {
                    let &(next, count, ref states) = T::movement(index);
                    let Some(room) = slots.get_mut(depth..).and_then(|it| it.first_chunk_mut())
                    else {
                        break Exit::Full;
                    };
                    if index < T::MATCHES {
                        *room = *states;
                        shift(parser, token);
                        token = Token::NONE;
                    } else {
                        for (at, &state) in states.iter().enumerate().take(count as usize) {
                            mark.write(slots, depth + at, state as usize);
                        }
                    }
                    depth += count as usize;
                    next as usize
                }
            };
            top = next;
            if next == 0 {
                depth -= 1;
                top = slots[depth] as usize;
            }
        };
        (registers.top, registers.depth, registers.token) = (top, depth, token);
        exit
    }
}
