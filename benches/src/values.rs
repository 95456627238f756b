//! What every parser of a workload computes.

#[derive(Debug, PartialEq)]
pub enum Json<'a> {
    Null,
    Bool(bool),
    Number(&'a str),
    String(&'a str),
    Array(Vec<Self>),
    Object(Vec<(&'a str, Self)>),
}

/// Grows as a list that began empty would, so that all parsers allocate alike.
pub fn one<T>(item: T) -> Vec<T> {
    let mut list = Vec::with_capacity(4);
    list.push(item);
    list
}

#[inline]
pub fn divide(a: i64, b: i64) -> i64 {
    a.checked_div(b).unwrap_or(0)
}
