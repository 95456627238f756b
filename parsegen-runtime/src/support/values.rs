//! Value stacks.
//!
//! A value that a panic would have to drop must lie in memory, and copying it from there just after
//! it was written stalls the processor. So while a `Vec` grows, the value for it is `ManuallyDrop`.

use alloc::vec::Vec;
use core::mem::{ManuallyDrop, forget, replace};

use crate::contract::out_of_step;

/// A stack of values whose top can stay out of the heap. Most values are popped straight after
/// they are pushed, and a stack that never holds two never allocates.
#[derive(Clone)]
pub struct Values<T> {
    top: Top<T>,
    rest: Vec<T>,
}

/// An `Option` would hide its tag inside `T`, and then every move of a value is made in odd pieces.
#[derive(Clone)]
#[repr(usize)]
enum Top<T> {
    Empty,
    Full(T),
}

impl<T> Values<T> {
    pub const EMPTY: Self = Self {
        top: Top::Empty,
        rest: Vec::new(),
    };

    /// Tests before it writes, as most of the time there is nothing to write.
    #[inline(always)]
    fn spill(&mut self) {
        if matches!(self.top, Top::Full(_))
            && let Top::Full(under) = replace(&mut self.top, Top::Empty)
        {
            add(&mut self.rest, under);
        }
    }
}

/// As `Vec::push`.
#[inline(always)]
pub(super) fn add<T>(list: &mut Vec<T>, item: T) {
    #[cold]
    #[inline(never)]
    fn grow<T>(list: &mut Vec<T>) {
        list.reserve(1);
    }
    let item = ManuallyDrop::new(item);
    // A loop, so that the compiler sees that `push` has room.
    while list.len() == list.capacity() {
        grow(list);
    }
    list.push(ManuallyDrop::into_inner(item));
}

#[inline(always)]
pub fn push<T>(stack: &mut Values<T>, value: T) {
    let value = ManuallyDrop::new(value);
    stack.spill();
    // It is empty now, which the compiler cannot tell after a call that may have grown `rest`.
    forget(replace(
        &mut stack.top,
        Top::Full(ManuallyDrop::into_inner(value)),
    ));
}

#[inline(always)]
pub fn pop<T>(stack: &mut Values<T>) -> T {
    pop_or(stack, || out_of_step())
}

/// As [`pop`], with no panic for which the caller's other values would have to lie in memory. It is
/// for a parse that cannot be taken up again after a panic, and so is never out of step.
#[inline(always)]
pub fn take<T>(stack: &mut Values<T>) -> T {
    #[cold]
    extern "C" fn abort() -> ! {
        out_of_step()
    }
    pop_or(stack, || abort())
}

#[inline(always)]
fn pop_or<T>(stack: &mut Values<T>, if_empty: impl FnOnce() -> T) -> T {
    if matches!(stack.top, Top::Full(_))
        && let Top::Full(value) = replace(&mut stack.top, Top::Empty)
    {
        return value;
    }
    match stack.rest.pop() {
        Some(value) => value,
        None => if_empty(),
    }
}

/// A value that is kept in a local for now, with the type that a push would give it.
#[inline(always)]
pub fn suits<T>(_: &Values<T>, value: T) -> T {
    value
}

#[inline]
pub fn discard<T>(stack: &mut Values<T>) {
    pop(stack);
}

/// Adds an item to the list on top, which stays where it lies.
#[inline(always)]
pub fn append<T>(stack: &mut Values<Vec<T>>, item: T) {
    let item = ManuallyDrop::new(item);
    match (&mut stack.top, &mut stack.rest[..]) {
        (Top::Full(list), _) | (Top::Empty, [.., list]) => {
            add(list, ManuallyDrop::into_inner(item))
        }
        (Top::Empty, []) => out_of_step(),
    }
}

/// The top `N` values, lowest first.
#[inline]
pub fn peek<T, const N: usize>(stack: &mut Values<T>) -> &mut [T; N] {
    stack.spill();
    stack.rest.last_chunk_mut().unwrap_or_else(|| out_of_step())
}
