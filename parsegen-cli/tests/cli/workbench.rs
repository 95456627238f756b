//! `parse`, `sample` and the output formats.

use std::collections::BTreeSet;
use std::process::Command;

use serde_json::json;

use crate::harness::{AWKWARD, Grammar, elements, names, text};

#[test]
fn a_very_deep_tree_prints_in_every_format_at_a_linear_size() {
    let grammar = Grammar::new("%%\ns : '(' s ')' | 'x' ;");
    let size = |depth: usize, options: &str| {
        let input = format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
        grammar.file("input", input);
        grammar.text(&format!("parse input {options}"), &[]).len()
    };
    for options in [
        "--format text",
        "--format json --algorithm ll1",
        "--format dot --algorithm earley",
        "--derivation --algorithm backtrack",
    ] {
        assert!(
            size(100_000, options) < 12 * size(10_000, options),
            "{options}"
        );
    }
    assert!(size(10_000, "--trace") < 12 * size(1_000, "--trace"));
}

#[test]
fn derivations_and_the_handle() {
    let grammar = Grammar::new("%%\ns : a a ;\na : 'x' ;");
    let forms = |algorithm| {
        let report = grammar.json("parse --text xx --derivation", &["--algorithm", algorithm]);
        report["derivation"].clone()
    };
    assert_eq!(forms("ll1"), json!(["s", "a a", "'x' a", "'x' 'x'"]));
    assert_eq!(forms("lalr1"), json!(["s", "a a", "a 'x'", "'x' 'x'"]));
    let trace = grammar.text("parse --text xx --trace", &[]);
    assert!(trace.contains("a ['x']"), "{trace}");
}

#[test]
fn a_grammar_with_no_lexer_runs_on_names() {
    let grammar = Grammar::new("%token id\n%%\ne : e '+' id | id ;");
    assert_eq!(
        grammar.text("parse --tokens", &["id + id"]),
        grammar.text("parse --text", &["id+ id"])
    );
    let report = grammar.json("parse", &["--tokens", "id id"]);
    assert_eq!(names(&report["errors"][0]["expected"]), ["$end", "'+'"]);
    let error = grammar.stderr("parse --tokens", &["id + di"]);
    assert!(error.contains("did you mean `id`?"), "{error}");
}

#[test]
fn a_message_names_no_token_twice() {
    let message = |grammar: &str, dialect| {
        let report = Grammar::new(grammar).json("parse --text=", &["--dialect", dialect]);
        report["errors"][0]["message"].clone()
    };
    let same_alias = r#"%token A "a string" r"a"
                        %token B "a string" r"b"
                        %%
                        s : A | B ;"#;
    assert_eq!(
        message(same_alias, "parsegen"),
        "unexpected end of input, expected A or B"
    );
    // To Bison these are two tokens.
    let same_text = r#"%%
                       s : 'a' | "a" | "\141" ;"#;
    assert_eq!(
        message(same_text, "bison"),
        r#"unexpected end of input, expected 'a' or "a""#
    );
}

#[test]
fn backtracking_refuses_left_recursion_and_has_a_limit() {
    let refusal = |rules: &str| {
        let line = "parse --algorithm backtrack --max-steps 5000 --text";
        Grammar::new(rules).stderr(line, &[&"a".repeat(30)])
    };
    assert!(refusal("%%\nlist : list 'a' | 'a' ;").contains("rule `list` is left-recursive"));
    assert!(refusal("%%\ns : 'a' s 'b' | 'a' s 'c' | 'a' ;").contains("step limit"));
}

#[test]
fn it_says_when_tokens_depend_on_actions() {
    let grammar = Grammar::from_checkout("tests/grammars/scanning.y");
    let output = grammar.run("parse --text", &["a * b;"]);
    assert!(output.status.success());
    assert!(text(&output.stderr).contains("depend on their actions"));
}

#[test]
fn samples_are_seeded_bounded_and_varied() {
    let grammar = Grammar::from_checkout("examples/json/src/json.y");
    let sample = |seed| {
        grammar.text(
            "sample --count 100 --max-tokens 12 --tokens --seed",
            &[seed],
        )
    };
    let sentences = sample("1");
    assert_eq!(sentences, sample("1"));
    assert_ne!(sentences, sample("2"));
    assert!(sentences.lines().all(|line| line.split(' ').count() <= 12));
    assert!(BTreeSet::from_iter(sentences.lines()).len() > 20);
}

#[test]
fn cover_uses_every_production() {
    let grammar = Grammar::from_checkout("examples/lua/src/lua.y");
    let sentences = grammar.text("sample --cover --tokens", &[]);
    let mut used = BTreeSet::new();
    for sentence in sentences.lines() {
        let report = grammar.json("parse", &["--tokens", sentence]);
        for production in elements(&report["productions"]) {
            used.insert(production.as_u64().unwrap());
        }
    }
    // Production 0, `$accept`'s, is never applied.
    let count = elements(&grammar.json("sets", &[])["productions"]).len();
    assert_eq!(used, BTreeSet::from_iter(1..count as u64));
    assert!(sentences.lines().count() < count / 2);
}

#[test]
fn awkward_tokens_stay_text_in_json_and_in_grammars() {
    let written = Grammar::new(AWKWARD);
    let transformed = Grammar::new(written.text("transform", &[]));
    for grammar in [written, transformed] {
        let sets = grammar.json("sets", &[]);
        let follow = names(&sets["rules"]["s"]["follow"]).join(" ");
        assert_eq!(follow, r"$end '</script>' '<b>&amp;' '\' '\n'");
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_accepts_the_dot_output() {
    let grammar = Grammar::new(AWKWARD);
    for line in [
        "table",
        "table --algorithm ll1",
        "parse --text </script>\"<b>&amp;\n\n\\ --algorithm earley",
    ] {
        grammar.file("graph.dot", grammar.run(line, &["--format", "dot"]).stdout);
        let mut dot = Command::new("dot");
        let drawn = dot
            .arg("-Tsvg")
            .arg(grammar.path("graph.dot"))
            .output()
            .unwrap();
        assert_eq!(text(&drawn.stderr), "", "{line}");
        assert!(drawn.status.success(), "{line}");
        let svg = text(&drawn.stdout);
        for escaped in [
            "&lt;/script&gt;",
            "&lt;b&gt;&amp;amp;",
            "&#39;\\&#39;",
            "&quot;",
        ] {
            assert!(svg.contains(escaped), "{line}: no {escaped}");
        }
    }
}

#[test]
fn transform_keeps_what_precedence_decides() {
    let original = Grammar::new(
        "%nonassoc '<'\n%left '+'\n%precedence NEG\n%%\ne : e '<' e | e '+' e | '-' e %prec NEG | 'n' ;",
    );
    let rewritten = Grammar::new(original.text("transform", &[]));
    for algorithm in ["lalr1", "ll1"] {
        let status =
            |input| rewritten.status("parse", &["--algorithm", algorithm, "--text", input]);
        assert_eq!(status("n+-n<n+n"), 0);
        assert_eq!(status("n<n<n"), 1);
        assert_eq!(status("n<n+n<n"), 1);
    }
}
