//! The longest match, by the tables.
//!
//! Some patterns match only in some places. The automaton has them all, and a state lists its
//! *contenders*. With `%contextual ">>"`, on `>>` where the parser cannot take that:
//!
//! ```text
//! read   contenders   longest so far
//! >      '>'          '>'
//! >>     ">>"         '>'              the parser is asked, and says no
//! ```

use alloc::vec::Vec;

use super::conditions::{Answers, starts_line};
use super::dead_ends::{DeadEnds, Place, STRIDE};
use super::tables::{DEAD, ModeTables, PatternTraits, START, Scanner};
use crate::contract::{Mode, Oracle, Token};
use crate::simulate::mix;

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

/// What scans leave for later ones, so that all of them together take linear time.
#[derive(Default)]
pub(super) struct Memory {
    pub dead_ends: DeadEnds,
    answers: Answers,
}

/// The longest match at `start`, which is before the end of `bytes`.
pub(super) fn longest(
    scanner: &Scanner<'_>,
    mode: Mode,
    bytes: &[u8],
    start: usize,
    memory: &mut Memory,
    parser: &mut dyn Oracle,
) -> Outcome {
    let mut search = |parser| {
        let tables = &scanner.modes[mode.index()];
        Search {
            scanner,
            tables,
            mode,
            bytes,
            start,
            memory,
            parser,
            asked: Vec::new(),
            ended: Vec::new(),
        }
        .run()
    };
    if !scanner.contextual.is_empty()
        && let outcome @ Outcome::Match { .. } = search(Some(parser))
    {
        return outcome;
    }
    // Where nothing else matches, the error had better name a contextual token than a character.
    search(None)
}

struct Search<'a, 'p> {
    scanner: &'a Scanner<'a>,
    tables: &'a ModeTables<'a>,
    mode: Mode,
    bytes: &'a [u8],
    start: usize,
    memory: &'a mut Memory,
    /// With none, every gate is open.
    parser: Option<&'p mut dyn Oracle>,
    /// What it has said so far.
    asked: Vec<(Token, bool)>,
    /// The lazy patterns that have had their match.
    ended: Vec<usize>,
}

impl Search<'_, '_> {
    fn run(mut self) -> Outcome {
        let Self {
            tables,
            bytes,
            start,
            ..
        } = self;
        let mut longest = None;
        let mut since_longest = Vec::new();
        let (mut state, mut at) = (START, start);
        while at < bytes.len() {
            let (column, len) = tables.column(&bytes[at..]);
            let next = tables.transitions.at(state as usize, column);
            if next == DEAD {
                break;
            }
            let enters_stretch = (at + len) / STRIDE != at / STRIDE;
            state = next;
            at += len;
            if let Some(found) = self.winner(state, at) {
                longest = Some(Outcome::Match { found, end: at });
                since_longest.clear();
            } else if enters_stretch && (longest.is_some() || self.parser.is_some()) {
                let place = Place {
                    offset: at,
                    context: self.context(),
                    state,
                };
                if self.memory.dead_ends.contains(place) {
                    break;
                }
                since_longest.push(place);
            }
        }
        if !since_longest.is_empty() {
            self.memory.dead_ends.add(since_longest, start);
        }
        match longest {
            Some(longest) => longest,
            None if at == bytes.len() => Outcome::Unfinished {
                goal: Token(tables.goals.at(state as usize)),
            },
            None if at == start => Outcome::NoMatch {
                end: start + tables.column(&bytes[start..]).1,
            },
            None => Outcome::NoMatch { end: at },
        }
    }

    /// What the text up to `end`, which leads to `state`, is a match of.
    #[inline]
    fn winner(&mut self, state: u32, end: usize) -> Option<Token> {
        let code = self.tables.matches.at(state as usize);
        let first_list = self.scanner.tokens as usize + self.scanner.patterns.len();
        let Some(list) = (code as usize).checked_sub(first_list) else {
            return (code != 0).then_some(Token(code));
        };
        let mut winner = None;
        for place in 1..=self.tables.contenders.at(list) as usize {
            let index = self.tables.contenders.at(list + place) as usize;
            let pattern = &self.scanner.patterns[index];
            // A lazy pattern that loses a tie has still had its match.
            let matters = winner.is_none() || pattern.is_lazy;
            if matters && !self.ended.contains(&index) && self.can_match(pattern, end) {
                winner = winner.or(Some(pattern.found));
                if pattern.is_lazy {
                    self.ended.push(index);
                }
            }
        }
        winner
    }

    fn can_match(&mut self, pattern: &PatternTraits<'_>, end: usize) -> bool {
        (!pattern.starts_line || starts_line(self.bytes, self.start))
            && (pattern.gate.is_empty() || pattern.gate.iter().any(|&token| self.takes(token)))
            && (pattern.conditions.iter())
                .all(|condition| self.memory.answers.holds(condition, self.bytes, end))
    }

    fn takes(&mut self, token: Token) -> bool {
        let Some(parser) = &mut self.parser else {
            return true;
        };
        if let Some(&(_, answer)) = self.asked.iter().find(|&&(asked, _)| asked == token) {
            return answer;
        }
        let answer = parser.takes(token);
        self.asked.push((token, answer));
        answer
    }

    /// A hash of all but the text and the state that decides whether there is a match further on.
    fn context(&mut self) -> u64 {
        let mut hash = mix(
            self.mode.0.into(),
            starts_line(self.bytes, self.start).into(),
        );
        for &token in self.scanner.contextual {
            hash = mix(hash, self.takes(token).into());
        }
        (self.ended.iter()).fold(hash, |hash, &index| mix(hash, index as u64))
    }
}
