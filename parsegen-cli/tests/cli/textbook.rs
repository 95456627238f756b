//! The classic results.

use serde_json::{Value, json};

use crate::{Grammar, counts, names, text};

/// Upper case is a rule, and all else a literal token.
fn grammar(declarations: &str, rules: &str) -> Grammar {
    let word = |it: &str| match it {
        "ε" => "%empty".into(),
        _ if it.starts_with(char::is_uppercase) || "|;".contains(it) => it.to_owned(),
        _ => format!("\"{it}\""),
    };
    Grammar::new(format!(
        "{declarations}\n%%\n{}",
        rules
            .replace(';', " ;")
            .split(' ')
            .map(word)
            .collect::<Vec<_>>()
            .join(" ")
    ))
}

fn classes(grammar: &Grammar) -> Vec<&'static str> {
    let report = grammar.json("classify", &[]);
    ["ll1", "lr0", "slr1", "lalr1", "lr1"]
        .into_iter()
        .filter(|&it| report[it] == true)
        .collect()
}

fn parse(grammar: &Grammar, algorithm: &str, tokens: &str) -> Value {
    grammar.json(
        &format!("parse --trace --algorithm {algorithm}"),
        &["--tokens", tokens],
    )
}

fn steps(report: &Value, verb: &str) -> usize {
    report["steps"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|it| it["action"].as_str().unwrap().starts_with(verb))
        .count()
}

fn check(grammar: &Grammar, algorithm: &str) -> Value {
    grammar.json(&format!("check --algorithm {algorithm}"), &[])
}

#[test]
fn sets_and_a_predictive_parse() {
    let grammar = grammar("", "E: T X; X: + E | ε; T: int Y | ( E ); Y: * T | ε");
    let rules = &grammar.json("sets", &[])["rules"];
    assert!(classes(&grammar).contains(&"ll1"));
    assert_eq!(names(&rules["E"]["first"]), ["'('", "'int'"]);
    assert_eq!(names(&rules["X"]["follow"]), ["$end", "')'"]);
    assert_eq!(names(&rules["Y"]["follow"]), ["$end", "')'", "'+'"]);
    let report = parse(&grammar, "ll1", "int * int");
    assert_eq!(
        (
            &report["productions"],
            steps(&report, "predict"),
            steps(&report, "match")
        ),
        (&json!([1, 4, 6, 4, 7, 3]), 6, 3)
    );
}

#[test]
fn the_dangling_else_top_down() {
    let rules = "S: i E t S R | a; R: e S | ε; E: b";
    assert_eq!(
        grammar("", rules).json("table --algorithm ll1 --no-rewrite", &[])["table"]["R"]["'e'"],
        json!([3, 4])
    );
    assert!(!classes(&grammar("", rules)).contains(&"ll1"));
    let accepted = grammar("%expect 1", rules);
    accepted.text("check --algorithm ll1", &[]);
    assert_eq!(
        parse(&accepted, "ll1", "i b t i b t a e a")["productions"],
        json!([1, 5, 1, 5, 2, 3, 2, 4])
    );
}

#[test]
fn layered_expressions() {
    let grammar = grammar("", "E: E + T | T; T: T * F | F; F: ( E ) | id");
    assert_eq!(
        (classes(&grammar), counts(&check(&grammar, "slr1"))),
        (vec!["slr1", "lalr1", "lr1"], [12, 0, 0, 0])
    );
    assert!(
        classes(&Grammar::new(
            grammar.text("transform --left-recursion", &[])
        ))
        .contains(&"ll1")
    );
}

#[test]
fn left_factoring() {
    let grammar = grammar("", "S: e e | b A c | b A e; A: d | c A");
    assert!(!classes(&grammar).contains(&"ll1"));
    assert!(classes(&Grammar::new(grammar.text("transform --left-factor", &[]))).contains(&"ll1"));
    assert_eq!(grammar.json("classify", &[])["ll1_rewritten"], true);
}

#[test]
fn backtracking_undoes_one_choice() {
    let grammar = grammar("", "S: c A d; A: a b | a");
    let report = parse(&grammar, "backtrack", "c a d");
    assert!(!classes(&grammar).contains(&"ll1"));
    assert_eq!(
        (
            &report["accepted"],
            &report["productions"],
            steps(&report, "undo")
        ),
        (&json!(true), &json!([1, 3]), 1)
    );
}

#[test]
fn strong_ll3() {
    assert_eq!(
        grammar("", "S: A b c | a A c b; A: ε | b | c").json("classify", &[])["strong_ll_k"],
        3
    );
    assert_eq!(
        grammar("", "S: A b | A c; A: a A | a").json("classify", &[])["strong_ll_k"],
        Value::Null
    );
}

#[test]
fn lr0() {
    let grammar = grammar("", "E: E * B | E + B | B; B: 0 | 1");
    assert_eq!(
        (classes(&grammar)[0], counts(&check(&grammar, "lr0"))),
        ("lr0", [9, 0, 0, 0])
    );
    assert_eq!(
        parse(&grammar, "lr0", "1 + 1")["productions"],
        json!([5, 3, 5, 2])
    );
}

#[test]
fn lalr_but_not_slr() {
    let grammar = grammar("", "S: L = R | R; L: * R | id; R: L");
    let report = check(&grammar, "slr1");
    assert_eq!(
        (
            classes(&grammar),
            counts(&report),
            &report["conflicts"][0]["token"]
        ),
        (vec!["lalr1", "lr1"], [10, 1, 0, 0], &json!("'='"))
    );
}

#[test]
fn lalr_reduces_before_an_error_where_lr1_does_not() {
    let grammar = grammar("", "S: X X; X: a X | b");
    assert_eq!(
        ["lr1", "lalr1"].map(|it| counts(&check(&grammar, it))[0]),
        [10, 7]
    );
    assert_eq!(
        ["lr1", "lalr1"].map(|it| steps(&parse(&grammar, it, "a a b"), "reduce")),
        [0, 3]
    );
}

#[test]
fn lr1_but_not_lalr() {
    let grammar = grammar("", "S: a B c | b C c | a C d | b B d; B: e; C: e");
    assert_eq!(classes(&grammar), ["lr1"]);
    assert_eq!(
        ["lr1", "ielr1", "lalr1"].map(|it| counts(&check(&grammar, it))),
        [[14, 0, 0, 0], [14, 0, 0, 0], [13, 0, 2, 0]]
    );
}

#[test]
fn ambiguous_operators() {
    let rules = "E: E + E | E * E | ( E ) | id";
    let report = parse(&grammar("", rules), "earley", "id * id + id");
    assert!(
        report["ambiguous"] == true
            && report["tree"] != report["other_tree"]
            && report["other_tree"].is_object()
    );
    let ranked = grammar("%left '+'\n%left '*'", rules);
    assert_eq!(counts(&check(&ranked, "lalr1")), [10, 0, 0, 4]);
    assert_eq!(
        parse(&ranked, "lalr1", "id * id + id")["productions"],
        json!([4, 4, 2, 4, 1])
    );
}

#[test]
fn palindromes() {
    let grammar = grammar("", "S: 0 S 0 | 1 S 1 | 0 | 1 | ε");
    assert_eq!(classes(&grammar), [""; 0]);
    assert!(!text(&grammar.run("check --algorithm lr1", &[]).stderr).contains("ambiguous"));
    let verdict = |tokens| {
        ["accepted", "ambiguous"].map(|key| parse(&grammar, "earley", tokens)[key] == true)
    };
    assert_eq!(
        ["0 1 1 0", "1 0 1", "", "0 1"].map(verdict),
        [[true, false], [true, false], [true, false], [false, false]]
    );
}
