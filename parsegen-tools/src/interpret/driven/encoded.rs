//! Tables that own their numbers, and lend them to the runtime.

use parsegen_core::base::ids::Id;
use parsegen_core::grammar::{Grammar, TokenId};
use parsegen_core::optimise::{Row, pack};
use parsegen_runtime::__private as rt;

/// The runtime's token for one of the grammar's.
///
/// They have the same number, but for `error`. To a driver that means "no token", yet `--tokens`
/// can put it in the input. So it gets a column of its own, after the others.
pub fn column(grammar: &Grammar, token: TokenId) -> rt::Token {
    let index = if token == TokenId::ERROR {
        grammar.tokens.len()
    } else {
        token.index()
    };
    rt::Token(index as u32)
}

pub fn columns(grammar: &Grammar) -> usize {
    grammar.tokens.len() + 1
}

pub fn token_of(grammar: &Grammar, column: rt::Token) -> TokenId {
    if column.index() == grammar.tokens.len() {
        TokenId::ERROR
    } else {
        TokenId::new(column.index())
    }
}

pub fn token_traits(grammar: &Grammar) -> Vec<rt::TokenTraits> {
    let traits = |index: usize| {
        let token = &grammar.tokens[token_of(grammar, rt::Token(index as u32))];
        rt::TokenTraits {
            bracket: rt::Bracket::No,
            insertion: rt::Insertion::NoValue,
            fallback: token.fallback.map(|fallback| column(grammar, fallback)),
        }
    };
    (0..columns(grammar)).map(traits).collect()
}

pub struct Cells(Vec<u32>);

impl Cells {
    pub fn new(values: impl IntoIterator<Item = usize>) -> Self {
        Self(values.into_iter().map(|value| value as u32).collect())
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
            row.cells.sort_by_key(|cell| cell.column);
        }
        match pack::Matrix::new(&rows, width) {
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
