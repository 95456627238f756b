//! The trees of input with no errors.

use insta::assert_snapshot;
use parsegen_runtime::ErrorKind;
use parsegen_runtime::tree::{Node, Visit};

use crate::laws::brief;
use crate::{counted, feedback, lang, lang_ll, lines, merged, yacc};

#[test]
fn the_outline_has_every_leaf() {
    assert_snapshot!(lang::tree("#!run\n/* a */ fn f() {}\n"), @r##"
    program 0..24
      trivia 0..5 "#!run"
      trivia 5..6 "\n"
      COMMENT 6..13 "/* a */"
      trivia 13..14 " "
      function 14..23
        attributes 14..14
        "fn" 14..16
        trivia 16..17 " "
        NAME 17..18 "f"
        "(" 18..19
        ")" 19..20
        trivia 20..21 " "
        block 21..23
          "{" 21..22
          "}" 22..23
      trivia 23..24 "\n"
    "##);
}

#[test]
fn sugar_is_flat_and_one_rule_makes_no_node() {
    let text = "[1, a + 2];";
    let expected = "program(stmt(listed([ atom(1) , expr(atom(a) + atom(2)) ]) ;))";
    assert_eq!(brief(lang::tree(text).root()), expected);
    assert_eq!(brief(lang_ll::tree(text).root()), expected);
}

#[test]
fn the_root_is_the_start_symbol_and_has_all_the_text() {
    let tree = lang::tree_expr(" 1 ");
    assert_eq!(
        (brief(tree.root()).as_str(), tree.root().text()),
        ("expr(atom(1))", " 1 ")
    );
    assert_eq!(
        brief(lang::tree_expr("1 + 2").root()),
        "expr(atom(1) + atom(2))"
    );
    assert_eq!(lang::tree("").leaves().count(), 0);
    assert_eq!(
        lang::tree("\u{feff} // x").to_string(),
        "program 0..8\n  trivia 0..4 \"\\u{feff} \"\n  COMMENT 4..8 \"// x\"\n"
    );
}

#[test]
fn the_tokens_of_layout_have_no_text() {
    assert_eq!(
        brief(lines::tree("if a: # x\n  !if = \"b\"\n").root()),
        "file(line(if value(a) : NEWLINE INDENT line(! if = value(\" b \") NEWLINE) DEDENT))"
    );
}

#[test]
fn glr_gives_the_reading_that_is_left_or_the_first_that_is_merged() {
    assert_eq!(
        brief(merged::tree("x = = >").root()),
        "lines(line(right(x) = = >))"
    );
    let tree = merged::tree("1 + 2 + 3;");
    assert!(tree.errors().is_empty());
    assert_eq!(
        tree.root()
            .descendants()
            .filter(|node| node.name() == "sum")
            .count(),
        5
    );
}

#[test]
fn actions_run_only_if_the_lexer_depends_on_them() {
    let (mut types, mut count) = (Vec::new(), 0);
    let tree = feedback::tree("a * b; type a; a * b;", &mut types);
    assert_eq!(
        brief(tree.root()),
        "lines(product(a * b ;) line(type a ;) declaration(a * b ;))"
    );
    assert_eq!(types, ["a"]);

    let tree: counted::Tree<'_, ()> = counted::tree("xx", &mut count);
    assert_eq!(
        (brief(tree.root()).as_str(), count),
        ("list(item(x) item(x))", 0)
    );
    assert_eq!(
        (counted::parse::<()>("xx", &mut count).unwrap(), count),
        (2, 2)
    );
}

#[test]
fn comments_lead_a_node_or_trail_the_one_before() {
    let tree = lang::tree("// a\n/* b */ x; /* c */ // d\n// e\n\ny; // f\n// g");
    let texts = |comments: &mut dyn Iterator<Item = Node<'_, _>>| {
        Vec::from_iter(comments.map(|node| node.text().to_owned())).join(", ")
    };
    let statements = tree.root().children().filter(|node| !node.is_trivia());
    let comments = statements.map(|node| {
        [
            texts(&mut node.leading_comments()),
            texts(&mut node.trailing_comments()),
        ]
    });
    assert_eq!(
        Vec::from_iter(comments),
        [["// a, /* b */", "/* c */, // d"], ["// e", "// f"]]
    );
}

#[test]
fn a_walk_can_pass_over_children() {
    let tree = lang::tree("{1;}2;");
    let (mut walk, mut steps) = (tree.root().walk(), Vec::new());
    while let Some(visit) = walk.next() {
        match visit {
            Visit::Enter(node) if node.name() == "block" => walk.skip_children(),
            Visit::Enter(_) => {}
            Visit::Leave(node) => steps.push(node.name()),
        }
    }
    assert_eq!(steps, ["block", "NUM", "atom", ";", "stmt", "program"]);
}

#[test]
fn any_depth_fits_a_small_stack_and_a_tree_can_change_threads() {
    const DEPTH: usize = 200_000;
    for (text, errors) in [
        (format!("{}1{};", "(".repeat(DEPTH), ")".repeat(DEPTH)), 0),
        ("(".repeat(DEPTH), 1),
    ] {
        let work = || {
            let tree = lang::tree(&text);
            assert_eq!(tree.errors().len(), errors);
            assert!(tree.node_at(DEPTH - 1).unwrap().ancestors().count() > DEPTH);
            assert_eq!(
                tree.root().walk().count(),
                2 * tree.to_string().lines().count()
            );
            tree
        };
        std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().stack_size(256 << 10);
            let tree = thread.spawn_scoped(scope, work).unwrap().join().unwrap();
            assert_eq!(tree.root().text().len(), text.len());
        });
    }
}

#[test]
#[cfg(target_pointer_width = "64")]
fn four_gibibytes_are_refused() {
    // Zeros that are never read take no memory.
    let text = vec![0; 1 << 32];
    let tree = yacc::tree(&text);
    assert_eq!(
        Vec::from_iter(tree.errors().iter().map(|error| error.kind())),
        [ErrorKind::TooLarge]
    );
    assert_eq!(
        Vec::from_iter(tree.leaves().map(|leaf| leaf.span().len())),
        [text.len()]
    );
}
