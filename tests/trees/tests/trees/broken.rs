//! The trees of input with errors.

use parsegen_runtime::ErrorKind;

use crate::laws::{self, brief};
use crate::{lang, lang_ll, lines, yacc, yacc_ll};

fn both(text: &str) -> String {
    let (tree, other) = (lang::tree(text), lang_ll::tree(text));
    laws::check(&tree, text.as_bytes());
    assert_eq!(tree.errors().len(), 1);
    assert_eq!(tree.to_string(), other.to_string());
    brief(tree.root())
}

#[test]
fn an_inserted_token_is_a_missing_leaf() {
    assert_eq!(both("(1 ;"), "program(stmt(atom(( atom(1) <)>) ;))");
}

#[test]
fn what_is_dropped_is_under_an_error_node() {
    assert_eq!(
        both("1 ) /* a */ ? ;"),
        "program(stmt(atom(1) error() ?) ;))"
    );
}

#[test]
fn a_mistake_that_shows_late_is_in_its_real_place() {
    let whole = "fn f() {\n  if a {\n    b;\n  }\n  c;\n}\nfn g() {\n  d;\n}\n";
    let expected = brief(lang::tree(whole).root());
    assert_eq!(
        both(&whole.replacen("  }\n", "", 1)),
        expected.replacen('}', "<}>", 1)
    );
    let extra = "fn f() {\n  a;\n  }\n  let b = c;\n}\nfn g() {\n}\n";
    assert!(both(extra).contains("block({ stmt(atom(a) ;) error(}) stmt(let"));
}

#[test]
fn a_lost_bracket_does_not_cost_the_lines_after_it() {
    let tree = lines::tree("!a = (b\n!c = d\n");
    assert_eq!(
        brief(tree.root()),
        "file(line(! a = value(( value(b) <)>) NEWLINE) line(! c = value(d) NEWLINE))"
    );
}

#[test]
fn the_error_token_holds_what_was_popped_and_discarded() {
    let text = b"1; 2 + + \xFF 3; 4 +";
    let expected =
        "lines(line(sum(1) ;) line(error(sum(2) + + \u{fffd} 3) ;) line(error(sum(4) +) <;>))";
    assert_eq!(brief(yacc::tree(text).root()), expected);
    assert_eq!(brief(yacc_ll::tree(text).root()), expected);
    laws::check(&yacc::tree(text), text);
}

#[test]
fn a_value_that_does_not_convert_is_an_error() {
    let tree = yacc::tree(b"256;");
    assert_eq!(tree.errors()[0].kind(), ErrorKind::InvalidValue);
    laws::check(&tree, b"256;");
}

#[test]
fn past_the_limit_on_depth_the_rest_is_dropped() {
    let text = "(".repeat(1_000_010);
    let tree = lang::tree(&text);
    assert_eq!(tree.errors()[0].kind(), ErrorKind::TooDeep);
    assert_eq!(
        String::from_iter(tree.leaves().map(|leaf| leaf.text())),
        text
    );
    assert!(tree.root().children().last().unwrap().is_error());
}
