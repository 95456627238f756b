//! `parse`, `sample` and the output formats.

use std::collections::BTreeSet;
use std::process::Command;

use crate::{Grammar, names, text};

pub const AWKWARD: &str = "%%\ns : \"</script>\" '\"' s '\\\\' | \"<b>&amp;\" | '\\n' | s s ;";

#[test]
fn a_very_deep_tree_prints_in_every_format_at_a_linear_size() {
    let grammar = Grammar::new("%%\ns : '(' s ')' | 'x' ;");
    let size = |depth: usize, options: &str| {
        grammar.file(
            "input",
            format!("{}x{}", "(".repeat(depth), ")".repeat(depth)),
        );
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
        grammar.json("parse --text xx --derivation", &["--algorithm", algorithm])["derivation"]
            .to_string()
    };
    assert_eq!(
        ["ll1", "lalr1"].map(forms),
        [
            r#"["s","a a","'x' a","'x' 'x'"]"#,
            r#"["s","a a","a 'x'","'x' 'x'"]"#
        ]
    );
    assert!(
        grammar
            .text("parse --text xx --trace", &[])
            .contains("a ['x']")
    );
}

#[test]
fn a_grammar_with_no_lexer_runs_on_names() {
    let grammar = Grammar::new("%token id\n%%\ne : e '+' id | id ;");
    assert_eq!(
        grammar.text("parse", &["--tokens", "id + id"]),
        grammar.text("parse", &["--text", "id+ id"])
    );
    assert_eq!(
        names(&grammar.json("parse", &["--tokens", "id id"])["errors"][0]["expected"]),
        ["$end", "'+'"]
    );
    assert!(
        text(&grammar.run("parse", &["--tokens", "id + di"]).stderr).contains("did you mean `id`?")
    );
}

#[test]
fn backtracking_refuses_left_recursion_and_has_a_limit() {
    let refusal = |rules: &str| {
        text(
            &Grammar::new(rules)
                .run(
                    "parse --algorithm backtrack --max-steps 5000 --text",
                    &[&"a".repeat(30)],
                )
                .stderr,
        )
    };
    assert!(refusal("%%\nlist : list 'a' | 'a' ;").contains("rule `list` is left-recursive"));
    assert!(refusal("%%\ns : 'a' s 'b' | 'a' s 'c' | 'a' ;").contains("step limit"));
}

#[test]
fn it_says_when_tokens_depend_on_actions() {
    let output =
        Grammar::from_checkout("tests/grammars/scanning.y").run("parse", &["--text", "a * b;"]);
    assert!(output.status.success() && text(&output.stderr).contains("depend on their actions"));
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
    assert!(sample("1") == sample("1") && sample("1") != sample("2"));
    assert!(sample("1").lines().all(|it| it.split(' ').count() <= 12));
    assert!(sample("1").lines().collect::<BTreeSet<_>>().len() > 20);
}

#[test]
fn cover_uses_every_production() {
    let grammar = Grammar::from_checkout("examples/lua/src/lua.y");
    let (sentences, mut used) = (
        grammar.text("sample --cover --tokens", &[]),
        BTreeSet::new(),
    );
    for sentence in sentences.lines() {
        used.extend(
            grammar.json("parse", &["--tokens", sentence])["productions"]
                .as_array()
                .unwrap()
                .iter()
                .map(|it| it.as_u64()),
        );
    }
    assert_eq!(
        used.len() + 1,
        grammar.json("sets", &[])["productions"]
            .as_array()
            .unwrap()
            .len()
    );
    assert!(sentences.lines().count() < used.len() / 2);
}

#[test]
fn awkward_tokens_stay_text_in_json_and_in_grammars() {
    let grammar = Grammar::new(AWKWARD);
    let first =
        |grammar: &Grammar| names(&grammar.json("sets", &[])["rules"]["s"]["follow"]).join(" ");
    assert_eq!(first(&grammar), r"$end '</script>' '<b>&amp;' '\' '\n'");
    assert_eq!(
        first(&Grammar::new(grammar.text("transform", &[]))),
        first(&grammar)
    );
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
        let drawn = Command::new("dot")
            .arg("-Tsvg")
            .arg(grammar.path("graph.dot"))
            .output()
            .unwrap();
        assert!(
            drawn.status.success() && drawn.stderr.is_empty(),
            "{}",
            text(&drawn.stderr)
        );
        assert!(
            [
                "&lt;/script&gt;",
                "&lt;b&gt;&amp;amp;",
                "&#39;\\&#39;",
                "&quot;"
            ]
            .iter()
            .all(|it| text(&drawn.stdout).contains(it)),
            "{line}"
        );
    }
}

#[test]
fn transform_keeps_what_precedence_decides() {
    let original = Grammar::new(
        "%nonassoc '<'\n%left '+'\n%precedence NEG\n%%\ne : e '<' e | e '+' e | '-' e %prec NEG | 'n' ;",
    );
    let rewritten = Grammar::new(original.text("transform", &[]));
    for algorithm in ["lalr1", "ll1"] {
        let accepts = |input| {
            rewritten
                .run("parse", &["--algorithm", algorithm, "--text", input])
                .status
                .success()
        };
        assert_eq!(
            ["n+-n<n+n", "n<n<n", "n<n+n<n"].map(accepts),
            [true, false, false]
        );
    }
}
