//! The patterns of a `match` statement.

use parsegen_runtime::Span;

use super::expression::{Constant, Expr};

#[derive(Clone, Debug, PartialEq)]
pub struct Pattern<'a> {
    pub kind: PatternKind<'a>,
    pub span: Span,
}

/// `_` binds no name.
#[derive(Clone, Debug, PartialEq)]
pub enum PatternKind<'a> {
    Value(Box<Expr<'a>>),
    Singleton(Constant<'a>),
    Sequence(Vec<Pattern<'a>>),
    /// With the name after `**`.
    Mapping(Vec<(Expr<'a>, Pattern<'a>)>, Option<&'a str>),
    /// Each argument with its keyword.
    Class(Box<Expr<'a>>, Vec<(Option<&'a str>, Pattern<'a>)>),
    Star(Option<&'a str>),
    As(Option<Box<Pattern<'a>>>, Option<&'a str>),
    Or(Vec<Pattern<'a>>),
}
