//! Ways to go on where too much is missing to guess at.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::list::{LONGEST_CUT, RECENT_LINES, Suspects, inserts, line_end};
use crate::contract::Tables;
use crate::recovery::hindsight::hypothesis::{Cause, Cost, Hypothesis, Jump};
use crate::recovery::hindsight::outline::indent;
use crate::recovery::input::{Edit, Place};

impl<T: Tables, Spot: Place> Suspects<'_, '_, T, Spot> {
    /// Where too much was cut to guess at, a line may still go on as earlier lines in its column did.
    pub(super) fn jumps(&mut self) {
        const LINES_COMPARED: usize = 500;
        const MOST_JUMPS: usize = 6;
        for (at, line) in self
            .trail
            .lines_before(self.trail.footprints.len())
            .take(RECENT_LINES)
        {
            let edits = inserts(&self.closers(at, 1));
            let hash = |index: usize| {
                self.explorer
                    .simulation
                    .hash(self.trail.footprints[index].trial.fork)
            };
            let mut seen = BTreeSet::from([hash(at)]);
            let earlier = self.trail.lines_before(at).take(LINES_COMPARED);
            let models = earlier
                .filter(|&(model, other)| other.indent == line.indent && seen.insert(hash(model)));
            self.found
                .extend(models.take(MOST_JUMPS).map(|(model, _)| Hypothesis {
                    jump: Some(Jump::Like(model)),
                    ..Hypothesis::new(at, edits.clone(), Cause::CutLine, Cost::JUMP)
                }));
        }
    }

    /// With no such model for what is left of a block's head, the block is left out, as each of
    /// its lines would be an error. The sign is an unfinished line, and under it lines that are
    /// nested no more deeply.
    pub(super) fn lost_block(&mut self) {
        let columns: Vec<_> = self.outlines.columns(self.trail.outline).collect();
        for pair in columns
            .windows(2)
            .filter(|pair| pair[0].least <= pair[1].least)
        {
            let head = pair[1];
            let is_unfinished = |&at: &usize| {
                self.trail.footprints[at]
                    .line
                    .is_some_and(|line| line.nesting > head.least)
            };
            if let Some(at) = self.trail.line_after(head.offset).filter(is_unfinished)
                && let Some(end) = self.block_end(head.offset, head.indent)
            {
                let closers = self.closers(at, LONGEST_CUT);
                for count in 1..=closers.len() {
                    let edits = [inserts(&closers[..count]), vec![Edit::Resume(end)]].concat();
                    self.add(at, edits, Cause::CutLine, Cost::LOST_BLOCK);
                }
            }
        }
    }

    /// The end of the line that closes what is indented under the line at `head`.
    fn block_end(&self, head: usize, head_indent: usize) -> Option<usize> {
        const LONGEST_BLOCK: usize = 1 << 16;
        let text = &self.outlines.text[..self.outlines.text.len().min(head + LONGEST_BLOCK)];
        let mut end = line_end(text, head);
        while end < text.len() {
            let line = &text[end + 1..line_end(text, end + 1)];
            end += 1 + line.len();
            match line.trim_ascii().first() {
                Some(b'}' | b')' | b']')
                    if indent(line) == head_indent && end < head + LONGEST_BLOCK =>
                {
                    return Some(end);
                }
                Some(_) if indent(line) <= head_indent => return None,
                _ => {}
            }
        }
        None
    }
}
