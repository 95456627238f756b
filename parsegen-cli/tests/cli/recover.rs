//! `parse --recover`, `%message`, and what `check` says of recovery.

use serde_json::json;

use crate::Grammar;

#[test]
fn it_reports_what_the_compiled_parser_does() {
    let grammar = Grammar::from_checkout("tests/grammars/functions.y");
    grammar.file("wrong", "def f() {\n  retrun 1;\n  g(2;\n}\n");
    for algorithm in ["lalr1", "lr1", "ll1", "descent"] {
        let line = format!("parse --recover --algorithm {algorithm}");
        assert_eq!(grammar.status(&line, &["wrong"]), 1);
        let report = grammar.stderr(&line, &["wrong"]);
        assert!(
            report.contains("did you mean 'return'?\n --> wrong:2:3")
                && report.contains("missing ')'\n --> wrong:3:6"),
            "{report}"
        );
        assert_eq!(grammar.status(&line, &["--text", "def f();"]), 0);
    }
    assert_eq!(
        grammar.status("parse --recover --algorithm earley", &["wrong"]),
        2
    );
}

#[test]
fn json_has_each_error_with_its_repairs() {
    let grammar = Grammar::new("%token id\n%%\ns : '(' id ')' ;");
    let report = grammar.json("parse --recover", &["--tokens", "( id"]);
    let repair =
        json!({ "kind": "insert", "token": ")", "line": 1, "column": 5, "offset": 4, "end": 4 });
    let error = json!({ "message": "missing ')'", "expected": [")"], "repairs": [repair], "line": 1, "column": 5, "offset": 4, "end": 4 });
    assert_eq!(
        report,
        json!({ "accepted": false, "errors": [error], "diagnostics": [] })
    );
}

#[test]
fn a_plain_parse_gives_a_message_too() {
    let grammar = Grammar::from_checkout("tests/grammars/made_up.y");
    assert!(
        grammar
            .stderr("parse", &["--text", "const ab;"])
            .contains("error: so does a `const`")
    );
}

#[test]
fn check_asks_for_insert_auto_where_the_lexer_depends_on_actions() {
    let typedefs = r#"
        %param { types: &mut Vec<&'input str> }
        %token NAME r"[a-z]+" { if types.contains(&$text) { $become(TYPE); } }
        %token TYPE
        %%
        s : '=' NAME { types.push($2); } TYPE { } ;"#;
    assert_eq!(
        Grammar::new(typedefs).json("check", &[])["diagnostics"][0]["code"],
        "lexer-feedback"
    );
    assert_eq!(
        Grammar::new(format!("%insert auto {typedefs}")).stderr("check", &[]),
        ""
    );
}
