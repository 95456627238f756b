//! What `%merge` does to the value stacks.

use alloc::vec::Vec;

use super::values::{Values, pop, push};
use crate::contract::{Slot, Transfer, out_of_step};

/// The values of one type that readings share, by slot.
pub type Shelf<T> = Vec<Option<T>>;

pub fn transfer<T: Clone>(
    stack: &mut Values<T>,
    shelf: &mut Shelf<T>,
    transfer: Transfer,
    slot: Slot,
) {
    if shelf.len() <= slot.index() {
        shelf.resize_with(slot.index() + 1, || None);
    }
    let place = &mut shelf[slot.index()];
    let fetched = match transfer {
        Transfer::Shelve => return *place = Some(pop(stack)),
        Transfer::Copy => place.clone(),
        Transfer::Take => place.take(),
    };
    push(stack, fetched.unwrap_or_else(|| out_of_step()));
}

pub fn merge<T>(stack: &mut Values<T>, function: impl FnOnce(T, T) -> T) {
    let (second, first) = (pop(stack), pop(stack));
    push(stack, function(first, second));
}

/// For a rule that has no value.
pub fn merge_units(function: impl FnOnce((), ())) {
    function((), ());
}
