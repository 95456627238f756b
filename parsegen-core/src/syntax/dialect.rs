//! The two languages that a grammar file can be in.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Parsegen,
    /// An unmodified C, C++ or Go yacc file.
    Bison,
}
