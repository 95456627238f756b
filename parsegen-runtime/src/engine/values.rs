//! Small helpers for the generated reduce code and table look-ups.

use alloc::vec::Vec;
use core::mem::{forget, replace};

use crate::Span;

/// The stacks follow the automaton, so this marks a bug in parsegen.
#[cold]
#[inline(never)]
pub fn out_of_step() -> ! {
    unreachable!("parsegen: a value stack is out of step with the automaton")
}

/// A stack of values whose top can stay out of the heap. Most values are popped straight after
/// they are pushed, and a stack that never holds two never allocates.
pub struct Values<T> {
    top: Top<T>,
    rest: Vec<T>,
}

/// An `Option` would hide its tag inside `T`, and then every move of a value is made in odd pieces.
#[repr(usize)]
enum Top<T> {
    Empty,
    Full(T),
}

impl<T> Values<T> {
    #[allow(clippy::new_without_default)]
    #[inline(always)]
    pub const fn new() -> Self {
        Self {
            top: Top::Empty,
            rest: Vec::new(),
        }
    }

    #[inline(always)]
    fn spill(&mut self) {
        if matches!(self.top, Top::Full(_))
            && let Top::Full(under) = replace(&mut self.top, Top::Empty)
        {
            self.rest.push(under);
        }
    }

    #[inline(always)]
    pub fn push(&mut self, value: T) {
        self.spill();
        // It is empty now, which the compiler cannot tell after a call that may have grown `rest`.
        forget(replace(&mut self.top, Top::Full(value)));
    }

    #[inline(always)]
    pub fn pop(&mut self) -> T {
        if matches!(self.top, Top::Full(_))
            && let Top::Full(value) = replace(&mut self.top, Top::Empty)
        {
            return value;
        }
        match self.rest.pop() {
            Some(value) => value,
            None => out_of_step(),
        }
    }

    #[inline(always)]
    pub fn last(&mut self) -> &mut T {
        match (&mut self.top, &mut self.rest[..]) {
            (Top::Full(value), _) | (Top::Empty, [.., value]) => value,
            (Top::Empty, []) => out_of_step(),
        }
    }

    /// The top `N` values, lowest first.
    #[inline]
    pub fn peek<const N: usize>(&mut self) -> &mut [T; N] {
        self.spill();
        self.rest.last_chunk_mut().unwrap_or_else(|| out_of_step())
    }
}

#[inline]
pub fn one<T>(item: T) -> Vec<T> {
    // `vec![item]` would have room for just the one, and move when the second came.
    let mut list = Vec::with_capacity(if size_of::<T>() <= 256 { 4 } else { 1 });
    list.push(item);
    list
}

/// Borrows a `%param` that is passed by value, for the time of one action.
#[inline(always)]
pub fn lend<T>(param: &mut Option<T>) -> T {
    match param.take() {
        Some(value) => value,
        None => out_of_step(),
    }
}

/// A rule's span starts with the first of its `leading` symbols that is not empty, else at `start`.
#[inline(always)]
pub fn span_from(leading: &[Span], start: usize, end: usize) -> Span {
    Span::new(
        leading
            .iter()
            .find(|it| !it.is_empty())
            .map_or(start, |it| it.start),
        end,
    )
}

/// From the first to the last of `parts` that is not empty; zero-width at `at` if they all are.
#[inline]
pub fn span_over(parts: &[Span], at: usize) -> Span {
    span_from(
        parts,
        at,
        parts
            .iter()
            .rfind(|it| !it.is_empty())
            .map_or(at, |it| it.end),
    )
}

/// A cell of a table whose sparse rows are laid over one another. Row `r` starts at `base[r]`, and
/// owns a cell if `columns` holds the cell's column there; different rows never start at one place.
#[inline(always)]
pub fn packed(
    base: &[impl Copy + Into<u32>],
    columns: &[impl Copy + Into<u32>],
    cells: &[impl Copy + Into<u32>],
    defaults: &[impl Copy + Into<u32>],
    row: usize,
    column: usize,
) -> usize {
    let at = base[row].into() as usize + column;
    let owned = columns
        .get(at)
        .is_some_and(|&it| it.into() as usize == column);
    (if owned {
        cells[at].into()
    } else {
        defaults[row].into()
    }) as usize
}
