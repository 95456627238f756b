//! Running the user's actions, and making the values of `?`, `*` and `+`.

use alloc::vec::Vec;
use core::mem::ManuallyDrop;

use super::values::add;
use crate::Span;
use crate::contract::{AfterReduce, Failure, Reduction, Source, out_of_step};

/// The user's action number `N`.
///
/// Each is a trait's method, not a plain function, since lints pass over a signature that a trait
/// dictates. The user did not write these signatures, and could not mend them.
pub trait Action<const N: usize, Arguments, Output> {
    fn run(arguments: Arguments) -> Output;
}

/// The result of a reduction.
pub type Reduced<S, T = ()> = Result<T, Failure<<S as Source>::Error>>;

#[inline(always)]
pub fn reduced<A: AfterReduce, E>(after: A, reduction: Reduction) -> Result<A::Output, E> {
    Ok(after.reduced(reduction))
}

/// The value of a rule's action, or its failure at `span`.
#[inline(always)]
pub fn located<T, E>(result: Result<T, E>, span: Span) -> Result<T, Failure<E>> {
    match result {
        Ok(value) => Ok(value),
        Err(error) => Err(Failure::new(span, error)),
    }
}

#[inline(always)]
pub fn ok<T, E>(value: T) -> Result<T, E> {
    Ok(value)
}

#[inline(always)]
pub fn some<T>(value: T) -> Option<T> {
    Some(value)
}

#[inline(always)]
pub fn none<T>() -> Option<T> {
    None
}

#[inline(always)]
pub fn no_items<T>() -> Vec<T> {
    Vec::new()
}

#[inline(always)]
pub fn one_item<T>(item: T) -> Vec<T> {
    let item = ManuallyDrop::new(item);
    // `vec![item]` would have room for just the one, and move when the second came.
    let mut list = Vec::with_capacity(if size_of::<T>() <= 256 { 4 } else { 1 });
    add(&mut list, ManuallyDrop::into_inner(item));
    list
}

/// Takes a `%param` that is passed by value, for the time of one action.
#[inline(always)]
pub fn lend<T>(param: &mut Option<T>) -> T {
    match param.take() {
        Some(value) => value,
        None => out_of_step(),
    }
}

/// Runs an action that was lent a `%param`, so that a `?` in it cannot skip the giving back.
#[inline(always)]
pub fn catch_return<T>(action: impl FnOnce() -> T) -> T {
    action()
}

/// A value for a branch that is never taken.
pub fn never<T>() -> T {
    out_of_step()
}

/// Hands a local on to another. A plain `let a = b;` would set off lints.
#[inline(always)]
pub fn moved<T>(value: T) -> T {
    value
}

/// Counts as a use of a variable that an action may or may not have used.
#[inline(always)]
pub fn mention<T>(_: T) {}

/// `T`, in a bound that holds `for<'a>`. rustc refuses a plain `where Tree: Clone` if it is false,
/// but leaves this one until someone calls `clone`. It has two lifetimes so that lints see `'a` used twice.
pub type Later<'a, 'b, T> = T;

/// Uses the generic parameters that `T` names, and owns none of them.
pub type Generics<T> = core::marker::PhantomData<fn() -> T>;
/// An impl of this for a type that is in use makes `T` count as in use.
pub trait Alive<T> {}
