//! One row of a sparse table.

use crate::base::ids::Id;

/// A value of type `V` for every column `C`: a default, and the exceptions to it.
#[derive(Clone, Debug, Default)]
pub struct Row<C, V> {
    pub default: V,
    /// Sorted by column.
    pub cells: Vec<Cell<C, V>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell<C, V> {
    pub column: C,
    pub value: V,
}

impl<C: Id, V> Row<C, V> {
    /// The same value in every column.
    pub fn uniform(default: V) -> Self {
        Self {
            default,
            cells: Vec::new(),
        }
    }

    /// Adds a cell at the end.
    #[inline(always)]
    pub fn push(&mut self, column: C, value: V) {
        self.cells.push(Cell { column, value });
    }

    pub fn set(&mut self, column: C, value: V) {
        match self.cells.binary_search_by_key(&column, |cell| cell.column) {
            Ok(at) => self.cells[at].value = value,
            Err(at) => self.cells.insert(at, Cell { column, value }),
        }
    }

    pub fn get(&self, column: C) -> &V {
        match self.cells.binary_search_by_key(&column, |cell| cell.column) {
            Ok(at) => &self.cells[at].value,
            Err(_) => &self.default,
        }
    }

    /// The value of each cell, and then the default.
    pub fn values(&self) -> impl Iterator<Item = &V> {
        let cells = self.cells.iter().map(|cell| &cell.value);
        cells.chain([&self.default])
    }

    /// The row in plain numbers, ready for packing.
    pub(super) fn encode(&self, code: impl Fn(&V) -> usize) -> Row<usize, usize> {
        let encode = |cell: &Cell<C, V>| Cell {
            column: cell.column.index(),
            value: code(&cell.value),
        };
        Row {
            default: code(&self.default),
            cells: self.cells.iter().map(encode).collect(),
        }
    }
}
