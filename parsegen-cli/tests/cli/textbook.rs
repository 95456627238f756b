//! The classic results.

use serde_json::{Value, json};

use crate::harness::{Grammar, counts, elements, names};

/// Upper case is a rule, and all else a literal token.
fn grammar(declarations: &str, rules: &str) -> Grammar {
    let spell = |word: &str| match word {
        "ε" => "%empty".into(),
        "|" | ";" => word.into(),
        _ if word.starts_with(char::is_uppercase) => word.into(),
        _ => format!("\"{word}\""),
    };
    let words: Vec<_> = rules.replace(';', " ;").split(' ').map(spell).collect();
    Grammar::new(format!("{declarations}\n%%\n{}", words.join(" ")))
}

fn classes(grammar: &Grammar) -> Vec<&'static str> {
    let report = grammar.json("classify", &[]);
    ["ll1", "lr0", "slr1", "lalr1", "lr1"]
        .into_iter()
        .filter(|&class| report[class] == true)
        .collect()
}

fn parse(grammar: &Grammar, algorithm: &str, tokens: &str) -> Value {
    grammar.json(
        &format!("parse --trace --algorithm {algorithm}"),
        &["--tokens", tokens],
    )
}

fn steps(report: &Value, verb: &str) -> usize {
    let actions = elements(&report["steps"])
        .iter()
        .map(|step| step["action"].as_str().unwrap());
    actions.filter(|action| action.starts_with(verb)).count()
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
    assert_eq!(report["productions"], json!([1, 4, 6, 4, 7, 3]));
    assert_eq!(steps(&report, "predict"), 6);
    assert_eq!(steps(&report, "match"), 3);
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
    assert_eq!(classes(&grammar), ["slr1", "lalr1", "lr1"]);
    assert_eq!(counts(&check(&grammar, "slr1")), [12, 0, 0, 0]);
    let rewritten = Grammar::new(grammar.text("transform --left-recursion", &[]));
    assert!(classes(&rewritten).contains(&"ll1"));
}

#[test]
fn left_factoring() {
    let grammar = grammar("", "S: e e | b A c | b A e; A: d | c A");
    assert!(!classes(&grammar).contains(&"ll1"));
    let factored = Grammar::new(grammar.text("transform --left-factor", &[]));
    assert!(classes(&factored).contains(&"ll1"));
    assert_eq!(grammar.json("classify", &[])["ll1_rewritten"], true);
}

#[test]
fn backtracking_undoes_one_choice() {
    let grammar = grammar("", "S: c A d; A: a b | a");
    let report = parse(&grammar, "backtrack", "c a d");
    assert!(!classes(&grammar).contains(&"ll1"));
    assert_eq!(report["accepted"], true);
    assert_eq!(report["productions"], json!([1, 3]));
    assert_eq!(steps(&report, "undo"), 1);
}

#[test]
fn strong_ll3() {
    let least_k = |rules| grammar("", rules).json("classify", &[])["strong_ll_k"].clone();
    assert_eq!(least_k("S: A b c | a A c b; A: ε | b | c"), 3);
    assert_eq!(least_k("S: A b | A c; A: a A | a"), Value::Null);
}

#[test]
fn lr0() {
    let grammar = grammar("", "E: E * B | E + B | B; B: 0 | 1");
    assert!(classes(&grammar).contains(&"lr0"));
    assert_eq!(counts(&check(&grammar, "lr0")), [9, 0, 0, 0]);
    let report = parse(&grammar, "lr0", "1 + 1");
    assert_eq!(report["productions"], json!([5, 3, 5, 2]));
}

#[test]
fn lalr_but_not_slr() {
    let grammar = grammar("", "S: L = R | R; L: * R | id; R: L");
    let report = check(&grammar, "slr1");
    assert_eq!(classes(&grammar), ["lalr1", "lr1"]);
    assert_eq!(counts(&report), [10, 1, 0, 0]);
    assert_eq!(report["conflicts"][0]["token"], "'='");
}

#[test]
fn lalr_reduces_before_an_error_where_lr1_does_not() {
    let grammar = grammar("", "S: X X; X: a X | b");
    assert_eq!(check(&grammar, "lr1")["states"], 10);
    assert_eq!(check(&grammar, "lalr1")["states"], 7);
    assert_eq!(steps(&parse(&grammar, "lr1", "a a b"), "reduce"), 0);
    assert_eq!(steps(&parse(&grammar, "lalr1", "a a b"), "reduce"), 3);
}

#[test]
fn lr1_but_not_lalr() {
    let grammar = grammar("", "S: a B c | b C c | a C d | b B d; B: e; C: e");
    assert_eq!(classes(&grammar), ["lr1"]);
    assert_eq!(counts(&check(&grammar, "lr1")), [14, 0, 0, 0]);
    assert_eq!(counts(&check(&grammar, "ielr1")), [14, 0, 0, 0]);
    assert_eq!(counts(&check(&grammar, "lalr1")), [13, 0, 2, 0]);
}

#[test]
fn ambiguous_operators() {
    let rules = "E: E + E | E * E | ( E ) | id";
    let report = parse(&grammar("", rules), "earley", "id * id + id");
    assert_eq!(report["ambiguous"], true);
    assert!(report["other_tree"].is_object());
    assert_ne!(report["tree"], report["other_tree"]);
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
    let conflicts = grammar.stderr("check --algorithm lr1", &[]);
    assert!(!conflicts.contains("ambiguous"), "{conflicts}");
    for tokens in ["0 1 1 0", "1 0 1", ""] {
        let report = parse(&grammar, "earley", tokens);
        assert_eq!(report["accepted"], true, "{tokens}");
        assert_eq!(report["ambiguous"], false, "{tokens}");
    }
    assert_eq!(parse(&grammar, "earley", "0 1")["accepted"], false);
}
