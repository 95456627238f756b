//! Random choices that come out the same on every machine.

use fastrand::Rng;

/// An index into `len` things. Drawing a `usize` would give another on a 32-bit machine.
pub fn index(rng: &mut Rng, len: usize) -> usize {
    rng.u32(..len as u32) as usize
}

/// Draws nothing if there is nothing to pick.
pub fn pick<'a, T>(rng: &mut Rng, items: &'a [T]) -> Option<&'a T> {
    (!items.is_empty()).then(|| &items[index(rng, items.len())])
}
