//! JSON that is written as it is made.
//!
//! A parse tree can be too deep for a [`Value`], which recurses, and a large automaton as one
//! would take gigabytes.

use std::fmt::{self, Display, Formatter};

use parsegen_core::base::ids::Id;
use serde_json::Value;

/// A JSON object, displayed on one line with its keys in the order in which they were inserted.
#[derive(Default)]
pub struct Object<'a> {
    members: Vec<Member<'a>>,
}

struct Member<'a> {
    key: &'static str,
    json: Box<dyn Display + 'a>,
}

impl<'a> Object<'a> {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn insert(&mut self, key: &'static str, value: impl Into<Value>) {
        self.insert_streamed(key, value.into());
    }

    /// `json` must display as one JSON value.
    pub(crate) fn insert_streamed(&mut self, key: &'static str, json: impl Display + 'a) {
        let json = Box::new(json);
        self.members.push(Member { key, json });
    }
}

impl Display for Object<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{{")?;
        write_with_commas(f, &self.members)?;
        write!(f, "}}")
    }
}

impl Display for Member<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", Value::from(self.key), self.json)
    }
}

/// Writes an array, holding one element at a time.
pub(crate) fn write_array(
    f: &mut Formatter<'_>,
    elements: impl IntoIterator<Item = Value>,
) -> fmt::Result {
    write!(f, "[")?;
    write_with_commas(f, elements)?;
    write!(f, "]")
}

fn write_with_commas(
    f: &mut Formatter<'_>,
    items: impl IntoIterator<Item = impl Display>,
) -> fmt::Result {
    let mut separator = "";
    for item in items {
        write!(f, "{separator}{item}")?;
        separator = ",";
    }
    Ok(())
}

/// An array of the ids' numbers.
pub(crate) fn numbers(ids: impl IntoIterator<Item = impl Id>) -> Value {
    ids.into_iter().map(Id::index).collect()
}
