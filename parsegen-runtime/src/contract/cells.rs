//! Arrays of numbers, as narrow as their values allow.
//!
//! In a generated parser these are constants, so the compiler settles every `match` here and a
//! look-up in a dense table is one load.

#[derive(Clone, Copy)]
pub enum Cells<'a> {
    U8(&'a [u8]),
    U16(&'a [u16]),
    U32(&'a [u32]),
}

impl Cells<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(&self, index: usize) -> u32 {
        match *self {
            Self::U8(cells) => cells[index].into(),
            Self::U16(cells) => cells[index].into(),
            Self::U32(cells) => cells[index],
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn len(&self) -> usize {
        match *self {
            Self::U8(cells) => cells.len(),
            Self::U16(cells) => cells.len(),
            Self::U32(cells) => cells.len(),
        }
    }
}

#[derive(Clone, Copy)]
pub enum Matrix<'a> {
    /// Row after row.
    Dense { width: usize, cells: Cells<'a> },
    /// Sparse rows, laid over one another so that each fills the gaps of others.
    ///
    /// Row `r` starts at `base[r]`. A place there is its own if `columns` holds that place's
    /// column, which is enough to tell because different rows never start at one place. In every
    /// other column the row has `defaults[r]`.
    Packed {
        base: Cells<'a>,
        columns: Cells<'a>,
        cells: Cells<'a>,
        defaults: Cells<'a>,
    },
}

impl Matrix<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(&self, row: usize, column: usize) -> u32 {
        match self {
            Self::Dense { width, cells } => cells.at(row * width + column),
            Self::Packed {
                base,
                columns,
                cells,
                defaults,
            } => {
                let place = base.at(row) as usize + column;
                if place < columns.len() && columns.at(place) as usize == column {
                    cells.at(place)
                } else {
                    defaults.at(row)
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Cells, Matrix};

    #[test]
    fn a_packed_row_does_not_see_the_cells_of_the_row_that_it_overlaps() {
        // Row 0 is `7 _ 8` and row 1, one place on, is `9 _ _`.
        let matrix = Matrix::Packed {
            base: Cells::U8(&[0, 1]),
            columns: Cells::U8(&[0, 0, 2]),
            cells: Cells::U16(&[7, 9, 8]),
            defaults: Cells::U32(&[100, 200]),
        };
        let row = |row| [0, 1, 2].map(|column| matrix.at(row, column));
        assert_eq!([row(0), row(1)], [[7, 100, 8], [9, 200, 200]]);
    }
}
