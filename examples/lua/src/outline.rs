//! The tree as text, a node a line. It keeps its own stack, since a tree can be as deep as its file is long.

use std::fmt::Write;

use parsegen_runtime::Span;

use crate::ast::*;

enum Node<'t> {
    Block(&'t Block<'t>),
    Statement(&'t Statement<'t>),
    Expr(&'t Expr<'t>),
    Group(String, Option<Span>, Vec<Self>),
}

fn exprs<'t>(label: &str, all: impl IntoIterator<Item = &'t Expr<'t>>) -> Node<'t> {
    Node::Group(
        label.into(),
        None,
        all.into_iter().map(Node::Expr).collect(),
    )
}

fn names(all: &[Name<'_>], separator: &str) -> String {
    all.iter()
        .map(|it| it.text)
        .collect::<Vec<_>>()
        .join(separator)
}

fn function<'t>(label: String, function: &'t Function<'t>) -> (String, Vec<Node<'t>>) {
    let Parameters {
        names: all,
        variadic,
    } = &function.parameters;
    let all: Vec<_> = all
        .iter()
        .map(|it| it.text)
        .chain(variadic.then_some("..."))
        .collect();
    (
        format!("{label}({})", all.join(", ")),
        vec![Node::Block(&function.body)],
    )
}

fn statement<'t>(kind: &'t StatementKind<'t>) -> (String, Vec<Node<'t>>) {
    use StatementKind as Kind;
    match kind {
        Kind::Empty | Kind::Break => (format!("{kind:?}"), Vec::new()),
        Kind::Assign { targets, values } => (
            "Assign".into(),
            vec![exprs("targets", targets), exprs("values", values)],
        ),
        Kind::Call(call) => expr(&call.kind),
        Kind::Label(name) => (format!("Label {}", name.text), Vec::new()),
        Kind::Goto(name) => (format!("Goto {}", name.text), Vec::new()),
        Kind::Do(body) => ("Do".into(), vec![Node::Block(body)]),
        Kind::While { condition, body } => (
            "While".into(),
            vec![Node::Expr(condition), Node::Block(body)],
        ),
        Kind::Repeat { body, until } => {
            ("Repeat".into(), vec![Node::Block(body), Node::Expr(until)])
        }
        Kind::If {
            branches,
            otherwise,
        } => {
            let parts = branches
                .iter()
                .flat_map(|it| [Node::Expr(&it.condition), Node::Block(&it.body)]);
            (
                "If".into(),
                parts.chain(otherwise.iter().map(Node::Block)).collect(),
            )
        }
        Kind::For {
            variable,
            range,
            body,
        } => {
            let range = exprs(
                "range",
                [&range.start, &range.limit].into_iter().chain(&range.step),
            );
            (
                format!("For {}", variable.text),
                vec![range, Node::Block(body)],
            )
        }
        Kind::ForIn {
            variables,
            values,
            body,
        } => (
            format!("ForIn {}", names(variables, ", ")),
            vec![exprs("values", values), Node::Block(body)],
        ),
        Kind::Function {
            path,
            method,
            function: it,
        } => function(
            format!("Function {}{}", names(path, "."), method_suffix(*method)),
            it,
        ),
        Kind::LocalFunction { name, function: it } => {
            function(format!("LocalFunction {}", name.text), it)
        }
        Kind::Local { names, values } => {
            let local = |it: &Local<'_>| {
                it.name.text.to_owned()
                    + &it
                        .attribute
                        .map(|it| format!(" <{it:?}>"))
                        .unwrap_or_default()
            };
            (
                format!(
                    "Local {}",
                    names.iter().map(local).collect::<Vec<_>>().join(", ")
                ),
                values.iter().map(Node::Expr).collect(),
            )
        }
    }
}

fn method_suffix(method: Option<Name<'_>>) -> String {
    method.map(|it| format!(":{}", it.text)).unwrap_or_default()
}

fn expr<'t>(kind: &'t ExprKind<'t>) -> (String, Vec<Node<'t>>) {
    use ExprKind as Kind;
    let (label, parts): (_, Vec<&Expr<'_>>) = match kind {
        Kind::Nil | Kind::Bool(_) | Kind::Varargs => (format!("{kind:?}"), Vec::new()),
        Kind::Number(number) => (format!("{number:?}"), Vec::new()),
        Kind::String(bytes) => (format!("String \"{}\"", bytes.escape_ascii()), Vec::new()),
        Kind::Name(name) => (format!("Name {name}"), Vec::new()),
        Kind::Function(it) => return function("Function".into(), it),
        Kind::Table(fields) => {
            let field = |field: &'t Field<'t>| match field {
                Field::Keyed(key, value) => exprs("keyed", [key, value]),
                Field::Named(name, value) => exprs(&format!("named {}", name.text), [value]),
                Field::Positional(value) => Node::Expr(value),
            };
            return ("Table".into(), fields.iter().map(field).collect());
        }
        Kind::Index(pair) => ("Index".into(), pair.iter().collect()),
        Kind::Field(table, name) => (format!("Field {}", name.text), vec![table]),
        Kind::Call(call) => (
            format!("Call{}", method_suffix(call.method)),
            [&call.callee].into_iter().chain(&call.arguments).collect(),
        ),
        Kind::Parenthesised(inner) => ("Parenthesised".into(), vec![inner]),
        Kind::Unary(operator, operand) => (format!("{operator:?}"), vec![operand]),
        Kind::Binary(operator, pair) => (format!("{operator:?}"), pair.iter().collect()),
    };
    (label, parts.into_iter().map(Node::Expr).collect())
}

/// Each line has a node's kind and its byte range, indented by its depth.
pub fn outline(block: &Block<'_>) -> String {
    const MOST_INDENTED: usize = 60;
    let (mut text, mut work) = (String::new(), vec![(Node::Block(block), 0)]);
    while let Some((node, depth)) = work.pop() {
        let ((label, children), span) = match node {
            Node::Block(block) => {
                let returns = block.returns.iter().map(|it| {
                    Node::Group(
                        "Return".into(),
                        Some(it.span),
                        it.values.iter().map(Node::Expr).collect(),
                    )
                });
                (
                    (
                        "Block".into(),
                        block
                            .statements
                            .iter()
                            .map(Node::Statement)
                            .chain(returns)
                            .collect(),
                    ),
                    Some(block.span),
                )
            }
            Node::Statement(it) => (statement(&it.kind), Some(it.span)),
            Node::Expr(it) => (expr(&it.kind), Some(it.span)),
            Node::Group(label, span, children) => ((label, children), span),
        };
        let span = span
            .map(|it| format!(" @{:?}", it.range()))
            .unwrap_or_default();
        _ = writeln!(
            text,
            "{}{label}{span}",
            "  ".repeat(depth.min(MOST_INDENTED))
        );
        work.extend(children.into_iter().rev().map(|child| (child, depth + 1)));
    }
    text
}
