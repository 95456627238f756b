//! The typed views.

use crate::lang::tree::{Atom, Expr, Function, Item, Kind, Node, Program, Stmt};
use crate::{lang, names, yacc};

fn text<'a>(node: Option<impl std::ops::Deref<Target = Node<'a>>>) -> &'a str {
    node.map_or("none", |node| node.text())
}

fn function<'a>(tree: &'a lang::Tree<'_>) -> Function<'a> {
    tree.root().descendants().find_map(Node::cast).unwrap()
}

fn sum(expr: Expr<'_>) -> Option<i64> {
    Some(match expr {
        Expr::Op(both) if both.op()?.kind() == Kind::Plus => {
            sum(both.left()?)? + sum(both.right()?)?
        }
        Expr::Op(both) => sum(both.left()?)? - sum(both.right()?)?,
        Expr::Lt(both) => both.exprs().map(sum).is_sorted().into(),
        Expr::Atom(Atom::Num(number)) => number.text().parse().ok()?,
        Expr::Atom(Atom::Paren(inner)) => sum(inner.expr()?)?,
        Expr::Atom(Atom::Listed(list)) => list.items().map(sum).sum::<Option<_>>()?,
        Expr::Atom(Atom::String(_) | Atom::Name(_)) => return None,
    })
}

#[test]
fn each_label_and_each_other_symbol_has_an_accessor() {
    let tree = lang::tree("@a @b pub fn f(x, y) -> z { 1; {} } fn g() {}");
    let first = function(&tree);
    assert_eq!(
        (text(first.name().as_ref()), text(first.r#type().as_ref())),
        ("f", "z")
    );
    assert_eq!(
        Vec::from_iter(first.parameters().map(Node::text)),
        ["x", "y"]
    );
    assert_eq!(
        Vec::from_iter(first.attributes().unwrap().names().map(Node::text)),
        ["a", "b"]
    );
    assert!(first.pub_token().is_some());
    assert!(matches!(
        Vec::from_iter(first.block().unwrap().stmts())[..],
        [Stmt::Expr(_), Stmt::Block(_)]
    ));

    let program: Program<'_> = tree.root().cast().unwrap();
    let Some(Item::Function(second)) = program.items().nth(1) else {
        panic!("{tree}")
    };
    assert_eq!(
        (
            second.pub_token(),
            second.r#type(),
            second.parameters().count()
        ),
        (None, None, 0)
    );
    assert_eq!(second.text(), "fn g() {}");
}

#[test]
fn labels_tell_children_of_one_kind_apart() {
    for (source, expected) in [
        ("if a {1;} else {2;}", ["{1;}", "{2;}"]),
        ("if a {1;}", ["{1;}", "none"]),
    ] {
        let tree = lang::tree(source);
        let Some(Stmt::If(choice)) = tree.root().children().find_map(Node::cast) else {
            panic!("{tree}")
        };
        assert_eq!([text(choice.then()), text(choice.otherwise())], expected);
    }
}

#[test]
fn an_enum_has_a_variant_for_each_alternative() {
    let value = |source| sum(lang::tree_expr(source).root().cast().unwrap());
    assert_eq!(
        [
            value("7"),
            value("10 - (2 + 3) - [1, 1 < 2,]"),
            value("1 + x")
        ],
        [Some(7), Some(3), None]
    );
}

#[test]
fn a_missing_child_is_none() {
    let tree = lang::tree("fn (x) {}");
    assert_eq!(
        (function(&tree).name(), text(function(&tree).block())),
        (None, "{}")
    );

    let tree = lang::tree_expr("1 +");
    let Some(Expr::Op(both)) = tree.root().cast() else {
        panic!("{tree}")
    };
    assert_eq!((text(both.left()), text(both.right())), ("1", "none"));
}

#[test]
fn the_lines_before_a_parser_gave_up_are_still_listed() {
    let tree = yacc::tree(b"1; 2; 3 +");
    assert_eq!(
        tree.root()
            .cast::<yacc::tree::Lines<'_>>()
            .unwrap()
            .all()
            .count(),
        3
    );
}

#[test]
fn names_that_clash_get_a_word() {
    use names::tree::{Kind, KindRule, SelfRule, TreeRule};
    let tree = names::tree("self 'a' $; 1 .");
    let node = tree.root().cast::<TreeRule<'_>>().unwrap().node().unwrap();
    let [KindRule::SelfForm(first), KindRule::Dot(second)] = Vec::from_iter(node.kinds())[..]
    else {
        panic!("{tree}")
    };
    let Some(SelfRule::String(inner)) = first.r#type() else {
        panic!("{tree}")
    };
    assert_eq!(inner.string().unwrap().kind(), Kind::StringToken);
    assert_eq!(inner.node().unwrap().kind(), Kind::String);
    assert_eq!(tree.node_at(4).unwrap().kind(), Kind::StringTrivia);
    assert_eq!(second.maybe().unwrap().kind(), Kind::Some);
}
