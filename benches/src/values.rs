//! What every parser of a workload computes.

/// Numbers and strings are kept as they are written, quotes and escapes included.
#[derive(Debug, PartialEq)]
pub enum Json<'a> {
    Null,
    Bool(bool),
    Number(&'a str),
    String(&'a str),
    Array(Vec<Self>),
    Object(Vec<(&'a str, Self)>),
}

/// What an empty `Vec` takes at its first push. With it, all parsers allocate alike.
pub const FIRST_CAPACITY: usize = 4;

/// A list of one item, which will grow as one that began empty.
pub fn one<T>(item: T) -> Vec<T> {
    let mut list = Vec::with_capacity(FIRST_CAPACITY);
    list.push(item);
    list
}

/// Zero where there is no quotient, so that every random expression has a value.
#[inline]
pub fn divide(a: i64, b: i64) -> i64 {
    a.checked_div(b).unwrap_or(0)
}
