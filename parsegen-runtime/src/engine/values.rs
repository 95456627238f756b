//! Small helpers for the generated reduce code and table look-ups.

use alloc::vec::Vec;

use crate::Span;

/// The stacks follow the automaton, so this marks a bug in parsegen.
#[cold]
#[inline(never)]
pub fn out_of_step() -> ! {
    unreachable!("parsegen: a value stack is out of step with the automaton")
}

#[inline(always)]
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    match stack.pop() {
        Some(value) => value,
        None => out_of_step(),
    }
}

/// The top `N` values, lowest first.
#[inline(always)]
pub fn peek<T, const N: usize>(stack: &mut [T]) -> &mut [T; N] {
    match stack.last_chunk_mut() {
        Some(values) => values,
        None => out_of_step(),
    }
}

#[inline]
pub fn one<T>(item: T) -> Vec<T> {
    // `vec![item]` would have room for just the one, and move when the second came.
    let mut list = Vec::with_capacity(if size_of::<T>() <= 256 { 4 } else { 1 });
    list.push(item);
    list
}

#[inline]
pub fn append<T>(mut list: Vec<T>, item: T) -> Vec<T> {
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
pub fn packed<B, K, V>(
    base: &[B],
    columns: &[K],
    cells: &[V],
    defaults: &[V],
    row: usize,
    column: usize,
) -> usize
where
    B: Copy + Into<u32>,
    K: Copy + Into<u32>,
    V: Copy + Into<u32>,
{
    let at = base[row].into() as usize + column;
    let owned = columns
        .get(at)
        .is_some_and(|&it| it.into() as usize == column);
    (if owned { cells[at] } else { defaults[row] }).into() as usize
}
