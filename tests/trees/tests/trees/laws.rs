//! What holds of every tree.

use parsegen_runtime::__private::Text;
use parsegen_runtime::Span;
use parsegen_runtime::tree::{Node, Tree, Visit};

pub fn check<K, E, T: Text + ?Sized>(tree: &Tree<'_, K, E, T>, input: &[u8]) {
    let root = tree.root();
    let spelled: Vec<u8> = tree
        .leaves()
        .flat_map(|leaf| leaf.text().as_ref())
        .copied()
        .collect();
    assert_eq!(spelled, input, "{tree}");
    assert_eq!(
        (root.span(), root.parent()),
        (Span::new(0, input.len()), None)
    );
    assert!(!tree.errors().is_empty() || !root.is_broken(), "{tree}");

    for node in root.descendants() {
        check_children(node, tree);
    }
    for leaf in tree.leaves() {
        for offset in leaf.span().range() {
            assert_eq!(tree.node_at(offset), Some(leaf), "{tree}");
        }
    }
    assert_eq!(tree.node_at(input.len()), None);

    let entered = root.walk().filter_map(|visit| match visit {
        Visit::Enter(node) => Some(node),
        Visit::Leave(_) => None,
    });
    assert!(entered.eq(root.descendants()), "{tree}");
}

/// They tile their parent, and know it and each other.
fn check_children<K, E, T: Text + ?Sized>(node: Node<'_, K, T>, tree: &Tree<'_, K, E, T>) {
    let children: Vec<_> = node.children().collect();
    if node.is_token() || node.is_trivia() {
        return assert_eq!(children, []);
    }
    let mut end = node.span().start;
    for (index, child) in children.iter().enumerate() {
        assert_eq!(
            (child.span().start, child.parent()),
            (end, Some(node)),
            "{tree}"
        );
        assert_eq!(
            child.next_sibling(),
            children.get(index + 1).copied(),
            "{tree}"
        );
        assert_eq!(
            child.previous_sibling(),
            children[..index].last().copied(),
            "{tree}"
        );
        end = child.span().end;
    }
    assert_eq!(end, node.span().end, "{tree}");
    let has_trivia_at_an_end = children
        .first()
        .into_iter()
        .chain(children.last())
        .any(|child| child.is_trivia());
    assert!(
        node.parent().is_none() || !has_trivia_at_an_end,
        "{node:?} in\n{tree}"
    );
}

/// Its rules and tokens on one line, as in `sum(1 + atom(2) <)>)`, where `)` is missing.
pub fn brief<K, T: Text + ?Sized>(node: Node<'_, K, T>) -> String {
    if node.is_missing() {
        return format!("<{}>", node.name());
    }
    if node.is_token() {
        let text = String::from_utf8_lossy(node.text().as_ref());
        return if text.is_empty() {
            node.name().into()
        } else {
            text.into()
        };
    }
    let children: Vec<_> = node
        .children()
        .filter(|child| !child.is_trivia())
        .map(brief)
        .collect();
    format!("{}({})", node.name(), children.join(" "))
}
