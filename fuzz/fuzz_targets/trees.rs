//! Any input gives a tree that spells it, holds together, and has errors just where `parse` fails.
//! The first byte picks the parser.

#![no_main]

use parsegen_runtime::tree::Tree;

macro_rules! parsers {
    ($($module:ident: $path:literal,)*) => {$(
        mod $module {
            include!(concat!(env!("OUT_DIR"), "/", $path, ".rs"));
        }
    )*};
}

parsers! {
    lang: "trees/lang",
    lines: "trees/lines",
    yacc: "trees/yacc",
    ll_lang: "ll_trees/lang",
    ll_lines: "ll_trees/lines",
    merged: "lr_trees/merged",
}

fn check<K, E>(tree: &Tree<'_, K, E>, input: &str, is_valid: bool) {
    assert_eq!(
        tree.leaves().map(|leaf| leaf.text()).collect::<String>(),
        input
    );
    assert_eq!(tree.errors().is_empty(), is_valid);
    assert!(!is_valid || !tree.root().is_broken());
    for node in tree.root().descendants() {
        let mut end = node.span().start;
        for child in node.children() {
            assert_eq!((child.parent(), child.span().start), (Some(node), end));
            end = child.span().end;
        }
        assert!(node.children().next().is_none() || end == node.span().end);
        assert!(
            node.leading_comments()
                .all(|comment| comment.span().end <= node.span().start)
        );
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((choice, bytes)) = data.split_first() else {
        return;
    };
    let input = &*String::from_utf8_lossy(bytes);
    match choice % 7 {
        0 => check(&lang::tree(input), input, lang::parse(input).is_ok()),
        1 => check(&lines::tree(input), input, lines::parse(input).is_ok()),
        2 => check(&ll_lang::tree(input), input, ll_lang::parse(input).is_ok()),
        3 => check(
            &ll_lines::tree(input),
            input,
            ll_lines::parse(input).is_ok(),
        ),
        4 => check(&merged::tree(input), input, merged::parse(input).is_ok()),
        5 => {
            let tree = yacc::tree(bytes);
            assert!(tree.leaves().flat_map(|leaf| leaf.text()).eq(bytes));
        }
        _ => {
            let tree = jsonc::syntax::tree(input);
            check(&tree, input, jsonc::syntax::parse(input).is_ok());
            let solid = |text: &str| text.split_whitespace().collect::<String>();
            assert_eq!(solid(&jsonc::format(&tree)), solid(input));
        }
    }
});
