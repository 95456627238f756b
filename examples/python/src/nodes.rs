//! Every statement and expression of a tree, as CPython's `ast` names and places them.

use crate::ast::*;

pub struct Node<'t> {
    pub class: &'static str,
    pub span: Span,
    /// `None` for a statement.
    pub expression: Option<&'t ExprKind<'t>>,
}

/// Each comes before its parts.
pub fn nodes<'t>(module: &'t Module<'t>) -> impl Iterator<Item = Node<'t>> {
    let mut work = Work(Vec::new());
    work.statements(&module.body);
    work.0.reverse();
    std::iter::from_fn(move || {
        loop {
            let item = work.0.pop()?;
            let others = work.0.len();
            let node = work.open(item);
            work.0[others..].reverse();
            if node.is_some() {
                return node;
            }
        }
    })
}

enum Item<'t> {
    Statement(&'t Stmt<'t>),
    /// The first of these, as an `If` that holds the rest. It ends at the offset.
    Branches(&'t [Branch<'t>], &'t [Stmt<'t>], usize),
    Expression(&'t Expr<'t>),
    Pattern(&'t Pattern<'t>),
}

/// What is still to be visited. A tree can be too deep to recurse on.
struct Work<'t>(Vec<Item<'t>>);

impl<'t> Work<'t> {
    fn open(&mut self, item: Item<'t>) -> Option<Node<'t>> {
        let statement = |class, span| {
            Some(Node {
                class,
                span,
                expression: None,
            })
        };
        match item {
            Item::Statement(Stmt {
                kind:
                    StmtKind::If {
                        branches,
                        otherwise,
                    },
                span,
            }) => {
                self.0.push(Item::Branches(branches, otherwise, span.end));
                None
            }
            Item::Statement(own) => statement(self.statement(&own.kind), own.span),
            Item::Branches([], otherwise, _) => {
                self.statements(otherwise);
                None
            }
            Item::Branches([first, rest @ ..], otherwise, end) => {
                self.add([&first.test]).statements(&first.body);
                self.0.push(Item::Branches(rest, otherwise, end));
                statement("If", Span::new(first.span.start, end))
            }
            Item::Expression(Expr { kind, span }) => Some(Node {
                class: self.expression(kind),
                span: *span,
                expression: Some(kind),
            }),
            Item::Pattern(pattern) => {
                self.pattern(&pattern.kind);
                None
            }
        }
    }

    fn add(&mut self, expressions: impl IntoIterator<Item = &'t Expr<'t>>) -> &mut Self {
        self.0.extend(expressions.into_iter().map(Item::Expression));
        self
    }

    fn one(&mut self, expression: &'t Expr<'t>) -> &mut Self {
        self.add([expression])
    }

    fn statements(&mut self, statements: &'t [Stmt<'t>]) -> &mut Self {
        self.0.extend(statements.iter().map(Item::Statement));
        self
    }

    fn patterns(&mut self, patterns: impl IntoIterator<Item = &'t Pattern<'t>>) -> &mut Self {
        self.0.extend(patterns.into_iter().map(Item::Pattern));
        self
    }

    /// Ends a chain of calls.
    fn of(&mut self, class: &'static str) -> &'static str {
        class
    }

    fn statement(&mut self, kind: &'t StmtKind<'t>) -> &'static str {
        let pick = |is_second: bool, names: [&'static str; 2]| names[usize::from(is_second)];
        match kind {
            StmtKind::FunctionDef(function) => {
                self.add(&function.decorators)
                    .type_params(&function.type_params)
                    .parameters(&function.parameters);
                self.add(&function.returns).statements(&function.body);
                pick(function.is_async, ["FunctionDef", "AsyncFunctionDef"])
            }
            StmtKind::ClassDef(class) => {
                self.add(&class.decorators).type_params(&class.type_params);
                self.arguments(&class.arguments)
                    .statements(&class.body)
                    .of("ClassDef")
            }
            StmtKind::Return(value) => self.add(value.as_deref()).of("Return"),
            StmtKind::Delete(targets) => self.add(targets).of("Delete"),
            StmtKind::Assign { targets, value } => self.add(targets).one(value).of("Assign"),
            StmtKind::TypeAlias(alias) => self
                .one(&alias.name)
                .type_params(&alias.type_params)
                .one(&alias.value)
                .of("TypeAlias"),
            StmtKind::AugAssign { target, value, .. } => {
                self.one(target).one(value).of("AugAssign")
            }
            StmtKind::AnnAssign(own) => self
                .add([&own.target, &own.annotation])
                .add(&own.value)
                .of("AnnAssign"),
            StmtKind::For(own) => {
                self.add([&own.target, &own.iterable])
                    .statements(&own.body)
                    .statements(&own.otherwise);
                pick(own.is_async, ["For", "AsyncFor"])
            }
            StmtKind::While(own) => self
                .one(&own.test)
                .statements(&own.body)
                .statements(&own.otherwise)
                .of("While"),
            StmtKind::If { .. } => "If",
            StmtKind::With {
                is_async,
                items,
                body,
            } => {
                for item in items {
                    self.one(&item.context).add(item.target.as_deref());
                }
                self.statements(body)
                    .of(pick(*is_async, ["With", "AsyncWith"]))
            }
            StmtKind::Match { subject, cases } => {
                self.one(subject);
                for case in cases {
                    self.patterns([&case.pattern])
                        .add(&case.guard)
                        .statements(&case.body);
                }
                "Match"
            }
            StmtKind::Raise { exception, cause } => self
                .add(exception.as_deref())
                .add(cause.as_deref())
                .of("Raise"),
            StmtKind::Try(own) => {
                self.statements(&own.body);
                for handler in &own.handlers {
                    self.add(&handler.class).statements(&handler.body);
                }
                self.statements(&own.otherwise).statements(&own.finally);
                pick(own.is_star, ["Try", "TryStar"])
            }
            StmtKind::Assert { test, message } => {
                self.one(test).add(message.as_deref()).of("Assert")
            }
            StmtKind::Import(_) => "Import",
            StmtKind::ImportFrom(_) => "ImportFrom",
            StmtKind::Global(_) => "Global",
            StmtKind::Nonlocal(_) => "Nonlocal",
            StmtKind::Expr(value) => self.one(value).of("Expr"),
            StmtKind::Pass => "Pass",
            StmtKind::Break => "Break",
            StmtKind::Continue => "Continue",
        }
    }

    fn expression(&mut self, kind: &'t ExprKind<'t>) -> &'static str {
        match kind {
            ExprKind::BoolOp(_, operands) => self.add(operands).of("BoolOp"),
            ExprKind::NamedExpr(both) => self.add(&**both).of("NamedExpr"),
            ExprKind::BinOp(left, _, right) => self.one(left).one(right).of("BinOp"),
            ExprKind::UnaryOp(_, operand) => self.one(operand).of("UnaryOp"),
            ExprKind::Lambda(lambda) => self
                .parameters(&lambda.parameters)
                .one(&lambda.body)
                .of("Lambda"),
            ExprKind::IfExp(own) => self.add([&own.body, &own.test, &own.otherwise]).of("IfExp"),
            ExprKind::Dict(entries) => self
                .add(
                    entries
                        .iter()
                        .flat_map(|entry| entry.key.iter().chain([&entry.value])),
                )
                .of("Dict"),
            ExprKind::Set(items) => self.add(items).of("Set"),
            ExprKind::ListComp(item, clauses) => self.one(item).clauses(clauses).of("ListComp"),
            ExprKind::SetComp(item, clauses) => self.one(item).clauses(clauses).of("SetComp"),
            ExprKind::DictComp(entry, clauses) => {
                self.add(&**entry).clauses(clauses).of("DictComp")
            }
            ExprKind::GeneratorExp(item, clauses) => {
                self.one(item).clauses(clauses).of("GeneratorExp")
            }
            ExprKind::Await(value) => self.one(value).of("Await"),
            ExprKind::Yield(value) => self.add(value.as_deref()).of("Yield"),
            ExprKind::YieldFrom(value) => self.one(value).of("YieldFrom"),
            ExprKind::Compare(left, rest) => self
                .one(left)
                .add(rest.iter().map(|(_, right)| right))
                .of("Compare"),
            ExprKind::Call(function, arguments) => {
                self.one(function).arguments(arguments).of("Call")
            }
            ExprKind::FormattedValue(value, _, specification) => self
                .one(value)
                .add(specification.as_deref())
                .of("FormattedValue"),
            ExprKind::JoinedStr(parts) => self.add(parts).of("JoinedStr"),
            ExprKind::Constant(_) => "Constant",
            ExprKind::Attribute(owner, ..) => self.one(owner).of("Attribute"),
            ExprKind::Subscript(owner, index, _) => self.one(owner).one(index).of("Subscript"),
            ExprKind::Starred(value, _) => self.one(value).of("Starred"),
            ExprKind::Name(..) => "Name",
            ExprKind::List(items, _) => self.add(items).of("List"),
            ExprKind::Tuple(items, _) => self.add(items).of("Tuple"),
            ExprKind::Slice(bounds) => self.add(bounds.iter().flatten()).of("Slice"),
        }
    }

    fn pattern(&mut self, kind: &'t PatternKind<'t>) {
        match kind {
            PatternKind::Value(value) => self.one(value),
            PatternKind::Sequence(items) | PatternKind::Or(items) => self.patterns(items),
            PatternKind::Mapping(entries, _) => entries
                .iter()
                .fold(self, |work, (key, value)| work.one(key).patterns([value])),
            PatternKind::Class(class, arguments) => self
                .one(class)
                .patterns(arguments.iter().map(|(_, pattern)| pattern)),
            PatternKind::As(inner, _) => self.patterns(inner.as_deref()),
            PatternKind::Singleton(_) | PatternKind::Star(_) => self,
        };
    }

    fn arguments(&mut self, arguments: &'t [Argument<'t>]) -> &mut Self {
        self.add(arguments.iter().map(|argument| match argument {
            Argument::Positional(value) => value,
            Argument::Keyword(keyword) => &keyword.value,
        }))
    }

    fn parameters(&mut self, all: &'t Parameters<'t>) -> &mut Self {
        let positional = all
            .positional_only
            .iter()
            .chain(&all.ordinary)
            .chain(all.star.as_deref());
        for param in positional
            .chain(&all.keyword_only)
            .chain(all.double_star.as_deref())
        {
            self.add(param.annotation.as_deref())
                .add(param.default.as_deref());
        }
        self
    }

    fn type_params(&mut self, all: &'t [TypeParam<'t>]) -> &mut Self {
        self.add(all.iter().filter_map(|param| match &param.kind {
            TypeParamKind::TypeVar(bound) => bound.as_deref(),
            TypeParamKind::TypeVarTuple | TypeParamKind::ParamSpec => None,
        }))
    }

    fn clauses(&mut self, clauses: &'t [Clause<'t>]) -> &mut Self {
        for clause in clauses {
            self.add([&clause.target, &clause.iterable])
                .add(&clause.conditions);
        }
        self
    }
}
