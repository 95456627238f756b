//! The LR driver.
//!
//! States and actions share one range of codes. With `S` states and `R` reductions:
//!
//! | Code | Meaning |
//! |---|---|
//! | `0..S` | Shift, or go, to that state |
//! | `S..S+R` | Shift or go, and at once make that reduction; the state between is left out |
//! | `S+R..S+2R` | Make that reduction |
//! | `S+2R` | Error |
//! | `S+2R+1` | Accept |

use core::marker::PhantomData;

use super::contract::{Automaton, Parser, Reduction, Step, Then, Token};
use super::drive::{Exit, Mark, Registers, shift};
use super::simulate::Stack;

pub trait LrTables {
    /// The states from here on can only reduce an empty rule, and do so without a token.
    const WAITING: usize;
    const STATES: usize;
    const REDUCTIONS: usize;
    const HAS_EMPTY: bool;

    fn action(state: usize, token: usize) -> usize;
    fn goto(rule: usize, state: usize) -> usize;
    /// The goto of a rule that has only one, else 0.
    fn sole_goto(rule: usize) -> usize;
    /// Its length and its rule.
    fn reduction(reduction: usize) -> (usize, usize);
}

pub struct Lr<T>(PhantomData<T>);

struct Goto<'a, T> {
    slots: &'a mut [u32],
    depth: &'a mut usize,
    top: usize,
    mark: &'a mut Mark,
    tables: PhantomData<T>,
}

impl<T: LrTables> Then for Goto<'_, T> {
    type Output = usize;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduced(self, len: usize, rule: usize) -> usize {
        if len == 0 {
            self.mark.write(self.slots, *self.depth, self.top);
        }
        *self.depth = *self.depth + 1 - len;
        match T::sole_goto(rule) {
            0 if len == 0 => T::goto(rule, self.top),
            0 => T::goto(rule, self.slots[*self.depth - 1] as usize),
            sole => sole,
        }
    }
}

impl<T: LrTables> Automaton for Lr<T> {
    const HEADROOM: usize = 1;

    #[inline]
    fn step(stack: &mut impl Stack, token: Option<Token>) -> Step {
        let (top, shifts) = (stack.top(), T::STATES + T::REDUCTIONS);
        let reduction = match token {
            _ if top >= T::STATES => top - T::STATES,
            None if top < T::WAITING => return Step::Wait,
            _ => match T::action(top, token.unwrap_or(Token::NONE).0) {
                code if code < shifts => {
                    stack.push(code);
                    return Step::Shift;
                }
                code if code < shifts + T::REDUCTIONS => code - shifts,
                code if code == shifts + T::REDUCTIONS => return Step::Error,
                _ => return Step::Accept,
            },
        };
        let (len, rule) = T::reduction(reduction);
        (0..len).for_each(|_| stack.pop());
        stack.push(T::goto(rule, stack.top()));
        Step::Reduce(Reduction(reduction))
    }

    #[inline(always)]
    fn run<P: Parser>(parser: &mut P, slots: &mut [u32], registers: &mut Registers) -> Exit {
        let Registers {
            mut top,
            mut depth,
            mut token,
            ref mut mark,
        } = *registers;
        let exit = 'run: loop {
            if depth >= slots.len() {
                break Exit::Full;
            }
            if token == Token::NONE && (T::WAITING == T::STATES || top < T::WAITING) {
                token = mark.lex::<Self, P>(parser, slots, depth, top, T::HAS_EMPTY);
            }
            let mut code = T::action(top, token.0);
            if code < T::STATES + T::REDUCTIONS {
                slots[depth] = top as u32;
                depth += 1;
                shift(parser, token);
                token = Token::NONE;
            } else {
                code -= T::REDUCTIONS;
            }
            while code >= T::STATES {
                let reduction = code - T::STATES;
                let goto = Goto::<T> {
                    slots,
                    depth: &mut depth,
                    top,
                    mark,
                    tables: PhantomData,
                };
                code = match parser.reduce(Reduction(reduction), goto) {
                    Ok(code) => code,
                    Err(_) if reduction == T::REDUCTIONS + 1 => break 'run Exit::Accepted,
                    Err(_) => break 'run Exit::Stopped,
                };
            }
            top = code;
        };
        (registers.top, registers.depth, registers.token) = (top, depth, token);
        exit
    }
}
