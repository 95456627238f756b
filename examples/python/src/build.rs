//! Makes the nodes that take more than a line, and checks the orders that the grammar leaves open.

use crate::ast::*;

/// Why a text that fits the grammar is not Python.
pub type Refusal = &'static str;

pub fn at(kind: ExprKind<'_>, span: Span) -> Expr<'_> {
    Expr { kind, span }
}

/// With room for a few more.
pub fn list<T>(first: T) -> Vec<T> {
    let mut list = Vec::with_capacity(4);
    list.push(first);
    list
}

pub fn name(name: &str, span: Span) -> Expr<'_> {
    at(ExprKind::Name(name, Context::Load), span)
}

pub fn attribute<'a>(owner: Expr<'a>, name: &'a str, span: Span) -> Expr<'a> {
    at(
        ExprKind::Attribute(Operand::new(owner), name, Context::Load),
        span,
    )
}

pub fn unary(operator: UnaryOperator, operand: Expr<'_>, span: Span) -> Expr<'_> {
    at(ExprKind::UnaryOp(operator, Box::new(operand)), span)
}

pub fn binary<'a>(left: Expr<'a>, operator: Operator, right: Expr<'a>, span: Span) -> Expr<'a> {
    at(
        ExprKind::BinOp(Operand::new(left), operator, Box::new(right)),
        span,
    )
}

pub fn boolean(operator: BoolOperator, operands: Vec<Expr<'_>>, span: Span) -> Expr<'_> {
    at(ExprKind::BoolOp(operator, operands), span)
}

pub fn named<'a>(name: &'a str, name_span: Span, value: Expr<'a>, span: Span) -> Expr<'a> {
    let target = at(ExprKind::Name(name, Context::Store), name_span);
    at(ExprKind::NamedExpr(Box::new([target, value])), span)
}

pub fn arguments(arguments: Vec<Argument<'_>>) -> Result<Vec<Argument<'_>>, Refusal> {
    let (mut has_keyword, mut has_mapping) = (false, false);
    for argument in &arguments {
        match argument {
            Argument::Keyword(keyword) if keyword.name.is_some() => has_keyword = true,
            Argument::Keyword(_) => has_mapping = true,
            Argument::Positional(_) if has_mapping => {
                return Err("only keywords can follow a `**` argument");
            }
            Argument::Positional(value)
                if has_keyword && !matches!(value.kind, ExprKind::Starred(..)) =>
            {
                return Err("a positional argument cannot follow a keyword");
            }
            Argument::Positional(_) => {}
        }
    }
    Ok(arguments)
}

/// What stands between two commas of a signature.
pub enum Parameter<'a> {
    Named(Param<'a>),
    Slash,
    Star(Option<Param<'a>>),
    DoubleStar(Param<'a>),
}

pub fn parameters(written: Vec<Parameter<'_>>) -> Result<Parameters<'_>, Refusal> {
    let mut all = Parameters::default();
    let (mut has_star, mut has_default) = (false, false);
    for parameter in written {
        match parameter {
            _ if all.double_star.is_some() => return Err("nothing can follow a `**` parameter"),
            Parameter::Named(param) if has_star => all.keyword_only.push(param),
            Parameter::Named(param) if has_default && param.default.is_none() => {
                return Err("a parameter with no default cannot follow one that has one");
            }
            Parameter::Named(param) => {
                has_default = param.default.is_some();
                all.ordinary.push(param);
            }
            Parameter::Slash
                if has_star || all.ordinary.is_empty() || !all.positional_only.is_empty() =>
            {
                return Err("a `/` stands once, after a parameter and before any `*`");
            }
            Parameter::Slash => all.positional_only = std::mem::take(&mut all.ordinary),
            Parameter::Star(_) if has_star => return Err("a `*` can stand only once"),
            Parameter::Star(param) => (has_star, all.star) = (true, param.map(Box::new)),
            Parameter::DoubleStar(param) => all.double_star = Some(Box::new(param)),
        }
    }
    if has_star && all.star.is_none() && all.keyword_only.is_empty() {
        return Err("a named parameter must follow a bare `*`");
    }
    Ok(all)
}

pub fn decorated<'a>(mut definition: StmtKind<'a>, decorators: Vec<Expr<'a>>) -> StmtKind<'a> {
    match &mut definition {
        StmtKind::FunctionDef(function) => function.decorators = decorators,
        StmtKind::ClassDef(class) => class.decorators = decorators,
        _ => unreachable!("nothing else is a definition"),
    }
    definition
}

pub fn type_alias<'a>(
    name: &'a str,
    span: Span,
    type_params: Option<Vec<TypeParam<'a>>>,
    value: Expr<'a>,
) -> StmtKind<'a> {
    StmtKind::TypeAlias(Box::new(TypeAlias {
        name: at(ExprKind::Name(name, Context::Store), span),
        type_params: type_params.unwrap_or_default(),
        value,
    }))
}

pub fn import_from<'a>(
    dots: Option<u32>,
    module: Option<Text<'a>>,
    names: Vec<Alias<'a>>,
) -> StmtKind<'a> {
    StmtKind::ImportFrom(Box::new(ImportFrom {
        level: dots.unwrap_or(0),
        module,
        names,
    }))
}

pub fn try_statement<'a>(
    body: Vec<Stmt<'a>>,
    handlers: Vec<Handler<'a>>,
    is_star: bool,
    otherwise: Option<Vec<Stmt<'a>>>,
    finally: Option<Vec<Stmt<'a>>>,
) -> StmtKind<'a> {
    let (otherwise, finally) = (otherwise.unwrap_or_default(), finally.unwrap_or_default());
    StmtKind::Try(Box::new(Try {
        body,
        handlers,
        is_star,
        otherwise,
        finally,
    }))
}

/// The name that a pattern binds.
pub fn capture(name: &str) -> Option<&str> {
    (name != "_").then_some(name)
}

/// CPython takes a `_` for the wildcard as soon as it sees one.
fn refuse_wildcard(mut name: &Expr<'_>) -> Result<(), Refusal> {
    while let ExprKind::Attribute(owner, ..) = &name.kind {
        name = owner;
    }
    match name.kind {
        ExprKind::Name("_", _) => Err("in a pattern, `_` is no name"),
        _ => Ok(()),
    }
}

pub fn value_pattern(name: Expr<'_>) -> Result<PatternKind<'_>, Refusal> {
    refuse_wildcard(&name)?;
    Ok(PatternKind::Value(Box::new(name)))
}

pub fn class_pattern<'a>(
    class: Expr<'a>,
    arguments: Vec<(Option<&'a str>, Pattern<'a>)>,
) -> Result<PatternKind<'a>, Refusal> {
    refuse_wildcard(&class)?;
    if !arguments.is_sorted_by_key(|(keyword, _)| keyword.is_some()) {
        return Err("a positional pattern cannot follow a keyword");
    }
    Ok(PatternKind::Class(Box::new(class), arguments))
}

pub fn complex<'a>(
    real: Expr<'a>,
    operator: Operator,
    imaginary: Expr<'a>,
    span: Span,
) -> Result<Expr<'a>, Refusal> {
    fn is_imaginary(number: &Expr<'_>) -> bool {
        match &number.kind {
            ExprKind::UnaryOp(_, unsigned) => is_imaginary(unsigned),
            kind => matches!(
                kind,
                ExprKind::Constant(Constant::Number(Number::Imaginary(_)))
            ),
        }
    }
    if is_imaginary(&real) || !is_imaginary(&imaginary) {
        return Err("a complex literal is a real number and then an imaginary one");
    }
    Ok(binary(real, operator, imaginary, span))
}
