//! Two-dimensional tables: dense while small, and else with their rows laid over one another.

use std::collections::HashMap;

/// Up to this many cells a table stays dense, which makes a look-up one load.
const DENSE_CELLS: usize = 1 << 16;

#[derive(Clone, Default)]
pub struct Row {
    pub default: usize,
    /// Sorted by column.
    pub cells: Vec<(usize, usize)>,
}

pub enum Matrix {
    Dense {
        width: usize,
        cells: Vec<usize>,
    },
    /// The runtime's `packed` explains the encoding.
    Packed {
        base: Vec<usize>,
        columns: Vec<usize>,
        cells: Vec<usize>,
        defaults: Vec<usize>,
    },
}

/// A bit set that grows, and reads as zero past its end.
#[derive(Default)]
struct Bits {
    words: Vec<u64>,
    first_gap: usize,
}

impl Bits {
    fn set(&mut self, bit: usize) {
        if self.words.len() <= bit / 64 + 1 {
            self.words.resize(bit / 64 + 2, 0);
        }
        self.words[bit / 64] |= 1 << (bit % 64);
        while self.words[self.first_gap] == !0 {
            self.first_gap += 1;
        }
    }

    /// The 64 bits from `bit` on.
    #[inline(always)]
    fn window(&self, bit: usize) -> u64 {
        let words = self.words.as_slice();
        if bit / 64 + 1 >= words.len() {
            return 0;
        }
        ((u128::from(words[bit / 64 + 1]) << 64 | u128::from(words[bit / 64])) >> (bit % 64)) as u64
    }
}

impl Matrix {
    pub fn new(rows: &[Row], width: usize) -> Self {
        if rows.len().saturating_mul(width) > DENSE_CELLS {
            return Self::packed(rows, width);
        }
        let mut cells = Vec::new();
        for row in rows {
            let start = cells.len();
            cells.resize(start + width, row.default);
            row.cells
                .iter()
                .for_each(|&(column, value)| cells[start + column] = value);
        }
        Self::Dense { width, cells }
    }

    /// First fit, fullest rows first (Tarjan and Yao), trying 64 places at once.
    fn packed(rows: &[Row], width: usize) -> Self {
        // Gaps further back than this have been too small for many rows already.
        const BLOCKS_TRIED: usize = 4096;
        let mut order: Vec<_> = (0..rows.len())
            .filter(|&at| !rows[at].cells.is_empty())
            .collect();
        order.sort_by_key(|&at| std::cmp::Reverse(rows[at].cells.len()));
        let (mut base, mut columns, mut cells) = (vec![None; rows.len()], Vec::new(), Vec::new());
        let (mut filled, mut starts) = (Bits::default(), Bits::default());
        let mut placed = HashMap::<_, Vec<usize>>::new();
        for at in order {
            let row = rows[at].cells.as_slice();
            // Hashing every cell would be most of the work; a few tell nearly all rows apart.
            let alike = placed
                .entry((row.len(), row[0], row[row.len() / 2], row[row.len() - 1]))
                .or_default();
            if let Some(&twin) = alike.iter().find(|&&twin| rows[twin].cells == row) {
                base[at] = base[twin];
                continue;
            }
            alike.push(at);
            let lowest = filled
                .first_gap
                .saturating_sub(row[0].0.div_ceil(64))
                .max(starts.first_gap);
            let mut block = lowest.max(starts.words.len().saturating_sub(BLOCKS_TRIED));
            let start = loop {
                let (mut free, mut next) = (!starts.window(block * 64), 0);
                while free != 0 && next < row.len() {
                    free &= !filled.window(block * 64 + row[next].0);
                    next += 1;
                }
                if free != 0 {
                    break block * 64 + free.trailing_zeros() as usize;
                }
                block += 1;
            };
            let len = cells.len().max(start + row[row.len() - 1].0 + 1);
            columns.resize(len, width);
            cells.resize(len, 0);
            for &(column, value) in row {
                (columns[start + column], cells[start + column]) = (column, value);
                filled.set(start + column);
            }
            starts.set(start);
            base[at] = Some(start);
        }
        let base = base
            .into_iter()
            .map(|it| it.unwrap_or(cells.len()))
            .collect();
        Self::Packed {
            base,
            columns,
            cells,
            defaults: rows.iter().map(|it| it.default).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn packing_keeps_every_cell() {
        let width = 300;
        let row = |seed: usize| Row {
            default: seed % 7,
            cells: (0..width)
                .filter(|column| (column * (seed % 90) + seed % 90) % 23 < seed % 5)
                .map(|column| (column, 10 + column % 9 + seed % 3))
                .collect(),
        };
        let rows: Vec<_> = (0..400).map(row).collect();
        let Matrix::Packed {
            base,
            columns,
            cells,
            defaults,
        } = Matrix::new(&rows, width)
        else {
            panic!("a table of this size is packed");
        };
        assert!(cells.len() < rows.len() * width / 4);
        for (at, row) in rows.iter().enumerate() {
            for column in 0..width {
                let owned = columns.get(base[at] + column) == Some(&column);
                let found = if owned {
                    cells[base[at] + column]
                } else {
                    defaults[at]
                };
                assert_eq!(
                    found,
                    row.cells
                        .iter()
                        .find(|it| it.0 == column)
                        .map_or(row.default, |it| it.1)
                );
            }
        }
    }
}
