//! What a scanner's generated code reads the input with.

use core::ops::ControlFlow;

use super::conditions::starts_line;
use super::dead_ends::STRIDE;
use super::tables::Scanner;
use crate::Span;
use crate::contract::{Token, unlikely};

/// What that code returns where the tables must decide.
pub const GIVE_UP: Token = Token::INVALID;

/// A word with each byte 1, and one with each byte's high bit.
const ONES: u64 = u64::from_ne_bytes([1; 8]);
const HIGH_BITS: u64 = ONES << 7;

/// What a run does at the bytes past ASCII.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum HighBytes {
    Pass,
    Stop,
}

/// For each byte, the token that it is by itself.
pub struct OneByteTokens([Token; 256]);

impl OneByteTokens {
    pub const fn new(mut listed: &[(u8, Token)]) -> Self {
        let mut tokens = [GIVE_UP; 256];
        while let [(byte, token), rest @ ..] = listed {
            tokens[*byte as usize] = *token;
            listed = rest;
        }
        Self(tokens)
    }
}

/// Its methods all take `&mut self`, so that no trait of the user's can capture a call.
pub struct Cursor<'a> {
    pub(super) bytes: &'a [u8],
    /// Of the token.
    pub(super) start: usize,
    pub(super) at: usize,
}

impl Cursor<'_> {
    #[inline(always)]
    pub fn begin(&mut self) {
        self.start = self.at;
    }

    /// Of the token so far.
    #[inline(always)]
    pub fn span(&mut self) -> Span {
        Span::new(self.start, self.at)
    }

    #[inline(always)]
    pub fn starts_line(&mut self) -> bool {
        starts_line(self.bytes, self.start)
    }

    /// Whether the conditions of the pattern at `index` hold here. `None` if that takes much text
    /// to tell, which only the tables may read.
    #[inline]
    pub fn meets(&mut self, scanner: &Scanner<'_>, index: usize) -> Option<bool> {
        let (bytes, at) = (self.bytes, self.at);
        for condition in scanner.patterns[index].conditions {
            let holds = condition.test(bytes, at, |place| {
                if place.offset > at + STRIDE {
                    ControlFlow::Break(None)
                } else {
                    ControlFlow::Continue(())
                }
            })?;
            if !holds {
                return Some(false);
            }
        }
        Some(true)
    }

    /// The next byte. At the end it is `0xFF`, which is in no text.
    #[inline(always)]
    pub fn peek(&mut self) -> u8 {
        if self.at < self.bytes.len() {
            self.bytes[self.at]
        } else {
            unlikely();
            0xFF
        }
    }

    #[inline(always)]
    pub fn bump(&mut self) {
        self.at += 1;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn eat<const N: usize>(&mut self, text: &[u8; N]) -> bool {
        let is_next = self.next_bytes() == Some(text);
        if is_next {
            self.at += N;
        }
        is_next
    }

    #[inline(always)]
    fn next_bytes<const N: usize>(&self) -> Option<&[u8; N]> {
        self.bytes
            .get(self.at..self.at.wrapping_add(N))?
            .first_chunk()
    }

    /// Passes the bytes in these inclusive ranges of ASCII, where they are likely to be none, one
    /// space, or a line's indentation.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass_blanks<const N: usize>(&mut self, ranges: [[u8; 2]; N]) {
        let [_, highest] = ranges[N - 1];
        loop {
            let byte = self.peek();
            if byte > highest {
                return;
            }
            if byte == b' ' && holds(&ranges, b' ') {
                self.at += 1;
                if self.peek() > highest {
                    return;
                }
            } else if holds(&ranges, byte) {
                self.at += 1;
            } else {
                unlikely();
                return;
            }
            if holds(&ranges, b' ') {
                self.pass(|word| word ^ (ONES * u64::from(b' ')), |byte| byte == b' ');
            }
        }
    }

    /// Takes the next byte if it is a token by itself.
    #[inline(always)]
    pub fn look_up(&mut self, tokens: &OneByteTokens) -> Option<Token> {
        let token = tokens.0[usize::from(self.peek())];
        if token == GIVE_UP {
            return None;
        }
        self.at += 1;
        Some(token)
    }

    /// Passes the bytes that are in these inclusive ranges of ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass_while<const N: usize>(&mut self, ranges: [[u8; 2]; N], high_bytes: HighBytes) {
        // Runs of blanks, digits and letters often end at once, which one byte tells sooner.
        let first = self.peek();
        if !holds(&ranges, first) && (first.is_ascii() || high_bytes == HighBytes::Stop) {
            return;
        }
        self.pass(
            #[inline(always)]
            |word| with_high_bytes(!in_ranges(word, &ranges), word, high_bytes),
            |byte| {
                if byte.is_ascii() {
                    holds(&ranges, byte)
                } else {
                    high_bytes == HighBytes::Pass
                }
            },
        );
    }

    /// Passes the bytes that are not in these inclusive ranges of ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass_until<const N: usize>(&mut self, ranges: [[u8; 2]; N], high_bytes: HighBytes) {
        self.pass(
            #[inline(always)]
            |word| with_high_bytes(first_in_ranges(word, &ranges), word, high_bytes),
            |byte| {
                if byte.is_ascii() {
                    !holds(&ranges, byte)
                } else {
                    high_bytes == HighBytes::Pass
                }
            },
        );
    }

    /// `stops` sets a bit in each byte of a word that ends the run. `passes` says the same
    /// of one byte, for the last few of the input.
    #[inline(always)]
    fn pass(&mut self, stops: impl Fn(u64) -> u64, passes: impl Fn(u8) -> bool) {
        // Counted from the end, the test for room is one comparison that cannot overflow.
        while let Some(last_word) = self.bytes.len().checked_sub(8)
            && self.at <= last_word
            && let Some(&word) = self.bytes[self.at..self.at + 8].first_chunk()
        {
            let stops = stops(u64::from_le_bytes(word));
            if stops != 0 {
                self.at += stops.trailing_zeros() as usize / 8;
                return;
            }
            self.at += 8;
        }
        unlikely();
        while self.at < self.bytes.len() && passes(self.bytes[self.at]) {
            self.at += 1;
        }
    }
}

#[inline(always)]
fn holds<const N: usize>(ranges: &[[u8; 2]; N], byte: u8) -> bool {
    let mut holds = false;
    for [first, last] in ranges {
        holds |= byte.wrapping_sub(*first) <= last - first;
    }
    holds
}

/// Sets the high bit of each byte whose low seven bits are in one of the ranges.
///
/// Adding `0x80 - first` to seven bits carries into the eighth just if they are at least `first`,
/// and never into the next byte. So for `'0'..='9'`, adding `0x50` marks the bytes from `'0'` up,
/// adding `0x46` marks those from `':'` up, and the digits are where the two differ.
#[inline(always)]
fn in_ranges<const N: usize>(word: u64, ranges: &[[u8; 2]; N]) -> u64 {
    let low_bits = word & !HIGH_BITS;
    let at_least = |byte: u8| low_bits + ONES * u64::from(0x80 - byte);
    let mut marks = 0;
    for &[first, last] in ranges {
        marks |= at_least(first) ^ at_least(last + 1);
    }
    marks
}

/// As [`in_ranges`] in fewer steps, but right only for ASCII, and only up to the first mark.
///
/// Subtracting `n` sets the high bit of a byte below `n`. Only such a byte borrows from the next.
#[inline(always)]
fn first_in_ranges<const N: usize>(word: u64, ranges: &[[u8; 2]; N]) -> u64 {
    let below = |word: u64, byte: u8| word.wrapping_sub(ONES * u64::from(byte));
    let (mut marks, others) = match ranges[..] {
        // Flipping low bits keeps the control characters together, and moves a quote next to them.
        [[0, 0x1F], [only @ 0x20..0x40, last], ..] if only == last => (
            below(word ^ (ONES * u64::from(only - 0x20)), 0x21),
            &ranges[2..],
        ),
        _ => (0, &ranges[..]),
    };
    for &[first, last] in others {
        marks |= if first == last {
            below(word ^ (ONES * u64::from(first)), 1)
        } else if first == 0 {
            below(word, last + 1)
        } else {
            in_ranges(word, &[[first, last]])
        };
    }
    marks
}

/// Keeps only the high bits of `stops`, and corrects them for the bytes past ASCII.
#[inline(always)]
fn with_high_bytes(stops: u64, word: u64, high_bytes: HighBytes) -> u64 {
    HIGH_BITS
        & match high_bytes {
            HighBytes::Pass => stops & !word,
            HighBytes::Stop => stops | word,
        }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_stops_at_the_same_byte_in_every_lane() {
        let ranges = [[0, 0x1F], [b'"', b'"'], [b'0', b'9'], [b'x', 0x7F]];
        for byte in 0..=u8::MAX {
            let is_listed = ranges
                .iter()
                .any(|&[first, last]| (first..=last).contains(&byte));
            for (high_bytes, lane) in [HighBytes::Pass, HighBytes::Stop]
                .into_iter()
                .flat_map(|high| (0..19).map(move |lane| (high, lane)))
            {
                let end = |filler: u8, pass: fn(&mut Cursor<'_>, [[u8; 2]; 4], HighBytes)| {
                    let mut bytes = [filler; 19];
                    bytes[lane] = byte;
                    let mut cursor = Cursor {
                        bytes: &bytes,
                        start: 0,
                        at: 0,
                    };
                    pass(&mut cursor, ranges, high_bytes);
                    cursor.at
                };
                let expected = |passes_ascii: bool| {
                    let passes = if byte.is_ascii() {
                        passes_ascii
                    } else {
                        high_bytes == HighBytes::Pass
                    };
                    if passes { 19 } else { lane }
                };
                assert_eq!(
                    end(b'5', |cursor, ranges, high| cursor.pass_while(ranges, high)),
                    expected(is_listed)
                );
                assert_eq!(
                    end(b'a', |cursor, ranges, high| cursor.pass_until(ranges, high)),
                    expected(!is_listed)
                );
            }
        }
    }
}
