//! Two-dimensional tables: dense while small, and else with their rows laid over one another.
//!
//! Packing is Tarjan and Yao's row displacement ("Storing a sparse table"): the fullest rows go
//! first, each at the lowest offset where its cells fall into gaps. With `.` for a row's default:
//!
//! ```text
//! row 0   a . b .                  base     0 1 4
//! row 1   c . d .     becomes      cells    a c b d e
//! row 2   e . . .                  columns  0 0 2 2 0
//! ```
//!
//! Invariant: rows that differ have different bases. So `cells[base[row] + column]` is the row's own
//! exactly if `columns` holds `column` there, and otherwise the row's default applies.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::row;
use crate::base::order::Order;

type Row = row::Row<usize, usize>;
type Cell = row::Cell<usize, usize>;

/// Up to this many cells a table stays dense, which makes a look-up one load.
const DENSE_CELLS: usize = 1 << 16;
/// How many blocks of 64 offsets a row tries. Gaps further back were too small for many rows already.
const BLOCKS_TRIED: usize = 4096;

#[derive(Clone)]
pub enum Matrix {
    /// Row after row.
    Dense { width: usize, cells: Vec<usize> },
    Packed {
        /// For each row, where its column 0 would lie in `cells`.
        base: Vec<usize>,
        /// For each of `cells`, its column; the table's width in a gap.
        columns: Vec<usize>,
        cells: Vec<usize>,
        /// One for each row.
        defaults: Vec<usize>,
    },
}

impl Matrix {
    /// Each row's commonest value becomes its default.
    pub fn of_full_rows(rows: &[Vec<usize>]) -> Self {
        let sparse = |values: &Vec<usize>| {
            let mut sorted = values.clone();
            sorted.order();
            let commonest = sorted.chunk_by(usize::eq).max_by_key(|run| run.len());
            let default = commonest.map_or(0, |run| run[0]);
            let cells = values
                .iter()
                .enumerate()
                .filter(|&(_, &value)| value != default);
            let cells = cells
                .map(|(column, &value)| Cell { column, value })
                .collect();
            Row { default, cells }
        };
        let width = rows.first().map_or(0, Vec::len);
        Self::new(&Vec::from_iter(rows.iter().map(sparse)), width)
    }

    pub fn new(rows: &[Row], width: usize) -> Self {
        if rows.len().saturating_mul(width) <= DENSE_CELLS {
            Self::dense(rows, width)
        } else {
            Self::packed(rows, width)
        }
    }

    pub fn get(&self, row: usize, column: usize) -> usize {
        match self {
            Self::Dense { width, cells } => cells[row * width + column],
            Self::Packed {
                base,
                columns,
                cells,
                defaults,
            } => {
                let at = base[row] + column;
                if columns.get(at) == Some(&column) {
                    cells[at]
                } else {
                    defaults[row]
                }
            }
        }
    }

    fn dense(rows: &[Row], width: usize) -> Self {
        let mut cells = Vec::new();
        for row in rows {
            let start = cells.len();
            cells.resize(start + width, row.default);
            for cell in &row.cells {
                cells[start + cell.column] = cell.value;
            }
        }
        Self::Dense { width, cells }
    }

    fn packed(rows: &[Row], width: usize) -> Self {
        let mut order: Vec<usize> = (0..rows.len()).collect();
        order.retain(|&row| !rows[row].cells.is_empty());
        order.order_by(|&row| Reverse(rows[row].cells.len()));

        let mut packer = Packer {
            width,
            ..Packer::default()
        };
        let mut bases = vec![None; rows.len()];
        let mut placed = HashMap::<Fingerprint, Vec<usize>>::new();
        for row in order {
            let cells = &rows[row].cells;
            let alike = placed.entry(Fingerprint::of(cells)).or_default();
            if let Some(&equal) = alike.iter().find(|&&other| rows[other].cells == *cells) {
                bases[row] = bases[equal];
            } else {
                alike.push(row);
                bases[row] = Some(packer.place(cells));
            }
        }

        // A row with no cells starts past the end, where it can own none.
        let end = packer.cells.len();
        Self::Packed {
            base: bases.iter().map(|base| base.unwrap_or(end)).collect(),
            columns: packer.columns,
            cells: packer.cells,
            defaults: rows.iter().map(|row| row.default).collect(),
        }
    }
}

/// Hashing every cell would be most of the work of packing; these few tell nearly all rows apart.
#[derive(PartialEq, Eq, Hash)]
struct Fingerprint {
    len: usize,
    samples: [Cell; 3],
}

impl Fingerprint {
    fn of(row: &[Cell]) -> Self {
        let len = row.len();
        Self {
            len,
            samples: [row[0], row[len / 2], row[len - 1]],
        }
    }
}

#[derive(Default)]
struct Packer {
    width: usize,
    columns: Vec<usize>,
    cells: Vec<usize>,
    /// The places in `cells` that some row owns.
    owned: Bits,
    /// The places that are some row's base.
    bases: Bits,
}

impl Packer {
    /// Lays a row of at least one cell over the others, and returns its base.
    fn place(&mut self, row: &[Cell]) -> usize {
        let base = self.first_fit(row);
        let len = self.cells.len().max(base + row[row.len() - 1].column + 1);
        self.columns.resize(len, self.width);
        self.cells.resize(len, 0);
        for cell in row {
            let at = base + cell.column;
            self.columns[at] = cell.column;
            self.cells[at] = cell.value;
            self.owned.set(at);
        }
        self.bases.set(base);
        base
    }

    /// Tries a block of 64 bases at once: each cell strikes out those that would put it on an owned place.
    fn first_fit(&self, row: &[Cell]) -> usize {
        let reaches_a_gap = self
            .owned
            .full_words
            .saturating_sub(row[0].column.div_ceil(64));
        let recent = self.bases.words.len().saturating_sub(BLOCKS_TRIED);
        let mut block = reaches_a_gap.max(self.bases.full_words).max(recent);
        loop {
            let mut candidates = !self.bases.window(block * 64);
            // Indexed, since an iterator costs several times as much in an unoptimised build script.
            let mut next = 0;
            while candidates != 0 && next < row.len() {
                candidates &= !self.owned.window(block * 64 + row[next].column);
                next += 1;
            }
            if candidates != 0 {
                return block * 64 + candidates.trailing_zeros() as usize;
            }
            block += 1;
        }
    }
}

/// A bit set that grows, and reads as zero past its end.
#[derive(Default)]
struct Bits {
    /// The last is always zero, so that a window can span two.
    words: Vec<u64>,
    /// How many words at the start have every bit set.
    full_words: usize,
}

impl Bits {
    fn set(&mut self, bit: usize) {
        let word = bit / 64;
        if self.words.len() <= word + 1 {
            self.words.resize(word + 2, 0);
        }
        self.words[word] |= 1 << (bit % 64);
        while self.words[self.full_words] == u64::MAX {
            self.full_words += 1;
        }
    }

    /// The 64 bits from `bit` on.
    #[inline(always)]
    fn window(&self, bit: usize) -> u64 {
        let words = self.words.as_slice();
        let word = bit / 64;
        if word + 1 >= words.len() {
            return 0;
        }
        let both = u128::from(words[word + 1]) << 64 | u128::from(words[word]);
        (both >> (bit % 64)) as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn row(default: usize, cells: impl IntoIterator<Item = (usize, usize)>) -> Row {
        let cells = cells
            .into_iter()
            .map(|(column, value)| Cell { column, value });
        Row {
            default,
            cells: cells.collect(),
        }
    }

    #[test]
    fn rows_fill_gaps_and_equal_rows_share_a_base() {
        let rows = [
            row(0, [(0, 1), (2, 2)]),
            row(0, [(0, 3), (2, 4)]),
            row(0, [(0, 5)]),
            row(9, [(0, 1), (2, 2)]),
            row(7, []),
        ];
        let Matrix::Packed {
            base,
            columns,
            cells,
            ..
        } = Matrix::packed(&rows, 4)
        else {
            panic!("the table is packed");
        };
        assert_eq!(base, [0, 1, 4, 0, 5]);
        assert_eq!(cells, [1, 3, 2, 4, 5]);
        assert_eq!(columns, [0, 0, 2, 2, 0]);
    }

    #[test]
    fn packing_keeps_every_cell() {
        let width = 300;
        let scattered = |seed: usize| {
            let columns = (0..width).filter(|column| (column + 1) * (seed % 90) % 23 < seed % 5);
            row(
                seed % 7,
                columns.map(|column| (column, 10 + column % 9 + seed % 3)),
            )
        };
        let rows: Vec<_> = (0..400).map(scattered).collect();
        let packed = Matrix::new(&rows, width);
        assert!(
            matches!(&packed, Matrix::Packed { cells, .. } if cells.len() < rows.len() * width / 4)
        );

        let dense = Matrix::dense(&rows, width);
        for row in 0..rows.len() {
            for column in 0..width {
                assert_eq!(packed.get(row, column), dense.get(row, column));
            }
        }
    }
}
