//! Statements.

use parsegen_runtime::Span;

use super::expression::{Argument, Expr, Operator, Parameters, Text};
use super::pattern::Pattern;

#[derive(Clone, Debug, PartialEq)]
pub struct Module<'a> {
    pub body: Vec<Stmt<'a>>,
}

/// Its span leaves out its decorators.
#[derive(Clone, Debug, PartialEq)]
pub struct Stmt<'a> {
    pub kind: StmtKind<'a>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StmtKind<'a> {
    FunctionDef(Box<FunctionDef<'a>>),
    ClassDef(Box<ClassDef<'a>>),
    Return(Option<Box<Expr<'a>>>),
    Delete(Vec<Expr<'a>>),
    Assign {
        targets: Vec<Expr<'a>>,
        value: Box<Expr<'a>>,
    },
    TypeAlias(Box<TypeAlias<'a>>),
    AugAssign {
        target: Box<Expr<'a>>,
        operator: Operator,
        value: Box<Expr<'a>>,
    },
    AnnAssign(Box<AnnAssign<'a>>),
    For(Box<For<'a>>),
    While(Box<While<'a>>),
    /// The `if`, and then each `elif`.
    If {
        branches: Vec<Branch<'a>>,
        otherwise: Vec<Stmt<'a>>,
    },
    With {
        is_async: bool,
        items: Vec<WithItem<'a>>,
        body: Vec<Stmt<'a>>,
    },
    Match {
        subject: Box<Expr<'a>>,
        cases: Vec<Case<'a>>,
    },
    Raise {
        exception: Option<Box<Expr<'a>>>,
        cause: Option<Box<Expr<'a>>>,
    },
    Try(Box<Try<'a>>),
    Assert {
        test: Box<Expr<'a>>,
        message: Option<Box<Expr<'a>>>,
    },
    Import(Vec<Alias<'a>>),
    ImportFrom(Box<ImportFrom<'a>>),
    Global(Vec<&'a str>),
    Nonlocal(Vec<&'a str>),
    Expr(Box<Expr<'a>>),
    Pass,
    Break,
    Continue,
}

#[derive(Clone, Debug, PartialEq)]
pub struct FunctionDef<'a> {
    pub is_async: bool,
    pub decorators: Vec<Expr<'a>>,
    pub name: &'a str,
    pub type_params: Vec<TypeParam<'a>>,
    pub parameters: Parameters<'a>,
    pub returns: Option<Expr<'a>>,
    pub body: Vec<Stmt<'a>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ClassDef<'a> {
    pub decorators: Vec<Expr<'a>>,
    pub name: &'a str,
    pub type_params: Vec<TypeParam<'a>>,
    pub arguments: Vec<Argument<'a>>,
    pub body: Vec<Stmt<'a>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TypeAlias<'a> {
    pub name: Expr<'a>,
    pub type_params: Vec<TypeParam<'a>>,
    pub value: Expr<'a>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TypeParam<'a> {
    pub name: &'a str,
    pub kind: TypeParamKind<'a>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TypeParamKind<'a> {
    /// With its bound.
    TypeVar(Option<Box<Expr<'a>>>),
    TypeVarTuple,
    ParamSpec,
}

#[derive(Clone, Debug, PartialEq)]
pub struct AnnAssign<'a> {
    pub target: Expr<'a>,
    pub annotation: Expr<'a>,
    pub value: Option<Expr<'a>>,
    /// The target is a name with no parentheses.
    pub is_simple: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct For<'a> {
    pub is_async: bool,
    pub target: Expr<'a>,
    pub iterable: Expr<'a>,
    pub body: Vec<Stmt<'a>>,
    pub otherwise: Vec<Stmt<'a>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct While<'a> {
    pub test: Expr<'a>,
    pub body: Vec<Stmt<'a>>,
    pub otherwise: Vec<Stmt<'a>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Branch<'a> {
    pub test: Expr<'a>,
    pub body: Vec<Stmt<'a>>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct WithItem<'a> {
    pub context: Expr<'a>,
    pub target: Option<Box<Expr<'a>>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Case<'a> {
    pub pattern: Pattern<'a>,
    pub guard: Option<Expr<'a>>,
    pub body: Vec<Stmt<'a>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Try<'a> {
    pub body: Vec<Stmt<'a>>,
    pub handlers: Vec<Handler<'a>>,
    /// They are `except*`.
    pub is_star: bool,
    pub otherwise: Vec<Stmt<'a>>,
    pub finally: Vec<Stmt<'a>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Handler<'a> {
    pub class: Option<Expr<'a>>,
    pub name: Option<&'a str>,
    pub body: Vec<Stmt<'a>>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ImportFrom<'a> {
    /// How many dots lead the module's name.
    pub level: u32,
    pub module: Option<Text<'a>>,
    pub names: Vec<Alias<'a>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Alias<'a> {
    pub name: Text<'a>,
    pub rename: Option<&'a str>,
    pub span: Span,
}
