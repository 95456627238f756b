//! What a document holds.

use std::borrow::Cow;
use std::collections::BTreeMap;

use crate::Datetime;

#[derive(Debug)]
pub enum Value<'input> {
    String(Cow<'input, str>),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    Datetime(Datetime),
    Array(Vec<Self>),
    Table(Table<'input>),
}

#[derive(Debug)]
pub struct Table<'input> {
    pub entries: BTreeMap<Cow<'input, str>, Value<'input>>,
    pub(crate) origin: Origin,
}

/// How a table came to be, which decides what may add to it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Origin {
    /// As `a` by `[a.b]`.
    Implied,
    /// As `a` by `[a]` or `[[a]]`.
    Header,
    /// As `a` by `a.b = 1`.
    DottedKey,
    /// By `{ … }`.
    Inline,
}

impl Table<'_> {
    pub(crate) fn new(origin: Origin) -> Self {
        Self {
            entries: BTreeMap::new(),
            origin,
        }
    }
}
