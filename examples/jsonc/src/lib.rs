//! A formatter of JSON with comments. It keeps every comment, and leaves broken parts as they are.

mod page;

use page::{Gap, Page};
use syntax::tree::{Array, Kind, Node, Tree, Value, Visit};

pub mod syntax {
    parsegen_runtime::include_parser!("jsonc");
}

/// A list of plain values stays on one line if its tokens are no longer than this.
const SHORT: usize = 60;

pub fn format(tree: &Tree<'_>) -> String {
    let mut page = Page::new(tree.root().text());
    let mut walk = tree.root().walk();
    while let Some(visit) = walk.next() {
        let Visit::Enter(node) = visit else { continue };
        if node.is_error() {
            page.keep(node.span());
            walk.skip_children();
        } else if node.is_comment() {
            page.comment(node.span(), node.kind() == Kind::LineComment);
        } else if node.is_token() {
            token(&mut page, node);
        }
    }
    page.finish()
}

fn token(page: &mut Page<'_>, token: Node<'_>) {
    if matches!(token.kind(), Kind::Rbrace | Kind::Rbracket) {
        page.gap = gap_inside_brackets(page.lists.pop());
    }
    if token.is_missing() {
        page.keep(token.span());
    } else {
        page.token(token.span());
    }
    page.gap = match token.kind() {
        Kind::Lbrace | Kind::Lbracket => {
            page.lists.extend(token.parent().map(gap_between_items));
            gap_inside_brackets(page.lists.last().copied())
        }
        Kind::Comma => page.lists.last().copied().unwrap_or(Gap::Line),
        Kind::Colon => Gap::Space,
        _ => Gap::None,
    };
}

fn gap_inside_brackets(between_items: Option<Gap>) -> Gap {
    between_items
        .filter(|&gap| gap == Gap::Line)
        .unwrap_or(Gap::None)
}

fn gap_between_items(list: Node<'_>) -> Gap {
    let is_flat = |array: Array<'_>| {
        array
            .values()
            .all(|value| !matches!(value, Value::Object(_) | Value::Array(_)))
    };
    let is_empty = list
        .children()
        .all(|child| child.is_token() || child.is_trivia());
    let tokens = list.leaves().filter(|leaf| leaf.is_token());
    let fits = (is_empty || list.cast().is_some_and(is_flat))
        && !list.children().any(Node::is_comment)
        && tokens.map(|token| token.text().len()).sum::<usize>() <= SHORT;
    if fits { Gap::Space } else { Gap::Line }
}
