//! The stack of modes.

use super::chain::{Chain, Top};
use super::tables::Scanner;
use crate::Span;
use crate::contract::{Mode, ModeChange};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Modes {
    pub current: Mode,
    /// It is empty until the first change.
    pub frames: Top,
}

impl Modes {
    pub const START: Self = Self {
        current: Mode(0),
        frames: None,
    };
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Frame {
    mode: Mode,
    /// The match that entered it.
    opener: Span,
    /// No mode is under it, so `%pop` leaves it alone.
    is_lowest: bool,
}

#[derive(Default)]
pub(super) struct Frames {
    pub chain: Chain<Frame>,
    /// Where the last match that changed the modes starts, and what they were before it.
    pub undo: Option<(usize, Modes)>,
}

/// What `$push` and `$pop` work on.
pub struct ModeStack<'a> {
    pub(super) modes: &'a mut Modes,
    pub(super) frames: &'a mut Frames,
    /// Of the last match.
    pub(super) span: Span,
}

impl ModeStack<'_> {
    #[inline]
    pub fn push(&mut self, mode: u32) {
        self.change(ModeChange::Push(Mode(mode)));
    }

    #[inline]
    pub fn pop(&mut self) {
        self.change(ModeChange::Pop);
    }

    #[inline]
    pub fn change(&mut self, change: ModeChange) {
        let Frames { chain, undo } = self.frames;
        let (modes, opener) = (*self.modes, self.span);
        if !opener.is_empty() && undo.is_none_or(|(start, _)| start != opener.start) {
            *undo = Some((opener.start, modes));
        }
        let top = chain.get(modes.frames);
        let (under, is_lowest) = top.map_or((None, true), |top| (top.under, top.value.is_lowest));
        let kept = undo.and_then(|(_, before)| before.frames);
        let frames = match change {
            ModeChange::Push(mode) => chain.push(
                modes.frames,
                Frame {
                    mode,
                    opener,
                    is_lowest: false,
                },
                kept,
            ),
            ModeChange::Switch(mode) => chain.push(
                under,
                Frame {
                    mode,
                    opener,
                    is_lowest,
                },
                kept,
            ),
            ModeChange::Pop if is_lowest => return,
            ModeChange::Pop => under,
        };
        let current = chain.get(frames).map_or(Mode(0), |top| top.value.mode);
        *self.modes = Modes { current, frames };
    }

    /// Takes back what the last match did.
    pub(super) fn undo(&mut self) {
        if let Some((start, before)) = self.frames.undo.take()
            && start == self.span.start
            && !self.span.is_empty()
        {
            *self.modes = before;
        }
    }

    /// At the end of the input. Gives the opener of the innermost mode that had to be left before.
    pub(super) fn leave_all(&mut self, scanner: &Scanner<'_>) -> Option<Span> {
        let mut top = core::mem::replace(self.modes, Modes::START).frames;
        while let Some(link) = self.frames.chain.get(top) {
            if scanner.modes[link.value.mode.index()].must_be_left {
                return Some(link.value.opener);
            }
            top = link.under;
        }
        None
    }
}
