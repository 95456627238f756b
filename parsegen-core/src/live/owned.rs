//! Arrays that own their numbers, and lend them to the runtime.

use parsegen_runtime::__private as rt;

use crate::base::order::Order;
use crate::optimise::{Row, pack};

pub struct Cells(Vec<u32>);

impl Cells {
    pub fn new(values: impl IntoIterator<Item = usize>) -> Self {
        Self(values.into_iter().map(|value| value as u32).collect())
    }

    pub fn of(values: &[usize]) -> Self {
        Self::new(values.iter().copied())
    }

    pub fn lend(&self) -> rt::Cells<'_> {
        rt::Cells::U32(&self.0)
    }
}

pub enum Matrix {
    Dense {
        width: usize,
        cells: Cells,
    },
    Packed {
        base: Cells,
        columns: Cells,
        cells: Cells,
        defaults: Cells,
    },
}

impl Matrix {
    pub fn new(mut rows: Vec<Row<usize, usize>>, width: usize) -> Self {
        for row in &mut rows {
            row.cells.order_by(|cell| cell.column);
        }
        Self::of(pack::Matrix::new(&rows, width))
    }

    pub fn of(matrix: pack::Matrix) -> Self {
        match matrix {
            pack::Matrix::Dense { width, cells } => Self::Dense {
                width,
                cells: Cells::new(cells),
            },
            pack::Matrix::Packed {
                base,
                columns,
                cells,
                defaults,
            } => Self::Packed {
                base: Cells::new(base),
                columns: Cells::new(columns),
                cells: Cells::new(cells),
                defaults: Cells::new(defaults),
            },
        }
    }

    pub fn lend(&self) -> rt::Matrix<'_> {
        match self {
            Self::Dense { width, cells } => rt::Matrix::Dense {
                width: *width,
                cells: cells.lend(),
            },
            Self::Packed {
                base,
                columns,
                cells,
                defaults,
            } => rt::Matrix::Packed {
                base: base.lend(),
                columns: columns.lend(),
                cells: cells.lend(),
                defaults: defaults.lend(),
            },
        }
    }
}
