//! GLR grammars under `parse`, `check` and `import`.

use serde_json::json;

use crate::Grammar;

#[test]
fn the_tree_and_the_trace_are_of_the_reading_that_wins() {
    let grammar = Grammar::from_checkout("tests/glr/grammars/declarations.y");
    for (text, kind) in [("T (x) = y;", "declaration"), ("T (x) + y;", "expression")] {
        for algorithm in ["lalr1", "lr1"] {
            let report = grammar.json(
                &format!("parse --trace --algorithm {algorithm}"),
                &["--text", text],
            );
            let steps = report["steps"].as_array().unwrap();
            assert!(steps.iter().any(|step| {
                step["action"]
                    .as_str()
                    .unwrap()
                    .contains(&format!("statement: {kind}"))
            }));
            assert_eq!(steps.last().unwrap()["action"], "accept");
        }
    }
    let error = &grammar.json("parse", &["--text", "T (x) y"])["errors"][0];
    assert_eq!(
        (&error["index"], &error["expected"]),
        (&json!(4), &json!(["'='", "'+'", "';'"]))
    );
    assert_eq!(grammar.status("check --algorithm ll1", &[]), 1);
}

#[test]
fn a_merge_shows_two_trees() {
    let report =
        Grammar::from_checkout("tests/glr/grammars/sums.y").json("parse", &["--text", "1 + 2 + 3"]);
    assert_eq!(
        (&report["accepted"], &report["ambiguous"]),
        (&json!(true), &json!(true))
    );
    assert_ne!(report["tree"], report["other_tree"]);
}

#[test]
fn an_ambiguity_is_reported_as_the_compiled_parser_would() {
    let grammar = Grammar::from_checkout("tests/glr/grammars/unsettled.y");
    for line in ["parse", "parse --recover"] {
        let report = grammar.stderr(line, &["--text", "4; 1 + 2 + 3;"]);
        assert!(
            report.contains("`sum[1 + sum[2 + 3]]`") && report.contains("|    ^^^^^^^^^\n"),
            "{report}"
        );
    }
}

#[test]
fn the_lexer_is_guided_through_a_split() {
    let grammar = Grammar::from_checkout("tests/glr/grammars/asking.y");
    for text in ["a < b >> c ?", "a < b < c >> as ;"] {
        assert_eq!(grammar.status("parse", &["--text", text]), 0);
    }
    assert_eq!(
        grammar.json("parse", &["--text", "a < b as ?"])["errors"][0]["index"],
        4
    );
}

#[test]
fn import_carries_the_declarations_over() {
    let bison = Grammar::new(
        "%skeleton \"glr.c\"\n%%\ne : 'n' %dprec 2 | e '+' e %merge <joinTrees> { $$ = $1; } ;\n",
    );
    let imported = bison.text("import", &[]);
    for kept in [
        "%glr-parser",
        "%dprec 2",
        "%merge <joinTrees>",
        "fn joinTrees",
        "%expect 1",
    ] {
        assert!(imported.contains(kept), "{imported}");
    }
    assert_eq!(
        Grammar::new(&imported).json("parse", &["--tokens", "n + n + n"])["ambiguous"],
        true
    );
}

#[test]
fn input_that_is_refused_as_ambiguous_is_called_so_in_json() {
    let grammar = Grammar::new("%glr-parser\n%expect 1\n%%\ne : 'n' | e '-' e ;");
    let report = grammar.json("parse", &["--text", "n-n-n"]);
    assert_eq!(
        (&report["accepted"], &report["ambiguous"]),
        (&json!(false), &json!(true))
    );
}

#[test]
fn a_dprec_below_the_rule_that_chooses_gets_a_warning() {
    let grammar = Grammar::new(
        "%glr-parser\n%expect-rr 1\n%%\ns : a | b %dprec 1 ;\na : 'x' %dprec 2 ;\nb : 'x' ;",
    );
    let warnings = grammar.stderr("check", &[]);
    assert_eq!(
        warnings.matches("this rule has no other").count(),
        1,
        "{warnings}"
    );
}
