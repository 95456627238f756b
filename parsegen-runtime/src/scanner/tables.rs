//! A scanner as tables, and the longest match by them.

use alloc::vec::Vec;

use super::dead_ends::{DeadEnds, Place, STRIDE};
use crate::contract::{Cells, Matrix, Token};

const DEAD: u32 = 0;
const START: u32 = 1;

#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    pub modes: &'a [ModeTables<'a>],
    /// Some mode can read any amount of text past a match, and then go back to it.
    pub can_rescan: bool,
}

/// An automaton over *columns*: groups of characters that no pattern of the mode tells apart.
#[derive(Clone, Copy)]
pub struct ModeTables<'a> {
    /// The column of each byte that is a whole character: 128 in text, and 256 in bytes.
    pub narrow: Cells<'a>,
    /// For the other characters: where each stretch of them starts, and its column.
    pub wide_starts: Cells<'a>,
    pub wide_columns: Cells<'a>,
    /// A row for each state. State 0 is dead, and 1 is the start.
    pub transitions: Matrix<'a>,
    /// For each state, what a match that ends there gives, or 0 if none does. That is a token,
    /// [`Token::NONE`] to skip it, or a number past the tokens for a pattern that runs code.
    pub matches: Cells<'a>,
    /// For each state, the token that it is on the way to, or [`Token::NONE`] for a skip.
    pub goals: Cells<'a>,
    /// The input must not end in this mode.
    pub must_be_left: bool,
}

pub(super) enum Outcome {
    Match {
        found: Token,
        end: usize,
    },
    /// Up to `end`, which is at least one character on, no pattern matches.
    NoMatch {
        end: usize,
    },
    /// The input ends on the way to `goal`.
    Unfinished {
        goal: Token,
    },
}

impl ModeTables<'_> {
    /// The column of the character that `bytes` starts with, and its length.
    fn column(&self, bytes: &[u8]) -> (usize, usize) {
        let first = usize::from(bytes[0]);
        if first < self.narrow.len() {
            return (self.narrow.at(first) as usize, 1);
        }
        let len = (bytes[0].leading_ones() as usize)
            .clamp(1, 4)
            .min(bytes.len());
        let lead = u32::from(bytes[0]) & (0x7F >> len);
        let character = bytes[1..len]
            .iter()
            .fold(lead, |bits, &byte| bits << 6 | u32::from(byte & 0x3F));
        // The last stretch that starts at or before it.
        let (mut low, mut high) = (0, self.wide_starts.len());
        while high - low > 1 {
            let middle = low.midpoint(high);
            if self.wide_starts.at(middle) <= character {
                low = middle;
            } else {
                high = middle;
            }
        }
        (self.wide_columns.at(low) as usize, len)
    }

    /// The longest match at `start`, which is before the end of `bytes`.
    pub(super) fn longest(
        &self,
        bytes: &[u8],
        start: usize,
        mode: u32,
        dead_ends: &mut DeadEnds,
    ) -> Outcome {
        let mut longest = None;
        let mut since_longest = Vec::new();
        let (mut state, mut at) = (START, start);
        while at < bytes.len() {
            let (column, len) = self.column(&bytes[at..]);
            let next = self.transitions.at(state as usize, column);
            if next == DEAD {
                break;
            }
            let enters_stretch = (at + len) / STRIDE != at / STRIDE;
            state = next;
            at += len;
            let found = self.matches.at(state as usize);
            if found != 0 {
                longest = Some(Outcome::Match {
                    found: Token(found),
                    end: at,
                });
                since_longest.clear();
            } else if enters_stretch && longest.is_some() {
                let place = Place {
                    offset: at,
                    mode,
                    state,
                };
                if dead_ends.contains(place) {
                    break;
                }
                since_longest.push(place);
            }
        }
        if !since_longest.is_empty() {
            dead_ends.add(since_longest, start);
        }
        match longest {
            Some(longest) => longest,
            None if at == bytes.len() => Outcome::Unfinished {
                goal: Token(self.goals.at(state as usize)),
            },
            None if at == start => Outcome::NoMatch {
                end: start + self.column(&bytes[start..]).1,
            },
            None => Outcome::NoMatch { end: at },
        }
    }
}
