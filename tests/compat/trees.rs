//! `%tree`. Add to this file, but change and remove nothing.

use parsegen_runtime::tree::{View, Visit, Walk};
use parsegen_runtime::{BoxError, ErrorKind, ParseError, Span};
use trees::tree::{Item, ItemMinus, Kind, List, Node, Tree};

mod trees {
    parsegen_runtime::include_parser!("trees");
}

#[test]
fn a_tree_has_all_the_text() {
    fn is_shared(_: &(impl Send + Sync)) {}
    let tree: trees::Tree<'_> = trees::tree("[1 # one\n, ) 2");
    is_shared(&tree);
    let errors: &[ParseError<BoxError>] = tree.errors();
    assert_ne!(errors[0].kind(), ErrorKind::TooLarge);
    assert_eq!(
        String::from_iter(tree.leaves().map(Node::text)),
        tree.root().text()
    );
    assert!(tree.to_string().starts_with("list 0..14\n  \"[\" 0..1\n"));

    let number: trees::Node<'_> = tree.node_at(1).unwrap();
    assert_eq!(
        (number.kind(), number.name(), number.span()),
        (trees::Kind::Num, "NUM", Span::new(1, 2))
    );
    assert!(number.is_token() && !number.is_trivia() && !number.is_broken());
    assert_eq!(number.ancestors().last(), Some(tree.root()));
    assert_eq!(number.leading_comments().count(), 0);
    let comment = number.trailing_comments().next().unwrap();
    assert!(comment.is_comment() && comment.kind().name() == Kind::Comment.name());
    assert_eq!(
        comment.previous_sibling().and_then(Node::next_sibling),
        Some(comment)
    );
    assert_eq!(comment.parent(), Some(tree.root()));
    assert!(
        tree.root().children().any(Node::is_error)
            && tree.root().descendants().any(Node::is_missing)
    );
    assert_eq!(number.leaves().count(), 1);

    let mut walk: Walk<Node<'_>> = tree.root().walk();
    assert_eq!(walk.next(), Some(Visit::Enter(tree.root())));
    walk.skip_children();
    assert_eq!(walk.next(), Some(Visit::Leave(tree.root())));
}

#[test]
fn each_rule_has_a_view() {
    let tree: Tree<'_> = trees::tree_item("-[1, []]");
    let Some(Item::Minus(minus)) = tree.root().cast() else {
        panic!()
    };
    let Some(Item::List(list)) = ItemMinus::negated(minus) else {
        panic!()
    };
    assert_eq!(List::cast(*list), Some(list));
    assert_eq!(
        (
            list.lbracket_token().unwrap().text(),
            list.comma_tokens().count()
        ),
        ("[", 1)
    );
    assert!(matches!(
        Vec::from_iter(list.items())[..],
        [Item::Num(_), Item::List(_)]
    ));
}
