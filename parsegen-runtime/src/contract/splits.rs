//! What a driver asks of a GLR automaton, to get from many stacks back to one.

use alloc::vec::Vec;

use super::backlog::{Extents, Undecided, Unheard};
use super::ids::{Reduction, Slot, State, Symbol};
use super::stack::Stack;

/// Each `top` is that of the real stack, and but for [`tidy`](Self::tidy) is [split](State::is_split).
pub trait Splits {
    /// Frees all that only imagined stacks use. None may be left.
    fn tidy(&self, top: State);

    fn standing(&self, top: State) -> Standing;

    /// The greatest depth of the stacks.
    fn height(&self, top: State) -> usize;

    /// One of the stacks.
    fn path(&self, top: State) -> Path;

    /// How the sink gets to that stack. `None` if it would take too much work.
    fn replay(&self, top: State, input: &Stretch<'_>, merges: Merges) -> Option<Replay>;
}

/// What a replay does with readings that are merged.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Merges {
    Make,
    FollowFirst,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    Open,
    /// One stack is left, or the input is accepted.
    Decided,
    /// The limit on work is passed.
    Exhausted,
}

/// A stack, as a change to the one that split.
pub struct Path {
    /// What the top was then.
    pub origin: State,
    /// The depth that the two share.
    pub kept: usize,
    pub entries: Vec<PathEntry>,
}

#[derive(Clone, Copy)]
pub struct PathEntry {
    pub state: State,
    pub symbol: Symbol,
    /// Where the symbol starts: a depth of the stack that split, or counting on, a token read since.
    pub position: usize,
}

impl Path {
    /// Takes a split stack down to what it shares with this one.
    pub fn unwind(&self, stack: &mut impl Stack) {
        stack.replace(self.origin);
        while stack.depth() > self.kept {
            stack.pop();
        }
    }

    pub fn put_on(&self, stack: &mut impl Stack) {
        self.unwind(stack);
        for entry in &self.entries {
            stack.push(entry.state);
        }
    }
}

/// The input that a split stack stands for.
pub struct Stretch<'a> {
    pub text: Option<&'a [u8]>,
    pub extents: &'a Extents,
    pub tokens: &'a [Unheard],
}

#[derive(Default)]
pub struct Replay {
    pub moves: Vec<Move>,
    /// By slot.
    pub shelved: Vec<Symbol>,
    /// Where there is one, the moves follow one of its readings.
    pub ambiguities: Vec<Undecided>,
}

#[derive(Clone, Copy)]
pub enum Move {
    /// The next token of the backlog.
    Shift,
    Reduce(Reduction),
    Transfer(Transfer, Slot),
    /// The two values on top, by this reduction's `%merge`.
    Merge(Reduction),
}

/// Readings that are merged share their parts, so those wait on a shelf.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Transfer {
    Shelve,
    Copy,
    /// The last use needs no copy.
    Take,
}
