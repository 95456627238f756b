//! The tree as text, a node a line. It keeps its own stack, since a tree can be as deep as its file is long.

use std::fmt::Write;

use parsegen_runtime::Span;

use crate::ast::*;

/// Deeper lines are indented no further, so that the text stays linear in the tree.
const MOST_INDENTED: usize = 60;

/// Each line has a node's kind and its byte range, indented by its depth.
pub fn outline(block: &Block<'_>) -> String {
    let mut text = String::new();
    let mut work = vec![(Node::Block(block), 0)];
    while let Some((node, depth)) = work.pop() {
        let line = node.open();
        text += &"  ".repeat(depth.min(MOST_INDENTED));
        text += &line.label;
        if let Some(span) = line.span {
            _ = write!(text, " @{:?}", span.range());
        }
        text.push('\n');
        work.extend(
            line.children
                .into_iter()
                .rev()
                .map(|child| (child, depth + 1)),
        );
    }
    text
}

/// A part of the tree that is still to be shown.
enum Node<'t> {
    Block(&'t Block<'t>),
    Return(&'t Return<'t>),
    Statement(&'t Statement<'t>),
    Expr(&'t Expr<'t>),
    /// A heading that is no node of the tree, such as an assignment's `targets`.
    Group(Line<'t>),
}

impl<'t> Node<'t> {
    fn group(label: &str, exprs: impl IntoIterator<Item = &'t Expr<'t>>) -> Self {
        Self::Group(Line::new(label).exprs(exprs))
    }

    fn open(self) -> Line<'t> {
        match self {
            Self::Block(block) => Line::new("Block")
                .nodes(block.statements.iter().map(Node::Statement))
                .nodes(block.returns.as_deref().map(Node::Return))
                .at(block.span),
            Self::Return(returns) => Line::new("Return").exprs(&returns.values).at(returns.span),
            Self::Statement(node) => statement(&node.kind).at(node.span),
            Self::Expr(node) => expr(&node.kind).at(node.span),
            Self::Group(line) => line,
        }
    }
}

struct Line<'t> {
    label: String,
    span: Option<Span>,
    children: Vec<Node<'t>>,
}

impl<'t> Line<'t> {
    fn new(label: impl Into<String>) -> Self {
        Self {
            label: label.into(),
            span: None,
            children: Vec::new(),
        }
    }

    fn at(mut self, span: Span) -> Self {
        self.span = Some(span);
        self
    }

    fn nodes(mut self, nodes: impl IntoIterator<Item = Node<'t>>) -> Self {
        self.children.extend(nodes);
        self
    }

    fn exprs(self, exprs: impl IntoIterator<Item = &'t Expr<'t>>) -> Self {
        self.nodes(exprs.into_iter().map(Node::Expr))
    }

    fn block(self, block: &'t Block<'t>) -> Self {
        self.nodes([Node::Block(block)])
    }
}

fn statement<'t>(kind: &'t StatementKind<'t>) -> Line<'t> {
    use StatementKind as Kind;
    match kind {
        Kind::Empty => Line::new("Empty"),
        Kind::Break => Line::new("Break"),
        Kind::Assign { targets, values } => Line::new("Assign").nodes([
            Node::group("targets", targets),
            Node::group("values", values),
        ]),
        Kind::Call(call) => expr(&call.kind),
        Kind::Label(name) => Line::new(format!("Label {}", name.text)),
        Kind::Goto(name) => Line::new(format!("Goto {}", name.text)),
        Kind::Do(body) => Line::new("Do").block(body),
        Kind::While { condition, body } => Line::new("While").exprs([condition]).block(body),
        Kind::Repeat { body, until } => Line::new("Repeat").block(body).exprs([until]),
        Kind::If {
            branches,
            otherwise,
        } => {
            let mut line = Line::new("If");
            for branch in branches {
                line = line.exprs([&branch.condition]).block(&branch.body);
            }
            line.nodes(otherwise.as_ref().map(Node::Block))
        }
        Kind::For {
            variable,
            range,
            body,
        } => {
            let bounds = [&range.start, &range.limit].into_iter().chain(&range.step);
            Line::new(format!("For {}", variable.text))
                .nodes([Node::group("range", bounds)])
                .block(body)
        }
        Kind::ForIn {
            variables,
            values,
            body,
        } => Line::new(format!("ForIn {}", texts(variables).join(", ")))
            .nodes([Node::group("values", values)])
            .block(body),
        Kind::Function {
            path,
            method,
            function,
        } => {
            let name = texts(path).join(".") + &method_suffix(*method);
            definition(&format!("Function {name}"), function)
        }
        Kind::LocalFunction { name, function } => {
            definition(&format!("LocalFunction {}", name.text), function)
        }
        Kind::Local { names, values } => {
            let names: Vec<_> = names.iter().map(local).collect();
            Line::new(format!("Local {}", names.join(", "))).exprs(values)
        }
    }
}

fn expr<'t>(kind: &'t ExprKind<'t>) -> Line<'t> {
    use ExprKind as Kind;
    match kind {
        Kind::Nil | Kind::Bool(_) | Kind::Varargs => Line::new(format!("{kind:?}")),
        Kind::Number(number) => Line::new(format!("{number:?}")),
        Kind::String(bytes) => Line::new(format!("String \"{}\"", bytes.escape_ascii())),
        Kind::Name(name) => Line::new(format!("Name {name}")),
        Kind::Function(function) => definition("Function", function),
        Kind::Table(fields) => Line::new("Table").nodes(fields.iter().map(field)),
        Kind::Index(pair) => Line::new("Index").exprs(pair.iter()),
        Kind::Field(table, name) => Line::new(format!("Field {}", name.text)).exprs([&**table]),
        Kind::Call(call) => Line::new(format!("Call{}", method_suffix(call.method)))
            .exprs([&call.callee])
            .exprs(&call.arguments),
        Kind::Parenthesised(inner) => Line::new("Parenthesised").exprs([&**inner]),
        Kind::Unary(operator, operand) => Line::new(format!("{operator:?}")).exprs([&**operand]),
        Kind::Binary(operator, pair) => Line::new(format!("{operator:?}")).exprs(pair.iter()),
    }
}

fn field<'t>(field: &'t Field<'t>) -> Node<'t> {
    match field {
        Field::Keyed(key, value) => Node::group("keyed", [key, value]),
        Field::Named(name, value) => Node::group(&format!("named {}", name.text), [value]),
        Field::Positional(value) => Node::Expr(value),
    }
}

fn definition<'t>(label: &str, function: &'t Function<'t>) -> Line<'t> {
    let mut parameters = texts(&function.parameters.names);
    if function.parameters.variadic {
        parameters.push("...");
    }
    Line::new(format!("{label}({})", parameters.join(", "))).block(&function.body)
}

fn local(local: &Local<'_>) -> String {
    match local.attribute {
        Some(attribute) => format!("{} <{attribute:?}>", local.name.text),
        None => local.name.text.into(),
    }
}

fn method_suffix(method: Option<Name<'_>>) -> String {
    match method {
        Some(name) => format!(":{}", name.text),
        None => String::new(),
    }
}

fn texts<'t>(names: &[Name<'t>]) -> Vec<&'t str> {
    names.iter().map(|name| name.text).collect()
}
