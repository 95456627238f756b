//! What a pattern can ask of the text around its match.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::ControlFlow;

use super::dead_ends::{Place, STRIDE};
use super::tables::{Condition, DEAD, START};

pub(super) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

#[inline]
pub(super) fn starts_line(bytes: &[u8], at: usize) -> bool {
    match bytes[..at] {
        [] | [.., b'\n'] => true,
        [.., b'\r'] => bytes.get(at) != Some(&b'\n'),
        _ => bytes[..at] == *BYTE_ORDER_MARK,
    }
}

impl Condition<'_> {
    /// Whether it holds at `at`. In each stretch of text that it enters, `recall` can cut it short.
    #[inline]
    pub(super) fn test(
        &self,
        bytes: &[u8],
        mut at: usize,
        mut recall: impl FnMut(Place) -> ControlFlow<Option<bool>>,
    ) -> Option<bool> {
        if at == bytes.len() {
            return Some(self.matches_end != self.is_negated);
        }
        let mut state = START;
        while at < bytes.len() && state != DEAD {
            let (column, len) = self.tables.column(&bytes[at..]);
            state = self.tables.transitions.at(state as usize, column);
            if self.tables.matches.at(state as usize) != 0 {
                return Some(!self.is_negated);
            }
            let enters_stretch = (at + len) / STRIDE != at / STRIDE;
            at += len;
            let place = Place {
                offset: at,
                context: self.number.into(),
                state,
            };
            if enters_stretch
                && state != DEAD
                && let ControlFlow::Break(answer) = recall(place)
            {
                return answer;
            }
        }
        Some(self.is_negated)
    }
}

/// Where conditions have been, and what came of it. `%followed-by r" *:"`, asked at each blank of
/// a long run, would otherwise read the rest of the run each time.
#[derive(Default)]
pub(super) struct Answers(BTreeMap<Place, bool>);

impl Answers {
    pub fn holds(&mut self, condition: &Condition<'_>, bytes: &[u8], at: usize) -> bool {
        let mut passed = Vec::new();
        let answer = condition.test(bytes, at, |place| {
            passed.push(place);
            match self.0.get(&place) {
                Some(&answer) => ControlFlow::Break(Some(answer)),
                None => ControlFlow::Continue(()),
            }
        });
        let holds = answer == Some(true);
        self.0
            .extend(passed.into_iter().map(|place| (place, holds)));
        holds
    }
}
