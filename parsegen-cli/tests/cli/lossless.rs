//! `parse --lossless`.

use serde_json::json;

use crate::Grammar;

const PAIR: &str = "%skip r\"\\s+\"\n%skip NOTE r\"#.*\"\n%%\npair : '(' 'x'* ')' ;";

#[test]
fn it_prints_the_tree_and_then_the_errors() {
    let grammar = Grammar::new(PAIR);
    grammar.file("input", "\u{feff}(x #é\r\n");
    for algorithm in ["lalr1", "ll1"] {
        let line = format!("parse --lossless --algorithm {algorithm}");
        assert_eq!(
            crate::harness::text(&grammar.run(&line, &["input"]).stdout),
            "pair 0..11\n  trivia 0..3 \"\\u{feff}\"\n  \"(\" 3..4\n  \"x\" 4..5\n  \")\" 5..5 missing\n  \
             trivia 5..6 \" \"\n  NOTE 6..10 \"#é\\r\"\n  trivia 10..11 \"\\n\"\n"
        );
        assert!(grammar.stderr(&line, &["input"]).contains("missing ')'"));
        assert_eq!(grammar.status(&line, &["input"]), 1);
        assert_eq!(grammar.status(&line, &["--text", "()"]), 0);
    }
    assert_eq!(
        grammar.status("parse --lossless --algorithm earley", &["input"]),
        2
    );
}

#[test]
fn json_has_the_same_tree() {
    let report = Grammar::new(PAIR).json("parse --lossless", &["--text", "( ?"]);
    let leaf = |name, kind, offset: usize, text: &str| json!({ "name": name, "type": kind, "offset": offset, "end": offset + text.len(), "text": text });
    let error = json!({ "name": "error", "type": "error", "offset": 2, "end": 3, "children": [leaf("invalid", "token", 2, "?")] });
    let mut children = report["tree"]["children"].as_array().unwrap().clone();
    children.retain(|child| child["type"] != "missing" || child["name"] != ")");
    assert_eq!(
        children,
        [
            leaf("(", "token", 0, "("),
            leaf("trivia", "trivia", 1, " "),
            error
        ]
    );
    assert_eq!(
        (&report["tree"]["type"], &report["accepted"]),
        (&json!("rule"), &json!(false))
    );
}
