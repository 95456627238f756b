//! Expressions.

use std::borrow::Cow;
use std::mem::replace;
use std::ops::Deref;

use parsegen_runtime::Span;

pub type Text<'a> = Cow<'a, str>;

/// Its span leaves out the parentheses that only group it.
#[derive(Clone, Debug, PartialEq)]
pub struct Expr<'a> {
    pub kind: ExprKind<'a>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind<'a> {
    BoolOp(BoolOperator, Vec<Expr<'a>>),
    /// The target, and then the value.
    NamedExpr(Box<[Expr<'a>; 2]>),
    BinOp(Operand<'a>, Operator, Box<Expr<'a>>),
    UnaryOp(UnaryOperator, Box<Expr<'a>>),
    Lambda(Box<Lambda<'a>>),
    IfExp(Box<IfExp<'a>>),
    Dict(Vec<Entry<'a>>),
    Set(Vec<Expr<'a>>),
    ListComp(Box<Expr<'a>>, Vec<Clause<'a>>),
    SetComp(Box<Expr<'a>>, Vec<Clause<'a>>),
    /// The key, and then the value.
    DictComp(Box<[Expr<'a>; 2]>, Vec<Clause<'a>>),
    GeneratorExp(Box<Expr<'a>>, Vec<Clause<'a>>),
    Await(Box<Expr<'a>>),
    Yield(Option<Box<Expr<'a>>>),
    YieldFrom(Box<Expr<'a>>),
    Compare(Box<Expr<'a>>, Vec<(Comparator, Expr<'a>)>),
    Call(Operand<'a>, Vec<Argument<'a>>),
    /// With its format specification, which is a `JoinedStr`.
    FormattedValue(Box<Expr<'a>>, Option<Conversion>, Option<Box<Expr<'a>>>),
    JoinedStr(Vec<Expr<'a>>),
    Constant(Constant<'a>),
    Attribute(Operand<'a>, &'a str, Context),
    Subscript(Operand<'a>, Box<Expr<'a>>, Context),
    Starred(Box<Expr<'a>>, Context),
    Name(&'a str, Context),
    List(Vec<Expr<'a>>, Context),
    Tuple(Vec<Expr<'a>>, Context),
    /// The lower bound, the upper bound and the step.
    Slice(Box<[Option<Expr<'a>>; 3]>),
}

/// A left operand. `a + b + …` and `a.b.c…` nest to any depth, so dropping it does not recurse.
#[derive(Clone, Debug, PartialEq)]
pub struct Operand<'a>(Box<Expr<'a>>);

impl<'a> Operand<'a> {
    pub fn new(expr: Expr<'a>) -> Self {
        Self(Box::new(expr))
    }

    fn left(&mut self) -> Option<&mut Self> {
        match &mut self.0.kind {
            ExprKind::BinOp(left, ..)
            | ExprKind::Call(left, _)
            | ExprKind::Attribute(left, ..)
            | ExprKind::Subscript(left, ..) => Some(left),
            _ => None,
        }
    }
}

impl<'a> Deref for Operand<'a> {
    type Target = Expr<'a>;

    fn deref(&self) -> &Expr<'a> {
        &self.0
    }
}

impl Drop for Operand<'_> {
    fn drop(&mut self) {
        while let Some(left) = self.left() {
            self.0.kind = replace(&mut left.0.kind, ExprKind::Constant(Constant::None));
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Constant<'a> {
    None,
    Ellipsis,
    Bool(bool),
    Number(Number<'a>),
    /// A lone surrogate, which Rust's text cannot hold, is U+FFFD.
    Str(Text<'a>),
    Bytes(Cow<'a, [u8]>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number<'a> {
    Int(u64),
    /// One that 64 bits cannot hold, as it is written.
    BigInt(&'a str),
    Float(f64),
    Imaginary(f64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    Load,
    Store,
    Del,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoolOperator {
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Sub,
    Mult,
    MatMult,
    Div,
    FloorDiv,
    Mod,
    Pow,
    LShift,
    RShift,
    BitOr,
    BitXor,
    BitAnd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOperator {
    Invert,
    Not,
    UAdd,
    USub,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparator {
    Eq,
    NotEq,
    Lt,
    LtE,
    Gt,
    GtE,
    Is,
    IsNot,
    In,
    NotIn,
}

/// `!s`, `!r` or `!a`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conversion {
    Str,
    Repr,
    Ascii,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Lambda<'a> {
    pub parameters: Parameters<'a>,
    pub body: Expr<'a>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct IfExp<'a> {
    pub body: Expr<'a>,
    pub test: Expr<'a>,
    pub otherwise: Expr<'a>,
}

/// With no key, it is `**value`.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry<'a> {
    pub key: Option<Expr<'a>>,
    pub value: Expr<'a>,
}

/// One `for` of a comprehension, with the `if`s after it.
#[derive(Clone, Debug, PartialEq)]
pub struct Clause<'a> {
    pub is_async: bool,
    pub target: Expr<'a>,
    pub iterable: Expr<'a>,
    pub conditions: Vec<Expr<'a>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Argument<'a> {
    Positional(Expr<'a>),
    Keyword(Box<Keyword<'a>>),
}

/// With no name, it is `**value`.
#[derive(Clone, Debug, PartialEq)]
pub struct Keyword<'a> {
    pub name: Option<&'a str>,
    pub value: Expr<'a>,
    pub span: Span,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Parameters<'a> {
    pub positional_only: Vec<Param<'a>>,
    pub ordinary: Vec<Param<'a>>,
    pub star: Option<Box<Param<'a>>>,
    pub keyword_only: Vec<Param<'a>>,
    pub double_star: Option<Box<Param<'a>>>,
}

/// Its span leaves out the default.
#[derive(Clone, Debug, PartialEq)]
pub struct Param<'a> {
    pub name: &'a str,
    pub annotation: Option<Box<Expr<'a>>>,
    pub default: Option<Box<Expr<'a>>>,
    pub span: Span,
}
