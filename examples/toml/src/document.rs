//! Builds tables from keys and headers, and refuses what defines anything twice.

use std::borrow::Cow;
use std::collections::btree_map::Entry;
use std::fmt;

use parsegen_runtime::Span;

use crate::value::{Origin, Table, Value};

/// Each dot nests a table, and printing and dropping a value recurse.
const MOST_DOTS: usize = 32;

/// What is wrong with a text that the grammar takes.
#[derive(Debug)]
pub struct Mistake {
    pub span: Span,
    pub message: String,
}

impl Mistake {
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { span, message }
    }

    fn redefinition(span: Span) -> Self {
        Self::new(span, "this key is already defined")
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

pub enum Expression<'input> {
    Keyval(Key<'input>, Value<'input>),
    Table(Key<'input>),
    ArrayTable(Key<'input>),
}

pub struct SimpleKey<'input> {
    pub name: Cow<'input, str>,
    pub span: Span,
}

pub struct Key<'input> {
    parents: Vec<SimpleKey<'input>>,
    last: SimpleKey<'input>,
}

impl<'input> Key<'input> {
    pub fn new(last: SimpleKey<'input>) -> Self {
        let parents = Vec::new();
        Self { parents, last }
    }

    pub fn dot(mut self, next: SimpleKey<'input>) -> Result<Self, Mistake> {
        if self.parents.len() == MOST_DOTS {
            let message = format!("a key can have at most {MOST_DOTS} dots");
            return Err(Mistake::new(next.span, message));
        }
        self.parents.push(std::mem::replace(&mut self.last, next));
        Ok(self)
    }
}

impl<'input> Table<'input> {
    pub(crate) fn root(expressions: Vec<Expression<'input>>) -> Result<Self, Mistake> {
        let mut root = Self::new(Origin::Header);
        let mut current = &mut root;
        for expression in expressions {
            match expression {
                Expression::Keyval(key, value) => current.insert(key, value)?,
                Expression::Table(key) => current = root.descend(key.parents)?.define(key.last)?,
                Expression::ArrayTable(key) => {
                    current = root.descend(key.parents)?.append(key.last)?;
                }
            }
        }
        Ok(root)
    }

    pub(crate) fn inline(keyvals: Vec<(Key<'input>, Value<'input>)>) -> Result<Self, Mistake> {
        let mut table = Self::new(Origin::Inline);
        for (key, value) in keyvals {
            table.insert(key, value)?;
        }
        Ok(table)
    }

    fn insert(&mut self, key: Key<'input>, value: Value<'input>) -> Result<(), Mistake> {
        let mut table = self;
        for parent in key.parents {
            table = match table.child(parent.name) {
                Value::Table(child)
                    if matches!(child.origin, Origin::Implied | Origin::DottedKey) =>
                {
                    child
                }
                _ => return Err(Mistake::redefinition(parent.span)),
            };
            table.origin = Origin::DottedKey;
        }
        let Entry::Vacant(entry) = table.entries.entry(key.last.name) else {
            return Err(Mistake::redefinition(key.last.span));
        };
        entry.insert(value);
        Ok(())
    }

    /// Follows a header up to its last dot. An array of tables stands for its latest.
    fn descend(&mut self, parents: Vec<SimpleKey<'input>>) -> Result<&mut Self, Mistake> {
        parents.into_iter().try_fold(self, |table, parent| {
            let child = match table.child(parent.name) {
                Value::Array(values) => values.last_mut(),
                other => Some(other),
            };
            match child {
                Some(Value::Table(child)) if child.origin != Origin::Inline => Ok(child),
                _ => Err(Mistake::redefinition(parent.span)),
            }
        })
    }

    fn define(&mut self, key: SimpleKey<'input>) -> Result<&mut Self, Mistake> {
        match self.child(key.name) {
            Value::Table(table) if table.origin == Origin::Implied => {
                table.origin = Origin::Header;
                Ok(table)
            }
            _ => Err(Mistake::redefinition(key.span)),
        }
    }

    fn append(&mut self, key: SimpleKey<'input>) -> Result<&mut Self, Mistake> {
        let is_of_headers = |values: &[Value<'_>]| matches!(values, [Value::Table(first), ..] if first.origin == Origin::Header);
        let value = match self.entries.entry(key.name) {
            Entry::Vacant(entry) => entry.insert(Value::Array(Vec::new())),
            Entry::Occupied(entry) => match entry.get() {
                Value::Array(values) if is_of_headers(values) => entry.into_mut(),
                _ => return Err(Mistake::redefinition(key.span)),
            },
        };
        if let Value::Array(tables) = value {
            tables.push(Value::Table(Self::new(Origin::Header)));
            if let Some(Value::Table(table)) = tables.last_mut() {
                return Ok(table);
            }
        }
        unreachable!("the value is an array, and now ends in a table")
    }

    /// What `name` has, which is a new table if it had nothing.
    fn child(&mut self, name: Cow<'input, str>) -> &mut Value<'input> {
        let implied = || Value::Table(Self::new(Origin::Implied));
        self.entries.entry(name).or_insert_with(implied)
    }
}
