//! The syntax tree. It borrows from the source, and every statement, expression and name has its span.

use std::borrow::Cow;

use parsegen_runtime::Span;

/// A Lua string is any bytes.
pub type Bytes<'a> = Cow<'a, [u8]>;

#[derive(Debug)]
pub struct Block<'a> {
    pub statements: Vec<Statement<'a>>,
    pub returns: Option<Box<Return<'a>>>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Return<'a> {
    pub values: Vec<Expr<'a>>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Statement<'a> {
    pub kind: StatementKind<'a>,
    pub span: Span,
}

#[derive(Debug)]
pub enum StatementKind<'a> {
    Empty,
    Assign {
        targets: Vec<Expr<'a>>,
        values: Vec<Expr<'a>>,
    },
    Call(Expr<'a>),
    Label(Name<'a>),
    Break,
    Goto(Name<'a>),
    Do(Block<'a>),
    While {
        condition: Expr<'a>,
        body: Block<'a>,
    },
    Repeat {
        body: Block<'a>,
        until: Expr<'a>,
    },
    If {
        branches: Vec<Branch<'a>>,
        otherwise: Option<Block<'a>>,
    },
    For {
        variable: Name<'a>,
        range: Box<Range<'a>>,
        body: Block<'a>,
    },
    ForIn {
        variables: Vec<Name<'a>>,
        values: Vec<Expr<'a>>,
        body: Block<'a>,
    },
    Function {
        path: Vec<Name<'a>>,
        method: Option<Name<'a>>,
        function: Box<Function<'a>>,
    },
    LocalFunction {
        name: Name<'a>,
        function: Box<Function<'a>>,
    },
    Local {
        names: Vec<Local<'a>>,
        values: Vec<Expr<'a>>,
    },
}

#[derive(Debug)]
pub struct Branch<'a> {
    pub condition: Expr<'a>,
    pub body: Block<'a>,
}

#[derive(Debug)]
pub struct Range<'a> {
    pub start: Expr<'a>,
    pub limit: Expr<'a>,
    pub step: Option<Expr<'a>>,
}

#[derive(Debug)]
pub struct Local<'a> {
    pub name: Name<'a>,
    pub attribute: Option<Attribute>,
}

#[derive(Clone, Copy, Debug)]
pub enum Attribute {
    Const,
    Close,
}

#[derive(Debug)]
pub struct Function<'a> {
    pub parameters: Parameters<'a>,
    pub body: Block<'a>,
}

#[derive(Debug)]
pub struct Parameters<'a> {
    pub names: Vec<Name<'a>>,
    pub variadic: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
}

#[derive(Debug)]
pub struct Expr<'a> {
    pub kind: ExprKind<'a>,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind<'a> {
    Nil,
    Bool(bool),
    Varargs,
    Number(Number),
    String(Bytes<'a>),
    Function(Box<Function<'a>>),
    Table(Vec<Field<'a>>),
    Name(&'a str),
    /// The table, and the key.
    Index(Box<[Expr<'a>; 2]>),
    Field(Box<Expr<'a>>, Name<'a>),
    Call(Box<Call<'a>>),
    /// Kept, because parentheses cut a call's results down to one.
    Parenthesised(Box<Expr<'a>>),
    Unary(Unary, Box<Expr<'a>>),
    Binary(Binary, Box<[Expr<'a>; 2]>),
}

#[derive(Debug)]
pub struct Call<'a> {
    pub callee: Expr<'a>,
    pub method: Option<Name<'a>>,
    pub arguments: Vec<Expr<'a>>,
}

#[derive(Debug)]
pub enum Field<'a> {
    Keyed(Expr<'a>, Expr<'a>),
    Named(Name<'a>, Expr<'a>),
    Positional(Expr<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Integer(i64),
    Float(f64),
}

#[derive(Clone, Copy, Debug)]
pub enum Unary {
    Negate,
    Not,
    Length,
    BitNot,
}

#[derive(Clone, Copy, Debug)]
pub enum Binary {
    Or,
    And,
    Less,
    LessEqual,
    Equal,
    Greater,
    GreaterEqual,
    NotEqual,
    BitOr,
    BitXor,
    BitAnd,
    Left,
    Right,
    Concat,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}

impl Attribute {
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "const" => Some(Self::Const),
            "close" => Some(Self::Close),
            _ => None,
        }
    }
}

impl<'a> Block<'a> {
    pub fn new(statements: Vec<Statement<'a>>, returns: Option<Return<'a>>, span: Span) -> Self {
        Self {
            statements,
            returns: returns.map(Box::new),
            span,
        }
    }
}

impl<'a> Expr<'a> {
    pub fn new(kind: ExprKind<'a>, span: Span) -> Self {
        Self { kind, span }
    }

    pub fn call(callee: Self, method: Option<Name<'a>>, arguments: Vec<Self>, span: Span) -> Self {
        let call = Call {
            callee,
            method,
            arguments,
        };
        Self::new(ExprKind::Call(Box::new(call)), span)
    }

    /// Takes the operand on the left, if there is one.
    fn take_left(&mut self) -> Option<Self> {
        let left = match &mut self.kind {
            ExprKind::Index(pair) | ExprKind::Binary(_, pair) => &mut pair[0],
            ExprKind::Field(table, _) => table,
            ExprKind::Call(call) => &mut call.callee,
            _ => return None,
        };
        let nil = Self::new(ExprKind::Nil, Span::default());
        Some(std::mem::replace(left, nil))
    }
}

/// `%max-depth` bounds every kind of nesting but one: a chain like `a + b + c + …` takes no room on
/// the parser's stack, and dropping it recursively could take all of the program's.
impl Drop for Expr<'_> {
    fn drop(&mut self) {
        let mut left = self.take_left();
        while let Some(mut expr) = left {
            left = expr.take_left();
        }
    }
}
